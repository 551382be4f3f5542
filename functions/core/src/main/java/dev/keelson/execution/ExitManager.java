package dev.keelson.execution;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Protection;
import dev.keelson.exits.Trail;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Candles;
import dev.keelson.market.Unavailable;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import dev.keelson.universe.Member;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;

/**
 * Keeps one position's exits up to date, in the same way in every mode. It moves the stop and the
 * trail, and closes at the market what has to be closed.
 */
public final class ExitManager {
  private final SymbolAccount account;
  private final OrderSender sender;

  /**
   * The index at which the trail's last pass over the candles ended. It only speeds up the next.
   */
  private int trailCursor;

  ExitManager(SymbolAccount account, OrderSender sender) {
    this.account = account;
    this.sender = sender;
  }

  /** Moves the stop for the targets that have filled. */
  public void moveStop() {
    Protection protection = account.state().protection();
    if (protection != null && protection.ladder().sold().signum() > 0) {
      Position position = account.position();
      set(
          account
              .exitPlan()
              .afterTargets(
                  protection,
                  position.entryPrice(),
                  position.direction(),
                  account.instrument().rules()));
    }
  }

  /**
   * Moves the trail to the latest close of its interval. Without candles the trail stays where it
   * is, and catches up when they are back.
   */
  public void moveTrail(long now) {
    Protection protection = account.state().protection();
    Trail trail = protection == null ? null : protection.trail();
    if (protection == null || trail == null) {
      return;
    }
    long close = account.market().lastClose(protection.exits().interval(), now);
    if (close <= trail.until()) {
      return;
    }
    Candles candles;
    try {
      candles = account.market().tradedAround(trail.until(), close);
    } catch (Unavailable silent) {
      return;
    }
    int direction = account.position().direction();
    double best = Double.NaN;
    int index = candles.closedAt(trail.until(), Math.min(trailCursor, candles.size()));
    for (; index < candles.size() && candles.closeTime(index) <= close; index++) {
      double price = direction > 0 ? candles.high(index) : candles.low(index);
      if (candles.openTime(index) >= protection.since()
          && (Double.isNaN(best) || direction * (price - best) > 0)) {
        best = price;
      }
    }
    trailCursor = index;
    Trail seen = Double.isNaN(best) ? trail : trail.seeing(Decimals.of(best), direction);
    set(protection.trailed(seen, account.position().entryPrice(), direction, close));
  }

  /** The pending order for an exit, made at that time and with the run's next number. */
  public Order order(ExitPlan.Exit exit, Order.Kind kind, long time) {
    return order(exit, kind, time, account.nextOrderNumber());
  }

  Order order(ExitPlan.Exit exit, Order.Kind kind, long time, long number) {
    Purpose purpose = Purpose.of(exit.reason(), Purpose.Effect.EXIT);
    return closingOrder(purpose, kind, exit.quantity(), exit.price(), time, number);
  }

  /** A pending market order that reduces the position, and that no strategy asked for. */
  Order marketOrder(OrderSource source, Purpose.Effect effect, BigDecimal quantity) {
    return closingOrder(
        new Purpose(source, effect, null, null),
        Order.Kind.MARKET,
        account.instrument().roundDown(quantity),
        account.expectedPrice(account.position().closingSide()),
        account.engine().time(),
        account.nextOrderNumber());
  }

  /** Changes the fields that the change names. A new target that the price has passed is taken. */
  void change(Exits change) {
    SymbolState before = account.state();
    Position position = before.position();
    int direction = position.direction();
    BigDecimal entry = position.entryPrice();
    Exits sorted = change.sorted(entry, direction);
    BigDecimal latest = account.latestPrice();
    BigDecimal best = latest.compareTo(entry) == direction ? latest : entry;
    long since =
        Math.max(account.engine().time(), Times.floor(account.engine().now(), Times.MINUTE));
    Protection old = before.protection();
    set(
        old == null
            ? Protection.starting(sorted, position.quantity(), entry, best, since)
            : old.changedBy(sorted, position.quantity(), entry, best, since));
    account.startPolling(before);
    if (!account.exitPlan().targets().equals(before.exitPlan().targets())) {
      BigDecimal price = account.midPrice();
      takeTargets(target -> price.compareTo(target) == direction);
    }
  }

