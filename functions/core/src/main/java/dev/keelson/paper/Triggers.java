package dev.keelson.paper;

import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitPlan;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.util.ArrayList;
import java.util.List;

/**
 * All that waits for a price in one symbol. Most candles reach none of it, and two bounds in
 * doubles show that without any decimal arithmetic.
 */
public final class Triggers {
  /** The share by which the bounds are widened. It is far more than doubles can be wrong by. */
  public static final double MARGIN = 1e-12;

  static final Triggers NONE = new Triggers(List.of(), false);

  private final List<Trigger> all;
  private final double above;
  private final double below;

  private Triggers(List<Trigger> all, boolean awaitsOpen) {
    this.all = all;
    double lowestRising = awaitsOpen ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    double highestFalling = Double.NEGATIVE_INFINITY;
    for (Trigger trigger : all) {
      double price = Decimals.toDouble(trigger.price());
      if (trigger.direction() > 0) {
        lowestRising = Math.min(lowestRising, price * (1 - MARGIN));
      } else {
        highestFalling = Math.max(highestFalling, price * (1 + MARGIN));
      }
    }
    above = lowestRising;
    below = highestFalling;
  }

  /** The stop, the nearest target, and the open orders of that state. */
  static Triggers of(SymbolState state) {
    if (state.protection() == null && state.openOrders().isEmpty()) {
      return NONE;
    }
    List<Trigger> all = new ArrayList<>();
    if (state.protection() != null) {
      ExitPlan plan = state.exitPlan();
      Side side = state.position().closingSide();
      long since = state.protection().since();
      if (plan.stop() != null) {
        all.add(new Trigger(side, Order.Kind.STOP, plan.stop().price(), since, null, plan.stop()));
      }
      if (!plan.targets().isEmpty()) {
        ExitPlan.Exit next = plan.targets().get(0);
        all.add(new Trigger(side, Order.Kind.LIMIT, next.price(), since, null, next));
      }
    }
    for (Order order : state.openOrders()) {
      if (order.status() == Order.Status.OPEN && order.kind() != Order.Kind.MARKET) {
        long from = order.pricesFrom(order.timing().sentAt());
        all.add(new Trigger(order.side(), order.kind(), order.price(), from, order, null));
      }
    }
    return new Triggers(all, state.hasOrder(Order::awaitsOpen));
  }

  /** The price below which a rise meets no trigger. */
  public double above() {
    return above;
  }

  /** The price above which a fall meets no trigger. */
  public double below() {
    return below;
  }

  List<Trigger> all() {
    return all;
  }

  /** Whether a candle with that range may reach a trigger. */
  boolean anyWithin(double low, double high) {
    return high >= above || low <= below;
  }

  /** The index of the first of those candles that may reach a trigger, or else of the last. */
  int firstReaching(Candles candles, int first, int last) {
    int index = first;
    while (index < last && candles.high(index) < above && candles.low(index) > below) {
      index++;
    }
    return index;
  }
}
