package dev.keelson.desk;

import dev.keelson.execution.OrderManager;
import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.Exits;
import dev.keelson.ledger.Order;

/**
 * A view of one position's exit manager.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public final class ExitKeeper {
  private final OrderManager orders;

  ExitKeeper(OrderManager orders) {
    this.orders = orders;
  }

  public ExitPlan plan() {
    return orders.account().exitPlan();
  }

  public void change(Exits change) {
    orders.changeExits(change);
  }

  public void moveStop() {
    orders.exits().moveStop();
  }

  public Order order(ExitPlan.Exit exit, Order.Kind kind, long time) {
    return orders.exits().order(exit, kind, time);
  }
}
