package dev.keelson.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.directory.NamedEntity;
import dev.keelson.ledger.Ledger;
import dev.keelson.listing.ListReplies;
import dev.keelson.run.EquityTrail;
import dev.keelson.run.Progress;
import dev.keelson.run.Run;
import dev.keelson.run.Settings;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A run as replies show it. */
record RunView(Run run) implements NamedEntity {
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
    Ledger ledger = progress.ledger();
    BigDecimal equity = ledger.equity(progress.price());
    boolean running = run.controls().running();
    ObjectNode view =
        ListReplies.describe(this)
            .put("config_id", run.controls().config().id())
            .put("config_version", run.controls().config().version())
            .put("exchange_id", settings.exchange())
            .put("symbol", ledger.positions().get(0).symbol().toString())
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
            .put("balance", Decimals.plain(ledger.quote()))
            .put("position", Decimals.plain(ledger.base()))
            .put("entry", ledger.base().signum() == 0 ? null : Decimals.plain(ledger.entry()))
            .put("equity", Decimals.plain(equity))
            .put("profit", Decimals.plain(equity.subtract(settings.budget())))
            .put("open_orders", ledger.open().size());
    view.set("symbols", Json.tree(ledger.lineup()));
    view.putArray("positions")
        .addAll(
            ledger.positions().stream()
                .filter(position -> position.holding().entries() > 0)
                .map(position -> new PositionView(position, settings).toJson())
                .toList());
    view.set("curve", curve(progress.trail()));
    view.set("problems", Json.tree(run.problems()));
    return view.set("limits", Json.tree(run.controls().limits()));
  }

  private static @Nullable ObjectNode curve(EquityTrail trail) {
    if (trail.returns().isEmpty()) {
      return null;
    }
    return Json.object()
        .put("from", Times.format(trail.start()))
        .put("step_seconds", trail.step() / 1000)
        .set(
            "return_percent",
            Json.tree(
                trail.returns().stream()
                    .map(each -> Decimals.plain(BigDecimal.valueOf(each, 2)))
                    .toList()));
  }
}
