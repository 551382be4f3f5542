package dev.keelson.execution;

import static java.math.BigDecimal.ZERO;

import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One market of an exchange that takes shorts. Its orders fill when the test moves the price. */
final class FakeExchange implements ExchangeBroker {
  private final Map<Long, Order> orders = new LinkedHashMap<>();
  private final Map<Long, Long> otherLegs = new HashMap<>();
  private BigDecimal price = BigDecimal.valueOf(100);
  int maxStops = 5;
  boolean takesOco = true;
  boolean takesAmendments;

  /** The orders that the exchange refuses. */
  Predicate<Order> refuses = order -> false;

  /** The orders whose answer is lost, and of which the exchange says nothing afterwards. */
  Predicate<Order> loses = order -> false;

  void moveTo(BigDecimal to) {
    price = to;
    for (long number : List.copyOf(orders.keySet())) {
      Order order = orders.get(number);
      int beyond = to.compareTo(order.price()) * (order.side() == Side.BUY ? 1 : -1);
      if (order.status() == Order.Status.OPEN
          && (order.kind() == Order.Kind.STOP ? beyond >= 0 : beyond < 0)) {
        orders.put(number, filled(order, order.kind() == Order.Kind.STOP ? to : order.price()));
        cancelOne(otherLegs.getOrDefault(number, 0L));
      }
    }
  }

  List<Order> resting() {
    return orders.values().stream().filter(order -> order.status() == Order.Status.OPEN).toList();
  }

  BigDecimal position() {
    return orders.values().stream()
        .map(order -> order.side().signed(order.fill().quantity()))
        .reduce(ZERO, BigDecimal::add);
  }

  @Override
  public BigDecimal marketPrice(Side side, long time) {
    return price;
  }

  @Override
  public ExecutionReport place(Order order) {
    if (refuses.test(order)) {
      return ExecutionReport.of(order, Order.Status.REJECTED);
    }
    if (!loses.test(order)) {
      orders.put(
          order.number(),
          order.kind() == Order.Kind.MARKET
              ? filled(order, price)
              : order.with(Order.Status.OPEN, order.fill()));
    }
    return report(order);
  }

  @Override
  public List<ExecutionReport> placeOco(Order target, Order stop) {
    if (refuses.test(target) || refuses.test(stop)) {
      return Stream.of(target, stop)
          .map(leg -> ExecutionReport.of(leg, Order.Status.REJECTED))
          .toList();
    }
    otherLegs.put(target.number(), stop.number());
    otherLegs.put(stop.number(), target.number());
    return List.of(place(target), place(stop));
  }

  @Override
  public List<ExecutionReport> cancel(List<Order> sent) {
    for (Order order : sent) {
      cancelOne(order.number());
      cancelOne(otherLegs.getOrDefault(order.number(), 0L));
    }
    return poll(sent);
  }

  @Override
  public List<ExecutionReport> poll(List<Order> sent) {
    return sent.stream().map(this::report).toList();
  }

  @Override
  public ExecutionReport amend(Order stop, BigDecimal quantity, BigDecimal trigger) {
    orders.put(stop.number(), stop.amended(quantity, trigger));
    return report(stop);
  }

  @Override
  public Optional<Balance> balance(boolean fresh) {
    return Optional.empty();
  }

  @Override
  public Optional<String> whyNotAccepted(Side side, BigDecimal at) {
    return Optional.empty();
  }

  @Override
  public int maxStops() {
    return maxStops;
  }

  @Override
  public boolean supportsOco() {
    return takesOco;
  }

  @Override
  public boolean supportsAmend() {
    return takesAmendments;
  }

  private ExecutionReport report(Order order) {
    return ExecutionReport.of(orders.getOrDefault(order.number(), order));
  }

  private void cancelOne(long number) {
    orders.computeIfPresent(number, (key, order) -> order.mayTrade() ? order.cancelled() : order);
  }

  private static Order filled(Order order, BigDecimal at) {
    return order.with(
        Order.Status.FILLED, Fill.of(order.quantity(), order.quantity().multiply(at), ZERO));
  }
}
