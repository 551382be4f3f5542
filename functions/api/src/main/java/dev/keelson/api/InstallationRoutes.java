package dev.keelson.api;

import dev.keelson.http.Response;
import dev.keelson.listing.ListReplies;
import dev.keelson.listing.Query;
import dev.keelson.log.ActivityLog;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Halt;
import dev.keelson.storage.Table;
import dev.keelson.text.Json;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** The installation as a whole: its health, its log, and the halt. */
@Singleton
final class InstallationRoutes implements Routes {
  private final Halt halt;
  private final ActivityLog log;
  private final Table table;

  InstallationRoutes(Halt halt, ActivityLog log, Table table) {
    this.table = table;
    this.halt = halt;
    this.log = log;
  }

  @Override
  public List<Route> routes() {
    Access write = Access.with(Permission.ENGINE_STATE_WRITE);
    return List.of(
        Route.of(
            "GET /health",
            Access.ANYONE,
            200,
            "Check that the function and its table answer.",
            call -> health()),
        Route.of(
            "GET /engine/halt",
            Access.with(Permission.ENGINE_STATE_READ),
            200,
            "Say whether trading is halted.",
            call -> halted(halt.isOn())),
        Route.of(
            "POST /engine/halt",
            write,
            200,
            "Refuse every new order. Cycles go on.",
            call -> set(call, true)),
        Route.of("POST /engine/resume", write, 200, "End the halt.", call -> set(call, false)),
        Route.of(
                "GET /logs",
                Access.with(Permission.LOGS_READ),
                200,
                "List changes and warnings, newest first.",
                this::logs)
            .withQuery(ListReplies.CURSOR_PARAMETERS));
  }

  private Response health() {
    halt.isOn();
    return table.writeFailure().isPresent()
        ? Response.error(503, "the storage takes no writes, so no run can trade; is the disk full?")
        : Response.ok(Map.of("status", "ok"));
  }

  private Response set(ApiCall call, boolean on) {
    halt.set(on);
    call.log(on ? "halted all trading" : "resumed trading");
    return halted(on);
  }

  private Response logs(ApiCall call) {
    Query query = call.query();
    return Response.ok(
        ListReplies.newest("logs", log.newest(query.cursor(), query.limit()), Json::tree));
  }

  private static Response halted(boolean on) {
    return Response.ok(Map.of("halted", on));
  }
}
