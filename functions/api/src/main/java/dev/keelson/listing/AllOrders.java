package dev.keelson.listing;

import dev.keelson.ledger.Order;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.text.BadInput;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A run's orders, for a request that needs every one. */
public final class AllOrders {
  private static final int MAX_ORDERS = 50_000;

  private AllOrders() {}

  /** Returns the run's orders, oldest first, including those of a cycle that has not committed. */
  public static List<Order> of(Run run, RunRecords records) {
    if (run.progress().ledger().orders() > MAX_ORDERS) {
      throw new BadInput(
          "this run has more than 50,000 orders, which is too many for one request; list them in pages");
    }
    Map<Long, Order> orders = new TreeMap<>();
    Stream.concat(records.allOrders(run.id()).stream(), run.progress().unfiled().stream())
        .forEach(order -> orders.put(order.number(), order));
    return List.copyOf(orders.values());
  }
}
