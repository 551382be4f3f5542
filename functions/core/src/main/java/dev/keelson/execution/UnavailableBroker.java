package dev.keelson.execution;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.market.Unavailable;
import java.math.BigDecimal;
import java.util.List;

/** Stands in for the broker of a market that could not be opened in this cycle. */
record UnavailableBroker(Unavailable why) implements Broker {
  @Override
  public BigDecimal marketPrice(Side side, long time) {
    throw why;
  }

  @Override
  public boolean isSimulated() {
    return false;
  }

  @Override
  public ExecutionReport prepare(Order pending) {
    throw why;
  }

  @Override
  public ExecutionReport place(Order order) {
    throw why;
  }

  @Override
  public List<ExecutionReport> cancel(List<Order> orders) {
    return orders.stream().map(ExecutionReport::of).toList();
  }
}
