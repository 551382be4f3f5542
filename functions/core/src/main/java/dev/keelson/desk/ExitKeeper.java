package dev.keelson.desk;

import static java.util.Objects.requireNonNull;

import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Protection;
import dev.keelson.exits.Trail;
import dev.keelson.ledger.Holding;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Candles;
import dev.keelson.market.Unavailable;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps a desk's exits up with time and with the strategy, alike in every mode. */
public final class ExitKeeper {
  private final Desk desk;

  /** Where the trail's last look at the candles ended. */
  private int traded;

  ExitKeeper(Desk desk) {
    this.desk = desk;
  }

  public ExitPlan plan() {
    return desk.position().exitPlan(desk.terms().rules());
  }

  /** Changes the fields that are named, for a position that is open. */
  public void change(Exits change) {
    Position before = desk.position();
    Holding holding = before.holding();

    int direction = holding.quantity().signum();
    Exits sorted = change.sorted(holding.entry(), direction);
    BigDecimal last = desk.latestPrice();
    BigDecimal best = last.compareTo(holding.entry()) == direction ? last : holding.entry();
    long since = Math.max(desk.wallet().time(), Times.floor(desk.wallet().now(), Times.MINUTE));
    Protection old = before.protection();
    List<ExitPlan.Exit> earlier = plan().targets();
    set(
        old == null
            ? Protection.starting(sorted, holding.quantity(), holding.entry(), best, since)
            : old.changedBy(sorted, holding.quantity(), holding.entry(), best, since));
    desk.startFollowing(before);
    if (!plan().targets().equals(earlier)) {
      BigDecimal price = desk.prices().trading();
      takeTargets(target -> price.compareTo(target) == direction);
    }
    desk.upkeep().tidy();
  }

  /** Closes at the market, one after the other, the targets whose price has been passed. */
  void takeTargets(Predicate<BigDecimal> passed) {
    for (int left = plan().targets().size(); left > 0; left--) {
      Protection protection = desk.position().protection();
      List<ExitPlan.Exit> targets = plan().targets();
      if (protection == null
          || protection.due() != null
          || targets.isEmpty()
          || desk.position().first(ExitKeeper::closesAtTarget).isPresent()
          || !passed.test(targets.get(0).price())) {
        return;
      }
      sell(ExitReason.TARGET, targets.get(0).quantity());
    }
  }

  private static boolean closesAtTarget(Order order) {
    return order.purpose().effect() == Purpose.Effect.EXIT && order.kind() != Order.Kind.STOP;
  }

  /** Moves the stop for the targets that have filled. */
  public void moveStop() {
    Protection protection = desk.position().protection();
    if (protection != null && protection.ladder().sold().signum() > 0) {
      Holding holding = desk.holding();
      set(
          plan()
              .afterTargets(
                  protection, holding.entry(), holding.quantity().signum(), desk.terms().rules()));
    }
  }

  /** The order for an exit, made at that time. It takes the run's next number. */
  public Order order(ExitPlan.Exit exit, Order.Kind kind, long time) {
    return order(exit, kind, time, desk.wallet().orders() + 1);
  }

  Order order(ExitPlan.Exit exit, Order.Kind kind, long time, long number) {
    return Order.pending(
        desk.origin(time, exit.reason().code()).part(number),
        number,
        desk.holding().closingSide(),
        kind,
        exit.quantity(),
        exit.price(),
        Purpose.of(exit.reason(), Purpose.Effect.EXIT),
        Timing.decided(time));
  }

  /** Does what the time calls for: moves the trail at a close, and ends a position that is due. */
  void advance(long now) {
    if (desk.position().protection() == null) {
      return;
    }
    moveStop();
    trail(now);
    Protection protection = requireNonNull(desk.position().protection());
    Long maxAge = protection.exits().maxAge();
    if (maxAge != null && now >= desk.holding().openedAt() + maxAge) {
      set(protection.due(protection.exits().atMaxAge()));
    }
    closeIfDue();
  }

  /** Sends the order that closes a position whose time has come, unless one is on its way. */
  void closeIfDue() {
    Protection protection = desk.position().protection();
    ExitReason due = protection == null ? null : protection.due();
    if (due != null
        && desk.position()
            .first(
                order ->
                    order.kind() == Order.Kind.MARKET
                        && order.purpose().reason().equals(due.code()))
            .isEmpty()) {
      sell(due, desk.holding().quantity().abs());
    }
  }

  /** A market order that reduces the position, and that no strategy asked for. */
  Order closing(ExitReason reason, Purpose.Effect effect, BigDecimal quantity) {
    BigDecimal price = desk.prices().forOrder(desk.holding().closingSide());
    ExitPlan.Exit exit = new ExitPlan.Exit(reason, desk.terms().rules().whole(quantity), price);
    return order(exit, Order.Kind.MARKET, desk.wallet().time()).with(Purpose.of(reason, effect));
  }

  /** A refusal leaves no order behind, since the next look tries again. */
  void sell(ExitReason reason, BigDecimal quantity) {
    Order sale = closing(reason, Purpose.Effect.EXIT, quantity);
    try {
      if (!desk.trades(sale.quantity(), sale.price())) {
        throw new Refusal(
            Refusal.Reason.BELOW_MINIMUM, "the position is below the market's minimum");
      }
      Order sent = desk.outbox().send(sale);
      if (sent.status() == Order.Status.REJECTED) {
        throw Refusal.of(sent);
      }
    } catch (Refusal refusal) {
      fault("the order for its " + reason.code() + " was refused: " + refusal.text());
    }
  }

  void fault(@Nullable String why) {
    Protection protection = desk.position().protection();
    if (protection != null && !Objects.equals(why, protection.fault())) {
      set(protection.faulted(why));
    }
  }

  void set(Protection protection) {
    desk.set(desk.position().protectedBy(protection));
  }

  /** Without the candles it stays where it is, and catches up when they are back. */
  void trail(long now) {
    Protection protection = requireNonNull(desk.position().protection());
    Trail trail = protection.trail();
    long close =
        trail == null
            ? Long.MIN_VALUE
            : desk.market().lastClose(protection.exits().interval(), now);
    if (trail == null || close <= trail.until()) {
      return;
    }
    Candles candles;
    try {
      candles = desk.market().tradedAround(trail.until(), close);
    } catch (Unavailable silent) {
      return;
    }
    int direction = desk.holding().quantity().signum();
    double best = Double.NaN;
    traded = candles.closedAt(trail.until(), Math.min(traded, candles.size()));
    for (; traded < candles.size() && candles.closeTime(traded) <= close; traded++) {
      double price = direction > 0 ? candles.high(traded) : candles.low(traded);
      if (candles.openTime(traded) >= protection.since()
          && (Double.isNaN(best) || direction * (price - best) > 0)) {
        best = price;
      }
    }
    if (!Double.isNaN(best)) {
      trail = trail.seeing(Decimals.of(best), direction);
    }
    set(protection.trailed(trail, desk.holding().entry(), direction, close));
  }
}
