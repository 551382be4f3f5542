package dev.keelson.execution;

import dev.keelson.account.Posting;
import dev.keelson.ledger.Order;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Keeps the latest state of each order that has had news, in the order of their first news. */
final class ChangedOrders implements Consumer<Posting> {
  private final Map<Long, Order> byNumber = new LinkedHashMap<>();

  @Override
  public void accept(Posting posting) {
    Order order = posting.order();
    if (order != null) {
      put(order);
    }
  }

  void put(Order order) {
    byNumber.put(order.number(), order);
  }

  List<Order> all() {
    return List.copyOf(byNumber.values());
  }
}
