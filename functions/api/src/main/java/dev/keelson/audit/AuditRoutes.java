package dev.keelson.audit;

import dev.keelson.account.Trade;
import dev.keelson.history.AccountHistories;
import dev.keelson.http.Response;
import dev.keelson.listing.CsvReply;
import dev.keelson.listing.ListReplies;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.storage.Page;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The routes for a run's audit and its closed trades. */
@Singleton
final class AuditRoutes implements Routes {
  private final Runs runs;
  private final Auditor auditor;
  private final AccountHistories histories;

  AuditRoutes(Runs runs, Auditor auditor, AccountHistories histories) {
    this.histories = histories;
    this.runs = runs;
    this.auditor = auditor;
  }

  @Override
  public List<Route> routes() {
    Access orders = Access.with(Permission.EXCHANGE_ORDERS_READ);
    return List.of(
        Route.of(
                "GET /engine/runs/{id}/audit",
                Access.with(Permission.ENGINE_CYCLES_READ),
                200,
                "Evaluate a run's cycles again, and explain the gap to its backtest.",
                this::audit)
            .withQuery(List.of("from", "to")),
        Route.of(
                "GET /engine/runs/{id}/trades",
                orders,
                200,
                "List a run's closed trades, newest first.",
                this::trades)
            .withQuery(ListReplies.CURSOR_PARAMETERS),
        Route.of(
            "GET /engine/runs/{id}/trades.csv",
            orders,
            200,
            "Get a run's closed trades as CSV, oldest first.",
            this::tradesFile));
  }

  private Response audit(ApiCall call) {
    Optional<Long> from = call.query().find("from", Types.TIME);
    Optional<Long> to = call.query().find("to", Types.TIME);
    if (from.isPresent() && to.isPresent() && from.get() >= to.get()) {
      throw new InvalidDocument("to", Fault.Code.OUT_OF_RANGE, "must be after from");
    }
    return Response.ok(auditor.audit(runs.get(call.id()).value(), from, to));
  }

  /**
   * Lists a page of closed trades. The cursor is the number of trades before the page, so new
   * trades do not shift it.
   */
  private Response trades(ApiCall call) {
    int limit = call.query().limit();
    int cursor = call.query().number("cursor", Integer.MAX_VALUE, Integer.MAX_VALUE);
    List<Trade> all = closedTrades(runs.get(call.id()).value());
    int end = Math.min(cursor, all.size());
    int start = Math.max(0, end - limit);
    List<Trade> page = new ArrayList<>(all.subList(start, end));
    Collections.reverse(page);
    return Response.ok(
        ListReplies.newest(
            "trades", new Page<>(page, start > 0 ? String.valueOf(start) : null), Trade::toJson));
  }

  private Response tradesFile(ApiCall call) {
    Run run = runs.get(call.id()).value();
    return CsvReply.of(
        run.id(), "trades", Trade.FIELDS, closedTrades(run).stream().map(Trade::toJson).toList());
  }

  private List<Trade> closedTrades(Run run) {
    return histories.of(run, histories.terms(run)).trades();
  }
}
