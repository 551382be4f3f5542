package dev.keelson.api;

import dev.keelson.http.HttpProblem;
import dev.keelson.http.Response;
import dev.keelson.login.Authenticator;
import dev.keelson.login.Logins;
import dev.keelson.login.PasswordCheck;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.user.User;
import jakarta.inject.Singleton;
import java.util.List;

/** Logging in and out. */
@Singleton
final class AuthRoutes implements Routes {
  private static final Field<String> PASSWORD =
      Field.required("password", Types.STRING, "The user's password.");
  private static final Field<Boolean> LONG_SESSION =
      Field.optional("long_session", Types.BOOLEAN, "Stay logged in for two weeks.").orElse(false);

  private final PasswordCheck passwords;
  private final Logins logins;

  AuthRoutes(PasswordCheck passwords, Logins logins) {
    this.passwords = passwords;
    this.logins = logins;
  }

  @Override
  public List<Route> routes() {
    return List.of(
        Route.of("POST /auth", Access.ANYONE, 200, "Log in.", this::logIn)
            .withBody(Route.fields(UserRoutes.NAME, PASSWORD, LONG_SESSION), 16 * 1024),
        Route.of(
            "DELETE /auth",
            Access.ANY_USER,
            204,
            "Log out.",
            call -> Response.empty(204).cookie(logins.end(call.caller(), call.request()))));
  }

  private Response logIn(ApiCall call) {
    Values body = call.body();
    User user =
        passwords
            .check(body.get(UserRoutes.NAME), body.get(PASSWORD), call.request())
            .orElseThrow(() -> new HttpProblem(401, Authenticator.WRONG_LOGIN));
    return Response.ok(user.toJson())
        .cookie(logins.start(user, body.get(LONG_SESSION), call.request()));
  }
}
