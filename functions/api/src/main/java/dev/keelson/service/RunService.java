package dev.keelson.service;

import dev.keelson.account.Pnl;
import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.history.AccountHistories;
import dev.keelson.history.Adjustment;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.lifecycle.RunLifecycle;
import dev.keelson.log.ActivityLog;
import dev.keelson.market.Symbol;
import dev.keelson.run.Halt;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.Waker;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Versioned;
import dev.keelson.strategy.Cause;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Carries out what a person asks of a run. Each operation makes its checks, and logs who did it.
 */
@Singleton
public final class RunService {
  private final Runs runs;
  private final RunLifecycle lifecycle;
  private final RunSetup setup;
  private final RunCorrections corrections;
  private final AccountHistories histories;
  private final Waker waker;
  private final Halt halt;
  private final ActivityLog log;

  RunService(
      Runs runs,
      RunLifecycle lifecycle,
      RunSetup setup,
      RunCorrections corrections,
      AccountHistories histories,
      Waker waker,
      Halt halt,
      ActivityLog log) {
    this.runs = runs;
    this.lifecycle = lifecycle;
    this.setup = setup;
    this.corrections = corrections;
    this.histories = histories;
    this.waker = waker;
    this.halt = halt;
    this.log = log;
  }

  /** The run of that id. It throws {@code NotFound} if there is none. */
  public Run get(String id) {
    return runs.get(id).value();
  }

  public List<Run> all() {
    return runs.all();
  }

  /** The run's profit in parts, at the last prices that it saw. */
  public Pnl pnl(Run run) {
    return histories.pnl(run);
  }

  /** Creates a run, which starts it. */
  public Run create(Actor actor, NewRun wanted) {
    Run run = setup.create(wanted);
    return logged(actor, "started the " + run.settings().mode().spelling() + " run", run);
  }

  /** Changes a run's options, and if they are given its config's version and its symbols. */
  public Run change(
      Actor actor,
      String id,
      RunOptions options,
      @Nullable Integer configVersion,
      @Nullable List<Symbol> symbols) {
    return logged(actor, "changed the run", setup.change(get(id), options, configVersion, symbols));
  }

  public Run start(Actor actor, String id) {
    return logged(actor, "started the run", setup.start(get(id)));
  }

  /** Stops a run. Its open orders stay open. */
  public Run stop(Actor actor, String id) {
    return logged(actor, "stopped the run", lifecycle.stop(get(id).id()));
  }

  /** Stops a run, and has its orders cancelled and its positions closed. */
  public Run close(Actor actor, String id) {
    Run run = get(id);
    if (halt.isOn()) {
      throw new Conflict("all trading is halted, so nothing can be sold; resume it first");
    }
    return logged(actor, "closed the run", lifecycle.close(run.id()));
  }

  /** Asks for a cycle in which every strategy runs. */
  public void evaluateNow(Actor actor, String id) {
    Run run = get(id);
    if (waker.wake(List.of(run.id()), Cause.HAND).isEmpty()) {
      throw new Conflict("this run is stopped; start it first");
    }
    logged(actor, "asked for a cycle of the run", run);
  }

  /** Deletes a run. The log says which coins a live one leaves on the exchange. */
  public void delete(Actor actor, String id) {
    Versioned<Run> read = runs.get(id);
    lifecycle.delete(read);
    Run run = read.value();
    String left =
        run.account().symbols().stream()
            .filter(state -> state.position().direction() != 0)
            .map(state -> Decimals.plain(state.position().quantity()) + " " + state.symbol().base())
            .collect(Collectors.joining(", "));
    String leaves =
        run.isLive() && !left.isEmpty() ? ", which left " + left + " on the exchange" : "";
    log.change(actor.name(), "deleted the run " + quotedName(run) + leaves);
  }

  /**
   * Corrects a run's position or balance. Nothing is traded.
   *
   * @param symbol may be null if the run has only one, or if only the balance changes
   */
  public Run adjust(
      Actor actor, String id, @Nullable Symbol symbol, Adjustment adjustment, String reason) {
    Versioned<Run> read = runs.get(id);
    Run before = read.value();
    Symbol adjusted = RunCorrections.symbolOf(before, symbol, adjustment);
    Run after = corrections.adjust(read, adjusted, adjustment);
    log.change(
        actor.name(),
        "adjusted the run %s from %s to %s: %s"
            .formatted(
                quotedName(before), holdings(before, adjusted), holdings(after, adjusted), reason));
    return after;
  }

  /**
   * Takes a person's word for how a live order ended, and returns the order. Nothing is sent.
   *
   * @param fill all that the order traded, or null if that is what the run knows
   */
  public Order settle(
      Actor actor, String id, String orderId, Order.Status status, @Nullable Fill fill) {
    Versioned<Run> read = runs.get(id);
    Order order = corrections.settle(read, orderId, status, fill, actor);
    logged(
        actor,
        "settled the order " + orderId + " as " + status.spelling() + " in the run",
        read.value());
    return order;
  }

  private Run logged(Actor actor, String action, Run run) {
    log.change(actor.name(), action + " " + quotedName(run));
    return run;
  }

  private static String quotedName(Run run) {
    return Excerpts.quote(run.controls().name());
  }

  private static String holdings(Run run, Symbol symbol) {
    Position position = run.account().find(symbol).map(SymbolState::position).orElse(Position.FLAT);
    return "%s %s%s and %s %s"
        .formatted(
            Decimals.plain(position.quantity()),
            symbol.base(),
            position.direction() == 0 ? "" : " at " + Decimals.plain(position.entryPrice()),
            Decimals.plain(run.account().cash()),
            symbol.quote());
  }
}
