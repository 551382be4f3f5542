package dev.keelson.api;

import dev.keelson.directory.Directory;
import dev.keelson.http.Response;
import dev.keelson.inbound.SignalUrl;
import dev.keelson.inbound.SignalUrls;
import dev.keelson.listing.ListReplies;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Versioned;
import dev.keelson.tool.MatcherTool;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** Signal URLs. Only a hash of each is stored, so it is shown once. */
@Singleton
final class SignalRoutes implements Routes {
  private static final Field<String> NAME =
      Field.required(
          "name",
          MatcherTool.SIGNAL_NAME.check(
              name -> !name.isBlank(), Fault.Code.INVALID_VALUE, "cannot be blank"),
          "What a signal-matcher calls it.");

  private final Directory<SignalUrl> directory;
  private final Clock clock;

  SignalRoutes(SignalUrls signals, Clock clock) {
    directory = signals.directory();
    this.clock = clock;
  }

  @Override
  public List<Route> routes() {
    Access read = Access.with(Permission.ENGINE_CONFIGS_READ);
    Access write = Access.with(Permission.ENGINE_CONFIGS_WRITE);
    return List.of(
        Route.of(
                "GET /scouts/signals",
                read,
                200,
                "List signals.",
                call ->
                    Response.ok(
                        ListReplies.page(
                            call.query(), "signals", directory::all, ListReplies::describe)))
            .withQuery(ListReplies.PARAMETERS),
        Route.of(
            "GET /scouts/signals/{id}",
            read,
            200,
            "Get a signal.",
            call -> Response.ok(ListReplies.describe(directory.get(call.id()).value()))),
        Route.of(
                "POST /scouts/signals",
                write,
                201,
                "Create a signal. The reply holds its secret url.",
                this::create)
            .withBody(Route.fields(NAME)),
        Route.of(
            "DELETE /scouts/signals/{id}",
            write,
            204,
            "Delete a signal, which ends its URL.",
            this::delete));
  }

  private Response create(ApiCall call) {
    String id = SecureTokens.id();
    String token = id + SecureTokens.token();
    SignalUrl signal =
        new SignalUrl(
            id,
            call.body().get(NAME).strip(),
            SecureTokens.hashOf(token),
            clock.millis(),
            clock.millis());
    directory.create(signal);
    call.log("created the signal", signal.name());
    return call.created(
        ListReplies.describe(signal)
            .put("url", call.request().baseUrl() + "/webhooks/signals/" + token));
  }

  private Response delete(ApiCall call) {
    Versioned<SignalUrl> read = directory.get(call.id());
    directory.delete(read);
    call.log("deleted the signal", read.value().name());
    return Response.empty(204);
  }
}
