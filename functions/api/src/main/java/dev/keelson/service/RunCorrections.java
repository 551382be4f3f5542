package dev.keelson.service;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.account.AccountEvent;
import dev.keelson.account.AccountState;
import dev.keelson.account.SymbolState;
import dev.keelson.execution.ExecutionReport;
import dev.keelson.health.Problem;
import dev.keelson.history.Adjustment;
import dev.keelson.history.AdjustmentLog;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Runs;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Versioned;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import dev.keelson.universe.Member;
import dev.keelson.universe.Portfolio;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes a person's word for a run's account or for one of its orders, unless that would count a
 * fill twice.
 */
@Singleton
final class RunCorrections {
  /** The time that asking the exchange about open orders may take. */
  private static final long POLL_TIMEOUT = 10_000;

  private final Runs runs;
  private final RunRecords records;
  private final AdjustmentLog adjustments;
  private final Budgets budgets;
  private final Exchanges exchanges;
  private final Clock clock;

  RunCorrections(
      Runs runs,
      RunRecords records,
      AdjustmentLog adjustments,
      Budgets budgets,
      Exchanges exchanges,
      Clock clock) {
    this.runs = runs;
    this.records = records;
    this.adjustments = adjustments;
    this.budgets = budgets;
    this.exchanges = exchanges;
    this.clock = clock;
  }

  /**
   * The symbol that an adjustment is for. One of the balance alone is for the run's first by
   * default.
   */
  static Symbol symbolOf(Run run, @Nullable Symbol named, Adjustment adjustment) {
    List<Member> readers = run.universe().readers();
    if (named == null && readers.size() > 1 && adjustment.changesPosition()) {
      throw new InvalidDocument(
          "symbol", Fault.Code.REQUIRED, "is required, since the run has several");
    }
    Symbol symbol = requireNonNullElse(named, readers.get(0).symbol());
    if (!run.universe().contains(symbol)) {
      throw new InvalidDocument(
          "symbol", Fault.Code.INVALID_VALUE, "is not among the run's symbols");
    }
    if (symbol.isAny() && adjustment.changesPosition()) {
      throw new InvalidDocument(
          "symbol", Fault.Code.INVALID_VALUE, "must be a market that the run has at present");
    }
    return symbol;
  }

  Run adjust(Versioned<Run> read, Symbol symbol, Adjustment adjustment) {
    Run run = read.value();
    Optional<Order> doubtful = run.account().orderInDoubt();
    if (doubtful.isPresent()) {
      throw new Conflict(
          "settle order "
              + doubtful.get().id()
              + " first, or what it traded would be counted twice");
    }
    long now = clock.millis();
    BigDecimal price = price(run, symbol, adjustment);
    Portfolio after =
        run.progress()
            .portfolio()
            .after(account -> adjustment.events(symbol, price, now).forEach(account::apply));
    if (adjustment.changesPosition()) {
      checkPosition(run, after.account().of(symbol), adjustment);
    }
    checkBalance(run, after.account());
    if (adjustment.changesPosition() && quantityChange(run, after.account().of(symbol)) != 0) {
      requireNoUnseenFill(run, run.account().of(symbol));
    }
    Run changed = run.corrected(after, List.of(), now).withoutStopProblem(symbol);
    // A saved decision counts on the turns that it was made with, and its commit drops these
    // members.
    if (changed.checkpoint() == null) {
      changed = changed.withMembers(after.withoutFlatRemoved(), changed.progress().bookmarks());
    }
    replace(read, changed);
    adjustments.add(run.id(), read.version(), symbol, adjustment, price, now);
    return changed;
  }

  Order settle(
      Versioned<Run> read, String orderId, Order.Status status, @Nullable Fill fill, Actor actor) {
    Run run = read.value();
    Order order =
        run.account().openOrders().stream()
            .filter(open -> open.id().equals(orderId))
            .filter(open -> open.placement() != null || open.status() == Order.Status.PENDING)
            .findFirst()
            .orElseThrow(
                () ->
                    new Conflict(
                        "this run has no live order with that id that is pending, open or unknown"));
    Placement known = requireNonNullElse(order.placement(), Placement.unsent("", 0));
    long now = clock.millis();
    if (order.status() == Order.Status.UNKNOWN && fill == null && now <= known.expiresAt()) {
      throw new Conflict(
          "this order can still reach the exchange until "
              + Times.format(known.expiresAt())
              + "; look again after that");
    }
    if (fill != null
        && (fill.quantity().compareTo(order.quantity()) > 0
            || fill.quantity().compareTo(order.fill().quantity()) < 0)) {
      throw outOfRange(
          "quantity",
          "must be from "
              + Decimals.plain(order.fill().quantity())
              + " to the order's "
              + Decimals.plain(order.quantity()));
    }
    Order settled =
        order
            .with(new Placement(known.id(), known.expiresAt(), 0, "settled by " + actor.name()))
            .with(
                status,
                requireNonNullElse(fill, order.fill()),
                fill == null ? order.timing() : order.timing().filled(now));
    Portfolio after =
        run.progress()
            .portfolio()
            .after(
                account -> {
                  if (order.status() == Order.Status.PENDING) {
                    // The person has seen it on the exchange, so it went out after all.
                    account.record(order.with(Order.Status.UNKNOWN, order.fill()));
                  }
                  account.record(settled);
                });
    Run changed = run.corrected(after, List.of(settled), now);
    // The order's item comes first. If the rest fails, the account still has the order open, and
    // the
    // request can be repeated.
    records.saveSettled(run.id(), read.version(), settled);
    replace(read, changed);
    return settled;
  }

