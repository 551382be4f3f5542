package dev.keelson.listing;

import dev.keelson.ledger.Order;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.text.BadInput;
import java.util.List;

/** A run's orders, for a request that needs every one. */
public final class AllOrders {
  public static final int MAX_ORDERS = 50_000;

  private AllOrders() {}

  /** Returns the run's orders, oldest first, including those of a cycle that has not committed. */
  public static List<Order> of(Run run, RunRecords records) {
    if (run.account().orderCount() > MAX_ORDERS) {
      throw new BadInput(
          "this run has more than 50,000 orders, which is too many for one request; list them in pages");
    }
    return records.allOrders(run);
  }
}
