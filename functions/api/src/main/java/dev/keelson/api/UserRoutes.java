package dev.keelson.api;

import dev.keelson.http.HttpProblem;
import dev.keelson.http.Response;
import dev.keelson.listing.ListReplies;
import dev.keelson.login.PasswordCheck;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.storage.Versioned;
import dev.keelson.text.Excerpts;
import dev.keelson.user.Passwords;
import dev.keelson.user.Permission;
import dev.keelson.user.User;
import dev.keelson.user.Users;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/** Managing users. Nobody grants what they lack, or touches a user who holds more than they do. */
@Singleton
final class UserRoutes implements Routes {
  static final Field<String> NAME =
      Field.required(
          "name",
          Types.matching("[\\w.-]{1,100}", "must be 1 to 100 letters, digits, _, - and ."),
          "The user's name.");

  private static final Field<String> NEW_NAME = CommonFields.optional(NAME);
  private static final Field<String> PASSWORD =
      Field.required("password", Passwords.NEW, "The new password.");
  private static final Field<String> NEW_PASSWORD = CommonFields.optional(PASSWORD);
  private static final Field<String> OLD_PASSWORD =
      Field.optional("old_password", Types.STRING, "Required with password.");
  private static final Field<List<Permission>> PERMISSIONS =
      Field.optional(
          "permissions",
          Types.list(Types.oneOf(Permission.values()), 0, 100),
          "All that the user may do.");

  private final Users users;
  private final PasswordCheck passwords;
  private final Clock clock;

  UserRoutes(Users users, PasswordCheck passwords, Clock clock) {
    this.users = users;
    this.passwords = passwords;
    this.clock = clock;
  }

  @Override
  public List<Route> routes() {
    Access read = Access.with(Permission.USERS_READ);
    Access write = Access.with(Permission.USERS_WRITE);
    return List.of(
        Route.of(
                "GET /users",
                read,
                200,
                "List users.",
                call ->
                    Response.ok(
                        ListReplies.page(
                            call.query(), "users", users.directory()::all, User::toJson)))
            .withQuery(ListReplies.PARAMETERS),
        Route.of(
            "GET /users/count",
            read,
            200,
            "Count users.",
            call -> Response.ok(Map.of("count", users.directory().all().size()))),
        Route.of(
            "GET /users/self",
            Access.ANY_USER,
            200,
            "Get the caller.",
            call -> Response.ok(call.user().toJson())),
        Route.of(
            "GET /users/{id}",
            read,
            200,
            "Get a user.",
            call -> Response.ok(users.directory().get(call.id()).value().toJson())),
        Route.of(
            "GET /users/root-status",
            Access.ANYONE,
            200,
            "Say whether root still has its first password.",
            call -> rootStatus()),
        Route.of("POST /users", write, 201, "Create a user.", this::create)
            .withBody(Route.fields(NAME, PASSWORD, PERMISSIONS)),
        Route.of("PATCH /users/{id}", write, 204, "Change a user.", this::update)
            .withBody(Route.fields(NEW_NAME, PERMISSIONS)),
        Route.of(
                "PATCH /users/self",
                Access.ANY_USER,
                204,
                "Change the caller's name or password.",
                this::updateSelf)
            .withBody(
                Route.fields(NEW_NAME, NEW_PASSWORD, OLD_PASSWORD)
                    .rule(UserRoutes::requireOldPassword)),
        Route.of("DELETE /users/{id}", write, 204, "Delete a user.", this::delete));
  }

  private Response rootStatus() {
    return Response.ok(
        Map.of(
            "default_password", users.directory().get(User.ROOT_ID).value().credential().first()));
  }

  private Response create(ApiCall call) {
    Values body = call.body();
    User user =
        users.create(
            body.get(NAME),
            body.get(PASSWORD),
            grantable(call, body.find(PERMISSIONS).orElse(List.of())));
    call.log("created the user " + summary(user));
    return call.created(user.toJson());
  }

  private Response update(ApiCall call) {
    Versioned<User> read = editable(call);
    Values body = call.body();
    User old = read.value();
    List<Permission> permissions =
        grantable(call, body.find(PERMISSIONS).orElse(old.permissions()));
    if (old.isRoot() && !permissions.containsAll(old.permissions())) {
      throw new HttpProblem(403, "root always holds every permission");
    }
    User changed = old.edited(body.find(NEW_NAME).orElse(old.name()), permissions, clock.millis());
    users.directory().replace(read, changed);
    call.log("changed the user " + Excerpts.quote(old.name()) + " to " + summary(changed));
    return Response.empty(204);
  }

  private Response updateSelf(ApiCall call) {
    Values body = call.body();
    Versioned<User> read = users.directory().get(call.user().id());
    User old = read.value();
    User changed =
        old.edited(body.find(NEW_NAME).orElse(old.name()), old.granted(), clock.millis());
    if (body.has(NEW_PASSWORD)) {
      if (passwords.check(old.name(), body.get(OLD_PASSWORD), call.request()).isEmpty()) {
        throw new InvalidDocument(OLD_PASSWORD.name(), Fault.Code.INVALID_VALUE, "is wrong");
      }
      changed = users.withPassword(changed, body.get(NEW_PASSWORD), call.caller().login());
    }
    users.directory().replace(read, changed);
    call.log(
        body.has(NEW_PASSWORD) ? "changed their password, and is named" : "is now named",
        changed.name());
    return Response.empty(204);
  }

  private Response delete(ApiCall call) {
    Versioned<User> read = editable(call);
    if (read.value().isRoot()) {
      throw new HttpProblem(403, "root cannot be deleted");
    }
    users.directory().delete(read);
    call.log("deleted the user", read.value().name());
    return Response.empty(204);
  }

  private Versioned<User> editable(ApiCall call) {
    Versioned<User> read = users.directory().get(call.id());
    if (!call.user().covers(read.value())) {
      throw new HttpProblem(403, "this user holds more than you do");
    }
    return read;
  }

  private static List<Permission> grantable(ApiCall call, List<Permission> wanted) {
    for (Permission permission : wanted) {
      if (!call.user().permissions().contains(permission)) {
        throw new HttpProblem(
            403, "you cannot grant " + permission.spelling() + ", which you lack");
      }
    }
    return wanted.stream().distinct().toList();
  }

  private static void requireOldPassword(Values values) {
    if (values.has(NEW_PASSWORD) && !values.has(OLD_PASSWORD)) {
      values.at(OLD_PASSWORD).fault(Fault.Code.REQUIRED, "is required with password");
    }
  }

  private static String summary(User user) {
    return Excerpts.quote(user.name())
        + " with the permissions "
        + user.permissions().stream().map(Permission::spelling).toList();
  }
}
