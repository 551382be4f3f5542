package dev.keelson.api;

import static dev.keelson.fixture.Deployment.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.Client;
import dev.keelson.fixture.DeploymentTest;
import dev.keelson.fixture.Race;
import dev.keelson.fixture.Reply;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.text.Ids;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import dev.keelson.user.Permission;
import dev.keelson.user.StoredPassword;
import dev.keelson.user.User;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsersTest extends DeploymentTest {
  private List<String> names(String query) {
    return root.get("/users?" + query).ok().findValuesAsText("name");
  }

  private Reply create(Client client, String name, String... permissions) {
    return client.post(
        "/users", Map.of("name", name, "password", PASSWORD, "permissions", permissions));
  }

  @Test
  void aUserIsCreatedReadChangedAndDeleted() {
    JsonNode created = create(root, "a.b-c_1", "users-read", "logs-read").expect(201);
    String path = "/users/" + created.get("id").asText();
    assertThat(created.get("id").asText()).matches("[0-9a-v]{20}");
    assertThat(root.get(path).ok()).isEqualTo(created);

    keelson.pass(1000);
    root.patch(path, Map.of("name", "renamed")).expect(204);
    assertThat(Json.write(((ObjectNode) root.get(path).ok()).without("id")))
        .isEqualTo(
            "{'created_at':'2026-01-15T11:59:00.000Z','updated_at':'2026-01-15T11:59:01.000Z','name':'renamed','permissions':['users-read','logs-read'],'root':false}"
                .replace('\'', '"'));
    assertThat(root.get("/users/count").ok().get("count").asInt()).isEqualTo(2);

    root.delete(path).expect(204);
    root.get(path).expect(404);
    create(root, "a.b-c_1").expect(201);
    create(root, "renamed").expect(201);
    assertThat(root.get("/logs").ok().at("/logs/2/message").asText())
        .isEqualTo("deleted the user \"renamed\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "secret123",
        "Ab1!",
        "lower-case-1",
        "UPPER-CASE-1",
        "No-digits-here",
        "NoSpecial123"
      })
  void aWeakPasswordIsRefusedWithoutBeingRepeated(String password) {
    Reply reply = root.post("/users", Map.of("name", "has space", "password", password));
    assertThat(reply.faults()).containsExactly("name", "password");
    assertThat(reply.text()).doesNotContain(password);
  }

  @Test
  void namesAreUniqueWithoutRegardToCaseAlsoInARace() {
    assertThat(Race.of(8, i -> create(root, i % 2 == 0 ? "same" : "SAME").status()))
        .containsOnly(201, 409)
        .containsOnlyOnce(201);
    root.patch("/users/self", Map.of("name", "Same")).expect(409);
    root.patch("/users/self", Map.of("name", "ADMIN")).expect(204);
  }

  @Test
  void aNameWhoseOwnerNeverAppearedIsFreed() {
    keelson.table.failAt(2, false, true);
    create(root, "orphan").expect(503);
    keelson.table.reset();
    keelson.pass(2 * Times.MINUTE);
    create(root, "orphan").expect(201);
    create(root, "admin").expect(409);
  }

  @Test
  void nobodyReachesBeyondTheirOwnPermissions() {
    Client manager = keelson.user("manager", "users-write", "logs-read");
    String junior = "/users/" + create(manager, "junior", "logs-read").createdId();
    String other = "/users/" + keelson.createUser("other", "users-read");

    create(manager, "x", "users-read").expect(403);
    manager.patch(junior, Map.of("permissions", List.of("engine-state-write"))).expect(403);
    assertThat(manager.patch("/users/self", Map.of("permissions", List.of("users-read"))).faults())
        .containsExactly("permissions");
    manager.patch(other, Map.of("name", "y")).expect(403);
    manager.delete(other).expect(403);
    manager.delete(junior).expect(204);
  }

  @Test
  void rootCannotBeDeletedOrDemoted() {
    String path = "/users/" + root.get("/users/self").ok().get("id").asText();
    Client deputy =
        keelson.user(
            "deputy",
            Arrays.stream(Permission.values()).map(Permission::spelling).toArray(String[]::new));

    deputy.patch(path, Map.of("name", "taken")).expect(403);
    root.delete(path).expect(403);
    root.patch(path, Map.of("permissions", List.of("users-read"))).expect(403);
  }

  @Test
  void listsAreFilteredAndSortedByIndex() {
    keelson.pass(1);
    Stream.of("b-team", "C-Team").forEach(keelson::createUser);
    keelson.pass(1);
    keelson.createUser("a-team");

    assertThat(names("filter-name-includes=TEAM&sort-1-name=asc"))
        .containsExactly("a-team", "b-team", "C-Team");
    assertThat(names("sort-10-name=desc&sort-2-created-at=desc"))
        .containsExactly("a-team", "C-Team", "b-team", "admin");
    assertThat(names("sort-0-updated-at=asc&sort-1-name=asc&limit=3&page=2"))
        .containsExactly("a-team");
    assertThat(names("page=2147483647&limit=500")).isEmpty();
  }

  @Test
  void listsAreRightWith5000Users() {
    StoredPassword credential = new StoredPassword("x".repeat(100), 1, null, false);
    IntStream.range(0, 4999)
        .parallel()
        .mapToObj(
            i ->
                new User(
                    Ids.derived("user " + i),
                    "user%04d".formatted(i),
                    List.of(Permission.LOGS_READ),
                    credential,
                    i,
                    i))
        .forEach(
            user ->
                keelson.table.put(Item.of(new Key("users", user.id()), 1, user), Expect.ANYTHING));

    assertThat(root.get("/users/count").ok().get("count").asInt()).isEqualTo(5000);
    assertThat(root.get("/users?limit=499").ok().get("page_count").asInt()).isEqualTo(11);
    assertThat(names("sort-1-name=asc&limit=500&page=10"))
        .isEqualTo(IntStream.range(4499, 4999).mapToObj("user%04d"::formatted).toList());
    assertThat(names("filter-name-includes=999"))
        .containsExactly("user0999", "user1999", "user2999", "user3999");
  }
}
