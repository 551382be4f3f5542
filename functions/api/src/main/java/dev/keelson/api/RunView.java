package dev.keelson.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.account.AccountState;
import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.backtest.LevelWarnings;
import dev.keelson.directory.NamedEntity;
import dev.keelson.exits.ExitPlan;
import dev.keelson.health.Problem;
import dev.keelson.listing.ListReplies;
import dev.keelson.market.Symbol;
import dev.keelson.run.EquityHistory;
import dev.keelson.run.Progress;
import dev.keelson.run.Run;
import dev.keelson.run.Settings;
import dev.keelson.service.RunService;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A run as replies show it. */
record RunView(Run run, RunService service) implements NamedEntity {
  @Override
  public String id() {
    return run.id().value();
  }

  @Override
  public String name() {
    return run.controls().name();
  }

  @Override
  public long createdAt() {
    return run.settings().createdAt();
  }

  @Override
  public long updatedAt() {
    return run.controls().updatedAt();
  }

  ObjectNode toJson() {
    Settings settings = run.settings();
    Progress progress = run.progress();
    AccountState account = run.account();
    Symbol first = run.universe().readers().get(0).symbol();
    Position position = account.find(first).map(SymbolState::position).orElse(Position.FLAT);
    BigDecimal equity = account.equity();
    boolean running = run.controls().running();
    ObjectNode view =
        ListReplies.describe(this)
            .put("config_id", run.controls().config().id())
            .put("config_version", run.controls().config().version())
            .put("exchange_id", settings.exchange())
            .put("symbol", first.toString())
            .put("budget", Decimals.plain(settings.budget()))
            .put("mode", settings.mode().spelling())
            .put("fee", Decimals.plain(settings.terms().fee()))
            .put("state", running ? "running" : "stopped")
            .put("closing", run.controls().closing())
            .put("error", run.problem().orElse(null))
            .put("alert_chat", run.controls().alertChat())
            .put("alert_fills", run.controls().alertFills())
            .put(
                "last_cycle_at",
                progress.lastCycle() == null ? null : Times.format(progress.lastCycle()))
            .put("next_cycle_at", running ? Times.format(progress.nextDue()) : null)
            .put("balance", Decimals.plain(account.cash()))
            .put("position", Decimals.plain(position.quantity()))
            .put(
                "entry",
                position.quantity().signum() == 0 ? null : Decimals.plain(position.entryPrice()))
            .put("equity", Decimals.plain(equity))
            .put("profit", Decimals.plain(equity.subtract(settings.budget())))
            .put("open_orders", account.openOrders().size());
    view.set("pnl", service.pnl(run).toJson());
    view.set("symbols", Json.tree(run.universe().requested()));
    view.putArray("positions")
        .addAll(
            account.symbols().stream()
                .filter(state -> state.position().isOpen())
                .map(RunView::position)
                .toList());
    view.set("curve", curve(progress.history()));
    view.putArray("problems").addAll(run.problems().stream().map(this::problem).toList());
    return view.set("limits", Json.tree(run.controls().limits()));
  }

  private static ObjectNode position(SymbolState state) {
    Position position = state.position();
    ExitPlan plan = state.exitPlan();
    ExitPlan.Exit stop = plan.stop();
    boolean resting =
        stop != null
            && state
                    .unfilled(order -> order.restsAt(position.closingSide(), stop.price()))
                    .compareTo(stop.quantity())
                >= 0;
    ObjectNode view =
        Json.object()
            .put("symbol", state.symbol().toString())
            .put("quantity", Decimals.plain(position.quantity()))
            .put("entry", Decimals.plain(position.entryPrice()))
            .put("price", Decimals.plain(state.lastPrice()))
            .put("profit", Decimals.plain(position.gainFromEntryPrice(state.lastPrice())))
            .putNull("stop")
            .put("stop_reason", stop == null ? null : stop.reason().code())
            .put("stop_resting", resting);
    LevelWarnings.of(state).forEach(view.putArray("warnings")::add);
    view.putArray("targets");
    return plan.addTo(view);
  }

  private ObjectNode problem(Problem problem) {
    ObjectNode view =
        Json.object()
            .put("kind", problem.kind().spelling())
            .put("subject", problem.subject())
            .put("text", problem.text());
    return problem.symbol() != null && run.universe().namesSymbols()
        ? view.put("symbol", problem.symbol().toString())
        : view;
  }

  private static @Nullable ObjectNode curve(EquityHistory history) {
    if (history.returns().isEmpty()) {
      return null;
    }
    return Json.object()
        .put("from", Times.format(history.start()))
        .put("step_seconds", history.step() / 1000)
        .set(
            "return_percent",
            Json.tree(
                history.returns().stream()
                    .map(each -> Decimals.plain(BigDecimal.valueOf(each, 2)))
                    .toList()));
  }
}
