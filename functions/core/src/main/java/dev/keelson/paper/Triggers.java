package dev.keelson.paper;

import dev.keelson.desk.Desk;
import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Side;
import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that waits for a price on one paper desk. It is worked out again only after a change. */
final class Triggers {
  /** Far more than doubles can be wrong by. */
  static final double MARGIN = 1e-12;

  private final Desk desk;
  private @Nullable Position known;
  private List<Trigger> all = List.of();
  private double above;
  private double below;

  Triggers(Desk desk) {
    this.desk = desk;
  }

  /** Most candles reach nothing, and this tells so without a decimal. */
  boolean anyWithin(double low, double high) {
    refresh();
    return high >= above || low <= below;
  }

  /** The first of these candles that may reach any, or else the last of them. */
  int firstReaching(Candles candles, int first, int last) {
    refresh();
    int index = first;
    while (index < last && candles.high(index) < above && candles.low(index) > below) {
      index++;
    }
    return index;
  }

  /** No rising price below this meets any. */
  double above() {
    refresh();
    return above;
  }

  /** No falling price above this meets any. */
  double below() {
    refresh();
    return below;
  }

  List<Trigger> all() {
    refresh();
    return all;
  }

  private void refresh() {
    Position position = desk.position();
    if (position.hasSameStake(known)) {
      return;
    }
    known = position;
    all = new ArrayList<>();
    Protection protection = position.protection();
    if (protection != null) {
      ExitPlan plan = desk.exits().plan();
      Side side = position.holding().closingSide();
      if (plan.stop() != null) {
        all.add(
            new Trigger(
                side, Order.Kind.STOP, plan.stop().price(), protection.since(), null, plan.stop()));
      }
      if (!plan.targets().isEmpty()) {
        ExitPlan.Exit next = plan.targets().get(0);
        all.add(new Trigger(side, Order.Kind.LIMIT, next.price(), protection.since(), null, next));
      }
    }
    for (Order order : position.all(each -> each.status() == Order.Status.OPEN)) {
      all.add(
          new Trigger(
              order.side(),
              order.kind(),
              order.price(),
              order.pricesFrom(order.timing().sentAt()),
              order,
              null));
    }
    above = Double.POSITIVE_INFINITY;
    below = Double.NEGATIVE_INFINITY;
    for (Trigger trigger : all) {
      if (trigger.direction() > 0) {
        above = Math.min(above, Decimals.toDouble(trigger.price()) * (1 - MARGIN));
      } else {
        below = Math.max(below, Decimals.toDouble(trigger.price()) * (1 + MARGIN));
      }
    }
  }
}
