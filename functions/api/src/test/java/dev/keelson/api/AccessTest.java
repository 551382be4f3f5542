package dev.keelson.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Client;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.DeploymentTest;
import dev.keelson.fixture.Reply;
import dev.keelson.user.Permission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AccessTest extends DeploymentTest {
  private static final Set<String> OPEN =
      Set.of(
          "post /auth",
          "get /users/root-status",
          "get /health",
          "get /openapi.json",
          "get /",
          "get /console",
          "get /console/",
          "get /console/assets/{file}");
  private static final Set<String> ANY_USER =
      Set.of("get /users/self", "patch /users/self", "delete /auth");

  /** The contract's table: the first pattern that matches an operation gives its permission. */
  private static final List<String> CONTRACT =
      List.of(
          "get /users.* = users-read",
          ".* /users.* = users-write",
          "get /engine/configs.*|post /engine/configs/validate|post /engine/backtests|post /scouts/calls/score|get /scouts.* = engine-configs-read",
          ".* /(engine/configs|scouts).* = engine-configs-write",
          "get /exchange/configs/\\{id}/.+ = exchange-live-data-read",
          "get /exchange.* = exchange-configs-read",
          ".* /exchange.* = exchange-configs-write",
          "get .*/(cycles|calls|context|audit) = engine-cycles-read",
          "get .*/(orders|trades)(\\.csv)? = exchange-orders-read",
          "get /engine.* = engine-state-read",
          ".* /engine.* = engine-state-write",
          "get /logs = logs-read");

  @Test
  void everyRouteNeedsItsPermissionAndNoOther() {
    // One user whose permissions change, since each new one costs two hashes of a password.
    String account = "/users/" + keelson.createUser("somebody");
    Client somebody = keelson.anonymous.logIn("somebody", Deployment.PASSWORD);
    Client nobody = keelson.user("nobody");
    List<String> operations = new ArrayList<>();
    keelson
        .anonymous
        .get("/openapi.json")
        .ok()
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods
                    .fieldNames()
                    .forEachRemaining(method -> operations.add(method + " " + path)));
    assertThat(operations).hasSizeGreaterThan(40).containsAll(OPEN).containsAll(ANY_USER);

    for (String operation : operations) {
      if (OPEN.contains(operation)) {
        assertThat(call(keelson.anonymous, operation))
            .as(operation)
            .isNotIn(401, 403)
            .isLessThan(500);
        continue;
      }
      if (operation.startsWith("post /webhooks/")) {
        // Another function serves these, and its own tests try them.
        continue;
      }
      assertThat(call(keelson.anonymous, operation)).as(operation).isEqualTo(401);
      if (ANY_USER.contains(operation)) {
        assertThat(call(nobody.basic("nobody", Deployment.PASSWORD), operation))
            .as(operation)
            .isBetween(200, 299);
        continue;
      }
      String permission = permissionOf(operation);
      String[] rest =
          Arrays.stream(Permission.values())
              .map(Permission::spelling)
              .filter(name -> !name.equals(permission))
              .toArray(String[]::new);
      root.patch(account, Map.of("permissions", rest)).expect(204);
      assertThat(call(somebody, operation)).as(operation).isEqualTo(403);
      root.patch(account, Map.of("permissions", List.of(permission))).expect(204);
      assertThat(call(somebody, operation)).as(operation).isNotIn(401, 403).isLessThan(500);
    }
  }

  @Test
  void writesFromAnotherOriginAreRefused() {
    for (String origin :
        List.of(
            "https://other.example",
            "http://keelson.example",
            "https://keelson.example.other.example",
            "null")) {
      root.with("origin", origin).post("/engine/halt", "").expect(403);
      keelson.anonymous.with("origin", origin).tryLogIn("admin", Deployment.PASSWORD).expect(403);
    }
    root.with("sec-fetch-site", "same-site").post("/engine/halt", "").expect(403);
    assertThat(root.get("/engine/halt").ok().get("halted").asBoolean()).isFalse();
    root.with("origin", "https://keelson.example")
        .with("sec-fetch-site", "same-origin")
        .post("/engine/halt", "")
        .ok();
  }

  @Test
  void badRequestsGetA4xxThatNamesTheCause() {
    assertThat(root.post("/users", "{\"name\": ").expect(400).get("message").asText())
        .contains("line 1");
    assertThat(root.post("/users", "").expect(400).get("message").asText()).contains("empty");
    assertThat(root.post("/users", "[".repeat(10_000)).expect(400).get("message").asText())
        .contains("deep");
    assertThat(
            root.post(
                    "/users",
                    Map.of("name", 5, "password", List.of(), "permissions", List.of("fly")))
                .faults())
        .containsExactly("name", "password", "permissions[0]");
    assertThat(
            root.post("/engine/configs", "x".repeat(2 << 20)).expect(413).get("message").asText())
        .contains("1024 KB");
    for (String query :
        List.of(
            "sort-1-age=asc",
            "sort-name=asc",
            "sort-1-name=up",
            "limit=501",
            "limit=0",
            "page=x",
            "filter-age=1")) {
      assertThat(root.get("/users?" + query).faults()).containsExactly(query.split("=", -1)[0]);
    }
    root.get("/users?limit=%zz").expect(400);
    root.get("/logs?cursor=%00").expect(400);
    root.get("/users/" + "x".repeat(5000)).expect(404);
    root.get("/nowhere").expect(404);
    assertThat(root.delete("/users").header("allow")).isEqualTo("GET, POST");
    keelson.anonymous.with("authorization", "Basic !!").get("/users/self").expect(401);
  }

  @Test
  void routesAlsoAnswerUnderApi() {
    Reply created = root.post("/api/users", Map.of("name", "a", "password", Deployment.PASSWORD));
    assertThat(created.header("location")).isEqualTo("/prod/api/users/" + created.createdId());
  }

  private static int call(Client client, String operation) {
    String[] parts = operation.split(" ", -1);
    return client
        .send(
            parts[0].toUpperCase(Locale.ROOT),
            parts[1].replaceAll("\\{\\w+}", "0".repeat(20)),
            "{}")
        .status();
  }

  private static String permissionOf(String operation) {
    return CONTRACT.stream()
        .map(rule -> rule.split(" = ", -1))
        .filter(rule -> operation.matches(rule[0]))
        .findFirst()
        .orElseThrow(() -> new AssertionError(operation + " has no permission in the contract"))[1];
  }
}
