package dev.keelson.audit;

import static java.math.BigDecimal.ZERO;

import dev.keelson.call.AnyMarket;
import dev.keelson.call.CallRejection;
import dev.keelson.desk.Wallet;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Seen;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.paper.PaperBroker;
import dev.keelson.step.Memory;
import dev.keelson.step.Surroundings;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.Evaluator;
import dev.keelson.strategy.Guests;
import dev.keelson.text.BadInput;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The run's backtest over a stretch. Unlike one that a person starts, it begins with the run's own
 * position and memory, and changes to each version of the config when the run did.
 */
final class Twin {
  private static final int MAX_ORDERS = 20_000;

  private final Past past;
  private final Map<Long, Order> orders = new TreeMap<>();
  private final Map<Symbol, CallRejection> turnedAway = new HashMap<>();
  private Config config;
  private Surroundings surroundings;
  private Evaluator evaluator;
  private long followed;

  private Twin(Past past, Config config, Opening opening) {
    this.past = past;
    this.config = config;
    followed = past.stretch().from();
    open(valued(opening.ledger()), opening.memory(), opening.bookmarks(), followed);
  }

  /** What it traded, in the order of time. If no report says otherwise, it runs today's config. */
  static List<Move> moves(Past past, Layout today, Opening opening) {
    Stretch stretch = past.stretch();
    List<PastCycle> before = stretch.leadIn().stream().filter(PastCycle::finished).toList();
    List<PastCycle> cycles = stretch.cycles().stream().filter(PastCycle::finished).toList();
    Layout layout =
        before.isEmpty()
            ? cycles.stream().map(PastCycle::layout).findFirst().orElse(today)
            : before.get(before.size() - 1).layout();
    Twin twin = new Twin(past, layout.config(), opening);
    long latest = stretch.from();
    for (PastCycle cycle : cycles) {
      if (!cycle.layout().equals(layout)) {
        layout = cycle.layout();
        twin.runUntil(latest);
        twin.changeTo(layout.config(), latest);
      }
      latest = cycle.time();
    }
    twin.runUntil(stretch.to());
    twin.keepOrders();
    return twin.orders.values().stream()
        .filter(order -> order.fill().quantity().signum() > 0)
        .map(order -> Move.of(order, past.run().symbolOf(order)))
        .sorted(Comparator.comparingLong(Move::time))
        .toList();
  }

  /** Its limits count from the equity at the start, and its orders' numbers from the run's last. */
  private Ledger valued(Ledger ledger) {
    long from = past.stretch().from();
    List<Position> positions =
        ledger.positions().stream()
            .map(
                position ->
                    position.symbol().isAny()
                        ? position
                        : position.with(
                            new Seen(past.market(position.symbol()).price(from), ZERO, from, 0)))
            .toList();
    Ledger seen =
        new Ledger(
            ledger.quote(), past.run().progress().ledger().orders(), ledger.marks(), positions);
    return seen.with(Ledger.of(seen.equity()).marks());
  }

  private void open(Ledger ledger, Memory memory, Bookmarks bookmarks, long previousCycle) {
    Wallet wallet = Wallet.inMemory(past.run().id(), ledger, past.run().controls().limits(), true);
    for (Position position : ledger.positions()) {
      Symbol symbol = position.symbol();
      PaperBroker.desk(
          wallet,
          symbol.isAny() ? new AnyMarket(turnedAway) : past.market(symbol),
          past.terms(symbol));
    }
    surroundings = past.surroundings(wallet, bookmarks);
    evaluator = new Evaluator(config, surroundings, memory, previousCycle);
  }

  private void changeTo(Config next, long time) {
    keepOrders();
    config = next;
    open(wallet().ledger(), Memory.EMPTY, past.messages().readUpTo(time), time);
  }

  private void runUntil(long end) {
    for (long wake : past.messages().wakes(config, evaluator.time(), end)) {
      runScheduled(wake - 1);
      readyFor(Math.max(wake, evaluator.time() + 1)).wake(wake);
      finish();
    }
    runScheduled(end);
  }

  private void runScheduled(long until) {
    for (long due = evaluator.nextDue(); due <= until; due = evaluator.nextDue()) {
      followUntil(due - 1);
      readyFor(due).runIfDue(due);
      finish();
    }
    followUntil(until);
  }

  private void followUntil(long until) {
    Interval interval = past.interval();
    for (long close = interval.floor(followed) + interval.millis();
        close <= until && wallet().ledger().needsFollowing();
        close += interval.millis()) {
      followed = close;
      wallet().begin(close, () -> {});
      wallet().follow();
    }
  }

  private Evaluator readyFor(long time) {
    Ledger ledger = wallet().ledger();
    Guests guests =
        past.guests(
            time, config, ledger, surroundings.inbox().bookmarks(), Set.of(), evaluator::memory);
    turnedAway.clear();
    turnedAway.putAll(guests.door().turnedAway());
    if (!guests.ledger().equals(ledger)) {
      keepOrders();
      open(guests.ledger(), evaluator.memory(), guests.bookmarks(), evaluator.time());
    }
    return evaluator;
  }

  private void finish() {
    while (surroundings.inbox().isAnyBehind()) {
      readyFor(evaluator.time() + 1).wake(Long.MIN_VALUE);
    }
    followed = evaluator.time();
    if (wallet().ledger().orders() - past.run().progress().ledger().orders() > MAX_ORDERS) {
      throw new BadInput(
          "the backtest places more than 20,000 orders in that time; give a shorter range with from and to");
    }
  }

  private void keepOrders() {
    wallet().changed().forEach(order -> orders.put(order.number(), order));
  }

  private Wallet wallet() {
    return surroundings.wallet();
  }
}
