package dev.keelson.venue;

import dev.keelson.execution.ExchangeBroker;
import dev.keelson.execution.ExecutionReport;
import dev.keelson.ledger.Order;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A broker whose reports are applied to the orders, so that a test can go on with each result. */
record ReportedOrders(ExchangeBroker broker) {
  Order prepare(Order pending) {
    return broker.prepare(pending).applyTo(pending);
  }

  Order place(Order order) {
    return broker.place(order).applyTo(order);
  }

  List<Order> placeOco(Order target, Order stop) {
    return applied(broker.placeOco(target, stop), List.of(target, stop));
  }

  Order amend(Order stop, BigDecimal quantity, BigDecimal trigger) {
    return broker.amend(stop, quantity, trigger).applyTo(stop);
  }

  List<Order> poll(List<Order> sent) {
    return applied(broker.poll(sent), sent);
  }

  Order cancel(Order order) {
    return cancel(List.of(order)).get(0);
  }

  List<Order> cancel(List<Order> orders) {
    return applied(broker.cancel(orders), orders);
  }

  Optional<BigDecimal> closableQuantity() {
    return broker.balance(false).map(ExchangeBroker.Balance::free);
  }

  private static List<Order> applied(List<ExecutionReport> reports, List<Order> orders) {
    return IntStream.range(0, orders.size())
        .mapToObj(i -> reports.get(i).applyTo(orders.get(i)))
        .toList();
  }
}
