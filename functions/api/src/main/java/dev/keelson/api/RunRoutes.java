package dev.keelson.api;

import dev.keelson.budget.Budgets;
import dev.keelson.http.Response;
import dev.keelson.ledger.RunId;
import dev.keelson.lifecycle.RunLifecycle;
import dev.keelson.listing.ListReplies;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.run.Waker;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Versioned;
import dev.keelson.strategy.Cause;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.user.Permission;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Listing, starting, stopping and deleting runs. */
@Singleton
final class RunRoutes implements Routes {
  private final Runs runs;
  private final RunLifecycle lifecycle;
  private final Exchanges exchanges;
  private final Budgets budgets;
  private final Waker waker;

  RunRoutes(Runs runs, RunLifecycle lifecycle, Exchanges exchanges, Budgets budgets, Waker waker) {
    this.runs = runs;
    this.lifecycle = lifecycle;
    this.exchanges = exchanges;
    this.budgets = budgets;
    this.waker = waker;
  }

  @Override
  public List<Route> routes() {
    Access read = Access.with(Permission.ENGINE_STATE_READ);
    Access write = Access.with(Permission.ENGINE_STATE_WRITE);
    return List.of(
        Route.of("GET /engine/runs", read, 200, "List runs.", this::list)
            .withQuery(ListReplies.PARAMETERS),
        Route.of("GET /engine/runs/{id}", read, 200, "Get a run.", call -> view(run(call))),
        Route.of("DELETE /engine/runs/{id}", write, 204, "Delete a run.", this::delete),
        Route.of(
            "POST /engine/runs/{id}/stop",
            write,
            200,
            "Stop a run. Its open orders stay open.",
            call -> change(call, "stopped", lifecycle::stop)),
        Route.of(
            "POST /engine/runs/{id}/start",
            write,
            200,
            "Start a stopped run.",
            call -> change(call, "started", this::start)),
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
            () -> runs.all().stream().map(RunView::new).toList(),
            RunView::toJson));
  }

  /** Checking the key also ends the rest that a wrong one was given. */
  private Run start(RunId id) {
    Run run = runs.get(id.value()).value();
    Settings settings = run.settings();
    if (settings.mode() == Settings.Mode.LIVE) {
      Exchange exchange = exchanges.open(settings.exchange());
      exchange.check(exchange.anyOf(run.progress().ledger().symbols())).required();
    }
    if (!run.controls().running()) {
      budgets
          .lackForCash(run, run.progress().ledger())
          .ifPresent(
              lack -> {
                throw new Conflict(
                    "this run's cash is "
                        + lack
                        + "; pay in, stop another run, or adjust this run's balance");
              });
    }
    return lifecycle.start(id);
  }

  private Response delete(ApiCall call) {
    Versioned<Run> read = runs.get(call.id());
    lifecycle.delete(read);
    Run run = read.value();
    String left =
        run.progress().ledger().positions().stream()
            .filter(position -> position.quantity().signum() != 0)
            .map(position -> Decimals.plain(position.quantity()) + " " + position.symbol().base())
            .collect(Collectors.joining(", "));
    boolean leaves = run.settings().mode() == Settings.Mode.LIVE && !left.isEmpty();
    call.log(
        "deleted the run "
            + Excerpts.quote(run.controls().name())
            + (leaves ? ", which left " + left + " on the exchange" : ""));
    return Response.empty(204);
  }

  private Response evaluateNow(ApiCall call) {
    Run run = run(call);
    if (waker.wake(List.of(run.id()), Cause.HAND).isEmpty()) {
      throw new Conflict("this run is stopped; start it first");
    }
    call.log("asked for a cycle of the run", run.controls().name());
    return Response.empty(202);
  }

  private Response change(ApiCall call, String verb, Function<RunId, Run> change) {
    Run changed = change.apply(run(call).id());
    call.log(verb + " the run", changed.controls().name());
    return view(changed);
  }

  private Run run(ApiCall call) {
    return runs.get(call.id()).value();
  }

  private static Response view(Run run) {
    return Response.ok(new RunView(run).toJson());
  }
}