  /**
   * Does what the time calls for: moves the stop and the trail, and ends a position that is due.
   */
  void advance(long now) {
    if (account.state().protection() == null) {
      return;
    }
    moveStop();
    moveTrail(now);
    Exits exits = requireNonNull(account.state().protection()).exits();
    if (exits.maxAge() != null && now >= account.position().ageCountsFrom() + exits.maxAge()) {
      trigger(exits.atMaxAge());
    }
    closeIfTriggered();
  }

  /** Notes that the whole position has to be closed at the market. The first reason stays. */
  void trigger(ExitReason reason) {
    Protection protection = requireNonNull(account.state().protection());
    if (protection.due() == null) {
      // A fault of the resting orders no longer matters, and one of the closing order is news.
      set(protection.due(reason).faulted(null));
    }
  }

  /** Sends the market order for an exit that has triggered, unless that order is on its way. */
  void closeIfTriggered() {
    Protection protection = account.state().protection();
    ExitReason due = protection == null ? null : protection.due();
    if (due == null) {
      return;
    }
    OrderSource source = new OrderSource.Exit(due);
    if (!account
        .state()
        .hasOrder(order -> order.kind() == Order.Kind.MARKET && serves(order, source))) {
      closeAtMarket(due, account.position().size());
    }
  }

  /** Closes at the market, one after the other, the targets whose price has been passed. */
  void takeTargets(Predicate<BigDecimal> passed) {
    for (int left = account.exitPlan().targets().size(); left > 0; left--) {
      SymbolState state = account.state();
      List<ExitPlan.Exit> targets = state.exitPlan().targets();
      if (state.protection() == null
          || state.protection().due() != null
          || targets.isEmpty()
          || state.hasOrder(order -> order.isExit() && order.kind() != Order.Kind.STOP)
          || !passed.test(targets.get(0).price())) {
        return;
      }
      closeAtMarket(ExitReason.TARGET, targets.get(0).quantity());
    }
  }

  /**
   * Whether an order closes the position for that source. A close that a call asked for also serves
   * a person who closes the run, and the other way round.
   */
  static boolean serves(Order order, OrderSource source) {
    OrderSource own = order.purpose().source();
    return own.equals(source) || (isClose(own) && isClose(source));
  }

  private static boolean isClose(OrderSource source) {
    return source instanceof OrderSource.Manual
        || (source instanceof OrderSource.Exit exit && exit.exit() == ExitReason.CLOSE);
  }

  /**
   * A refusal becomes the exits' fault and leaves no order behind, since the next poll tries again.
   */
  private void closeAtMarket(ExitReason reason, BigDecimal quantity) {
    Order order = marketOrder(new OrderSource.Exit(reason), Purpose.Effect.EXIT, quantity);
    try {
      if (!account.instrument().isTradable(order.quantity(), order.price())) {
        throw new Refusal(
            Refusal.Reason.BELOW_MINIMUM, "the position is below the market's minimum");
      }
      Order sent = sender.send(order);
      if (sent.status() == Order.Status.REJECTED) {
        throw Refusal.of(sent);
      }
    } catch (Refusal refusal) {
      account.setProtectionFault(
          "the order for its " + reason.code() + " was refused: " + refusal.text());
    }
  }

  private Order closingOrder(
      Purpose purpose,
      Order.Kind kind,
      BigDecimal quantity,
      BigDecimal price,
      long time,
      long number) {
    Member member = account.member();
    return Order.pending(
        member.symbol(),
        member.origin(account.engine().run(), time, purpose.reason()).part(number),
        number,
        account.position().closingSide(),
        kind,
        quantity,
        price,
        purpose,
        Timing.decided(time));
  }

  private void set(Protection protection) {
    account.subaccount().setProtection(protection);
  }
}
