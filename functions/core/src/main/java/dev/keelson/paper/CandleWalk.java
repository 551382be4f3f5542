package dev.keelson.paper;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.desk.Desk;
import dev.keelson.desk.Funds;
import dev.keelson.exits.Protection;
import dev.keelson.exits.Trail;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills what one candle reaches, in the order that it is met. The price goes from the open to the
 * nearer extreme, to the other one, and to the close.
 */
final class CandleWalk {
  private final Desk desk;
  private final PaperBroker broker;
  private final Triggers triggers;
  private final long openTime;
  private final long closeTime;

  /** The turning points that are still to come. */
  private final Deque<BigDecimal> ahead = new ArrayDeque<>();

  private BigDecimal price;
  private boolean atOpen = true;
  private boolean ambiguous;
  private boolean targetsHeldBack;
  private int fills;

  /** The prices since the last entry in this candle that brought exits, if one did. */
  private @Nullable List<BigDecimal> sinceEntry;

  CandleWalk(Desk desk, PaperBroker broker, Triggers triggers, Candles candles, int index) {
    this.desk = desk;
    this.broker = broker;
    this.triggers = triggers;
    openTime = candles.openTime(index);
    closeTime = candles.closeTime(index);
    price = Decimals.of(candles.open(index));
    BigDecimal high = Decimals.of(candles.high(index));
    BigDecimal low = Decimals.of(candles.low(index));
    boolean highFirst = high.subtract(price).compareTo(price.subtract(low)) < 0;
    ahead.addAll(
        List.of(
            price,
            highFirst ? high : low,
            highFirst ? low : high,
            Decimals.of(candles.close(index))));
  }

  void run() {
    while (!ahead.isEmpty()) {
      for (Trigger next = nextMet(); next != null; next = nextMet()) {
        meet(next);
      }
      price = ahead.removeFirst();
      atOpen = false;
    }
    if (ambiguous) {
      desk.set(desk.position().with(desk.position().seen().withAmbiguousCandle()));
    }
    showTrailItsPart();
    desk.exits().moveStop();
  }

  /** The first on the way to the next turning point. Of equals, the exits' stop comes first. */
  private @Nullable Trigger nextMet() {
    Trigger first = null;
    for (Trigger trigger : triggers.all()) {
      boolean met = trigger.isMetAt(price) || trigger.isMetAt(ahead.getFirst());
      if (met && counts(trigger) && (first == null || comesBefore(trigger, first))) {
        first = trigger;
      }
    }
    return first;
  }

  private boolean counts(Trigger trigger) {
    return trigger.from() <= openTime && !(targetsHeldBack && trigger.isExit(Order.Kind.LIMIT));
  }

  private boolean comesBefore(Trigger one, Trigger other) {
    if (one.direction() != other.direction()) {
      return one.isMetAt(price) && !other.isMetAt(price);
    }
    return one.price().compareTo(other.price()) == -one.direction();
  }

  private void meet(Trigger trigger) {
    boolean passed = trigger.isMetAt(price);
    if (trigger.exit() != null && !(atOpen && passed) && reachesOtherExit(trigger)) {
      ambiguous = true;
      if (trigger.kind() == Order.Kind.LIMIT
          && desk.terms().intrabar() == Terms.Intrabar.STOP_FIRST) {
        targetsHeldBack = true;
        return;
      }
    }
    price = passed ? price : trigger.price();
    BigDecimal at =
        trigger.kind() == Order.Kind.STOP
            ? broker.stopFill(trigger.side(), price)
            : trigger.price();
    Order order =
        trigger.order() != null
            ? fitted(trigger.order(), at)
            : desk.exits().order(requireNonNull(trigger.exit()), trigger.kind(), openTime);
    if (order.quantity().signum() <= 0) {
      desk.book(broker.cancel(requireNonNullElse(trigger.order(), order)));
      return;
    }
    desk.book(broker.filled(order, at, order.timing().filled(openTime, ++fills)));
    if (order.purpose().exits() != null) {
      sinceEntry = new ArrayList<>(ahead);
      targetsHeldBack = false;
    }
    desk.position()
        .all(open -> open.timing().isOver(openTime))
        .forEach(open -> desk.book(broker.cancel(open)));
  }

  private boolean reachesOtherExit(Trigger exit) {
    for (Trigger other : triggers.all()) {
      if (other.exit() != null && other.kind() != exit.kind()) {
        for (BigDecimal point : ahead) {
          if (other.isMetAt(point)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Exits may have sold what a sale was for, and a gap may take an entry past the cash. */
  private Order fitted(Order order, BigDecimal at) {
    Position position = desk.position();
    BigDecimal most = position.holding().closedBy(order.side());
    if (order.purpose().effect() == Purpose.Effect.ADDS) {
      if (order.kind() == Order.Kind.LIMIT) {
        return order;
      }
      Position alone = position.with(List.of());
      most = most.max(Funds.of(desk, alone, order.side(), at).buys());
    }
    return most.compareTo(order.quantity()) < 0
        ? order.amended(desk.terms().rules().whole(most), order.price())
        : order;
  }

  /** A trail goes by whole candles, and of this one it may see only what came after the entry. */
  private void showTrailItsPart() {
    Protection protection = desk.position().protection();
    Trail trail = protection == null ? null : protection.trail();
    if (sinceEntry != null && protection != null && trail != null) {
      for (BigDecimal seen : sinceEntry) {
        trail = trail.seeing(seen, desk.holding().quantity().signum());
      }
      desk.set(desk.position().protectedBy(protection.with(trail, closeTime)));
    }
  }
}
