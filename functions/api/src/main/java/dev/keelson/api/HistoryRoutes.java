package dev.keelson.api;

import dev.keelson.account.SymbolState;
import dev.keelson.http.Response;
import dev.keelson.listing.ListReplies;
import dev.keelson.listing.Query;
import dev.keelson.market.Symbol;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Runs;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.step.Context;
import dev.keelson.strategy.CycleReport;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import dev.keelson.universe.Member;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a run has decided. */
@Singleton
final class HistoryRoutes implements Routes {
  private final Runs runs;
  private final RunRecords records;

  HistoryRoutes(Runs runs, RunRecords records) {
    this.runs = runs;
    this.records = records;
  }

  @Override
  public List<Route> routes() {
    Access cycles = Access.with(Permission.ENGINE_CYCLES_READ);
    return List.of(
        Route.of(
                "GET /engine/runs/{id}/cycles",
                cycles,
                200,
                "List a run's cycle reports, newest first.",
                this::cycles)
            .withQuery(ListReplies.CURSOR_PARAMETERS),
        Route.of(
                "GET /engine/runs/{id}/calls",
                cycles,
                200,
                "List the trade calls that a run took or refused, newest first.",
                this::calls)
            .withQuery(ListReplies.CURSOR_PARAMETERS),
        Route.of(
                "GET /engine/runs/{id}/context", cycles, 200, "Get a run's context.", this::context)
            .withQuery(List.of("symbol")));
  }

  private Response cycles(ApiCall call) {
    Query query = call.query();
    return Response.ok(
        ListReplies.newest(
            "cycles",
            records.newestReports(runs.get(call.id()).value(), query.cursor(), query.limit()),
            CycleReport::toJson));
  }

  private Response calls(ApiCall call) {
    Query query = call.query();
    return Response.ok(
        ListReplies.newest(
            "calls",
            records.newestVerdicts(runs.get(call.id()).value(), query.cursor(), query.limit()),
            verdict -> verdict));
  }

  private Response context(ApiCall call) {
    Run run = runs.get(call.id()).value();
    Member member =
        call.query()
            .find("symbol", Types.parsed(Symbol::parseOrAny))
            .map(
                symbol ->
                    run.universe()
                        .find(symbol)
                        .orElseThrow(
                            () ->
                                new InvalidDocument(
                                    "symbol",
                                    Fault.Code.INVALID_VALUE,
                                    "is not among the run's symbols")))
            .orElse(run.universe().readers().get(0));
    Map<String, String> context = new TreeMap<>();
    records
        .memory(run)
        .contextOf(member)
        .forEach(
            (owner, keys) -> keys.forEach((key, value) -> context.put(owner + "." + key, value)));
    context.put(Context.RUN_NAME, run.controls().name());
    context.put(Context.RUN_SYMBOL, member.symbol().toString());
    Optional.ofNullable(run.progress().lastCycle())
        .ifPresent(time -> context.put(Context.CYCLE_TIME, Times.format(time)));
    run.account()
        .find(member.symbol())
        .map(SymbolState::lastPrice)
        .filter(price -> price.signum() > 0)
        .ifPresent(price -> context.put(Context.TICKER_LAST, Decimals.plain(price)));
    return Response.ok(Map.of("context", context));
  }
}