  /**
   * The price of coins that come or go. The market is asked only for a new position, since it may
   * be down.
   */
  private BigDecimal price(Run run, Symbol symbol, Adjustment adjustment) {
    SymbolState state = run.account().find(symbol).orElse(null);
    if (state == null
        || !AccountEvent.PositionAdjusted.opens(adjustment.position(), state.position())) {
      return state == null ? ZERO : state.lastPrice();
    }
    Market market = exchanges.open(run.settings().exchange()).market(symbol);
    return Decimals.of(market.ticker(TickerField.LAST, clock.millis()));
  }

  private void checkPosition(Run run, SymbolState after, Adjustment adjustment) {
    if (adjustment.entry() != null && !after.position().isOpen()) {
      throw outOfRange("entry", "cannot be given without a position");
    }
    int change = quantityChange(run, after);
    BigDecimal onOffer =
        after.unfilled(
            order ->
                after.isClosing(order)
                    && order.status() == Order.Status.OPEN
                    && !order.restsForExits());
    if (change < 0 && after.position().size().compareTo(onOffer) < 0) {
      throw outOfRange(
          "position", "is less than the " + Decimals.plain(onOffer) + " that its open orders sell");
    }
    if (change > 0) {
      refuse("position", budgets.whyNoCoins(run, after));
    }
  }

  private void checkBalance(Run run, AccountState after) {
    int change = after.cash().compareTo(run.account().cash());
    if (change < 0 && after.unreservedCash(run.settings().terms().fee()).signum() < 0) {
      throw outOfRange("balance", "is less than its open orders need");
    }
    if (change > 0) {
      refuse("balance", budgets.whyNoCash(run, after));
    }
  }

  /**
   * Throws if the run may yet book a fill that has happened, which the person has counted already.
   */
  private void requireNoUnseenFill(Run run, SymbolState state) {
    List<Order> resting =
        state.orders(order -> order.status() == Order.Status.OPEN && order.placement() != null);
    if (resting.isEmpty()) {
      return;
    }
    Symbol symbol = state.symbol();
    if (!isPolled(run, symbol)) {
      throw new Conflict(
          "the run is stopped or failing, and order "
              + resting.get(0).id()
              + " may have traded unseen, which would be counted twice; get the run going, or end the order on the exchange and settle it");
    }
    Exchange exchange = exchanges.open(run.settings().exchange());
    List<ExecutionReport> latest =
        exchange
            .broker(symbol, exchange.market(symbol), clock.millis() + POLL_TIMEOUT)
            .poll(resting);
    for (int i = 0; i < resting.size(); i++) {
      if (latest.get(i).fill().quantity().compareTo(resting.get(i).fill().quantity()) > 0) {
        throw new Conflict(
            "order "
                + resting.get(i).id()
                + " has just traded, which would be counted twice; look at the run again in a minute");
      }
    }
  }

  private static boolean isPolled(Run run, Symbol symbol) {
    return run.controls().running()
        && run.problems().stream()
            .filter(problem -> problem.kind() == Problem.Kind.CYCLE)
            .allMatch(problem -> problem.symbol() != null && !problem.symbol().equals(symbol));
  }

  private static int quantityChange(Run run, SymbolState after) {
    return after
        .position()
        .quantity()
        .compareTo(run.account().of(after.symbol()).position().quantity());
  }

  private void replace(Versioned<Run> read, Run changed) {
    if (runs.replace(read, changed).isEmpty()) {
      throw Conflict.changedMeanwhile("run");
    }
  }

  private static void refuse(String field, Optional<String> uncovered) {
    if (uncovered.isPresent()) {
      throw outOfRange(field, "is " + uncovered.get());
    }
  }

  private static InvalidDocument outOfRange(String field, String message) {
    return new InvalidDocument(field, Fault.Code.OUT_OF_RANGE, message);
  }
}
