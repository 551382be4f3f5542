package dev.keelson.api;

import dev.keelson.http.Response;
import dev.keelson.listing.ListReplies;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Run;
import dev.keelson.service.RunService;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.util.List;

/** Listing, starting, stopping and deleting runs. */
@Singleton
final class RunRoutes implements Routes {
  private final RunService service;

  RunRoutes(RunService service) {
    this.service = service;
  }

  @Override
  public List<Route> routes() {
    Access read = Access.with(Permission.ENGINE_STATE_READ);
    Access write = Access.with(Permission.ENGINE_STATE_WRITE);
    return List.of(
        Route.of("GET /engine/runs", read, 200, "List runs.", this::list)
            .withQuery(ListReplies.PARAMETERS),
        Route.of(
            "GET /engine/runs/{id}", read, 200, "Get a run.", call -> view(service.get(call.id()))),
        Route.of("DELETE /engine/runs/{id}", write, 204, "Delete a run.", this::delete),
        Route.of(
            "POST /engine/runs/{id}/stop",
            write,
            200,
            "Stop a run. Its open orders stay open.",
            call -> view(service.stop(call.actor(), call.id()))),
        Route.of(
            "POST /engine/runs/{id}/start",
            write,
            200,
            "Start a stopped run.",
            call -> view(service.start(call.actor(), call.id()))),
        Route.of(
            "POST /engine/runs/{id}/cycles",
            write,
            202,
            "Evaluate every strategy now.",
            this::evaluateNow));
  }

  private Response list(ApiCall call) {
    return Response.ok(
        ListReplies.page(
            call.query(),
            "runs",
            () -> service.all().stream().map(run -> new RunView(run, service)).toList(),
            RunView::toJson));
  }

  private Response delete(ApiCall call) {
    service.delete(call.actor(), call.id());
    return Response.empty(204);
  }

  private Response evaluateNow(ApiCall call) {
    service.evaluateNow(call.actor(), call.id());
    return Response.empty(202);
  }

  private Response view(Run run) {
    return Response.ok(new RunView(run, service).toJson());
  }
}
