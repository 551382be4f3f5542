package dev.keelson.execution;

import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.ledger.Refusal;
import dev.keelson.market.Unavailable;
import dev.keelson.text.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Sends one symbol's orders and cancels. Each is saved before it leaves. After a crash an order is
 * therefore looked up, and sent again only if it is proved lost, and a cancel is repeated.
 */
final class OrderSender {
  private final SymbolAccount account;
  private final ExecutionEngine engine;
  private final Broker broker;
  private final OrderMonitor monitor;

  OrderSender(SymbolAccount account, OrderMonitor monitor) {
    this.account = account;
    this.monitor = monitor;
    engine = account.engine();
    broker = account.broker();
  }

  /** Sends a pending order, in parts if it has to be split, and returns the first part. */
  Order send(Order pending) throws Refusal {
    engine.gate().check();
    requireNotLate(pending);
    Optional<Order> replaced = account.state().firstOrder(old -> account.replaces(pending, old));
    if (replaced.isPresent()) {
      String note = "order " + replaced.get().id() + ", which it replaces, has not ended";
      return account.record(pending.with(Placement.unsent(note, 0)));
    }
    return pending.isEntry() ? dispatch(pending) : sendClosing(pending);
  }

  /**
   * Sends an order that no step is waiting for. A refusal rejects it, so that people can see it.
   */
  Order sendOrReject(Order pending) {
    try {
      return send(pending);
    } catch (Refusal refusal) {
      return account.record(pending.refused(refusal));
    }
  }

  /** Sends the pending orders that are due. Resting exits are not sent, but planned afresh. */
  void sendPending() {
    long now = engine.now();
    List<Order> replaced = account.openOrders(old -> !account.replacementsOf(old).isEmpty());
    if (!replaced.isEmpty() && engine.gate().isOpen()) {
      cancel(replaced);
    }
    for (Order waiting :
        account.openOrders(
            order ->
                order.status() == Order.Status.PENDING
                    && !order.restsForExits()
                    && !order.timing().isOver(now))) {
      // An earlier order of this loop may have cancelled it.
      if (account.state().openOrders().contains(waiting) && isDue(waiting, now)) {
        Order sent = sendOrReject(repriced(waiting));
        if (sent.status() == Order.Status.REJECTED && sent.isExit()) {
          account.setProtectionFault(
              "the order for its %s was refused: %s"
                  .formatted(sent.purpose().reason(), Refusal.of(sent).text()));
        }
      }
    }
  }

  /**
   * Saves prepared orders as unknown, makes the request that sends them, and saves the reports.
   *
   * @return the orders as they stand afterwards
   */
  List<Order> saveAndSend(
      List<Order> prepared, Function<List<Order>, List<ExecutionReport>> request) {
    List<Order> saved =
        prepared.stream()
            .map(order -> account.record(order.with(order.timing().sent(engine.now()))))
            .toList();
    engine.save();
    List<ExecutionReport> reports = request.apply(saved);
    List<Order> placed = new ArrayList<>();
    for (int i = 0; i < saved.size(); i++) {
      Order order = saved.get(i);
      boolean unsent = reports.get(i).status() == Order.Status.PENDING;
      placed.add(
          account.apply(unsent ? order.with(order.timing().sent(null)) : order, reports.get(i)));
    }
    engine.save();
    return placed;
  }

  /** Cancels orders for a step. Under a halt it may cancel entries, but nothing that closes. */
  List<Order> cancelIfAllowed(List<Order> orders) throws Refusal {
    if (orders.stream().anyMatch(order -> !order.isEntry())) {
      engine.gate().check();
    }
    return cancel(orders);
  }

  /**
   * Cancels the orders whose time is over, and returns whether there were any. Under a halt, a
   * closing order stays for as long as the position is open.
   */
  boolean cancelExpired() {
    long now = engine.now();
    List<Order> expired = account.openOrders(order -> order.timing().isOver(now));
    if (!expired.isEmpty() && account.position().isOpen() && !engine.gate().isOpen()) {
      expired = expired.stream().filter(Order::isEntry).toList();
    }
    return !cancel(expired).isEmpty();
  }

  /** Saves the wish to cancel, then cancels, and returns the orders as they stand afterwards. */
  List<Order> cancel(List<Order> orders) {
    if (orders.isEmpty()) {
      return orders;
    }
    long now = engine.now();
    List<Order> sent = new ArrayList<>();
    List<Order> unsent = new ArrayList<>();
    for (Order order : orders) {
      Order marked =
          order.timing().isOver(now)
              ? order
              : account.record(order.with(order.timing().cancelledFrom(now)));
      (marked.status() == Order.Status.PENDING ? unsent : sent).add(marked);
    }
    if (!broker.isSimulated()) {
      engine.save();
    }
    List<ExecutionReport> reports = broker.cancel(sent);
    unsent.replaceAll(this::withdrawn);
    List<Order> after = new ArrayList<>();
    for (int i = 0; i < sent.size(); i++) {
      after.add(account.apply(sent.get(i), reports.get(i)));
    }
    unsent.forEach(order -> after.add(account.record(order)));
    return after;
  }

  /** Ends an order that never went out. One that ends with its position says so in its note. */
  private Order withdrawn(Order pending) {
    return !pending.isEntry() && !account.position().isOpen() && pending.placement() != null
        ? ClosingOrder.unneeded(pending)
        : pending.cancelled();
  }

  /** Makes room for a closing order, cuts it to what can go out, and sends it. */
  private Order sendClosing(Order pending) throws Refusal {
    if (lacksRoom(pending) && account.state().hasOrder(Order::restsForExits)) {
      broker.validate(pending);
    }
    if (broker.blockedReason().isEmpty()) {
      makeRoom(pending);
    }
    ClosingOrder closing = ClosingOrder.of(pending, account, monitor);
    Order first = closing.order();
    if (first.status() != Order.Status.PENDING || closing.mustWait()) {
      return account.record(first);
    }
    if (closing.remainder().signum() == 0) {
      return dispatch(first);
    }
    // Both parts enter the account before the first is saved, so that a crash cannot lose the rest.
    account.record(first);
    Order rest = account.record(account.partOf(first, first.kind(), closing.remainder()));
    Order sent = dispatch(first);
    if (sent.status() != Order.Status.PENDING) {
      sendOrReject(rest);
    }
    return sent;
  }

  private Order dispatch(Order pending) {
    if (broker.isSimulated()) {
      // A simulated order reaches nothing outside, so one that was not saved never happened.
      Order order =
          pending.with(Order.Status.UNKNOWN, pending.fill(), pending.timing().sent(engine.now()));
      if (order.number() < account.nextOrderNumber()) {
        order = account.record(order);
      }
      return account.apply(order, broker.place(order));
    }
    Order prepared = broker.prepare(pending).applyTo(pending);
    if (prepared.status() == Order.Status.PENDING) {
      return account.record(prepared);
    }
    return saveAndSend(List.of(prepared), saved -> List.of(broker.place(saved.get(0)))).get(0);
  }

  /**
   * Cancels the orders that reserve what a closing order needs. Any closing order takes the place
   * of the resting exits. A protective one also takes the place of the strategies' closing orders.
   */
  private void makeRoom(Order closing) {
    if (lacksRoom(closing)) {
      cancel(account.openOrders(Order::restsForExits));
    }
    if (closing.isProtective() && lacksRoom(closing)) {
      cancel(
          account
              .openOrders(
                  other ->
                      other.side() == closing.side()
                          && other.number() != closing.number()
                          && (other.kind() != Order.Kind.MARKET || !other.isProtective())
                          && !other.restsForExits()
                          && !other.leavesDoubt())
              .stream()
              .map(OrderSender::superseded)
              .toList());
    }
  }

  /** Notes on a live order that never went out why it ends. */
  private static Order superseded(Order order) {
    return order.status() == Order.Status.PENDING && order.placement() != null
        ? order.with(Placement.unsent("a stop took its place", 0))
        : order;
  }

  private boolean lacksRoom(Order closing) {
    SymbolState state = account.state();
    return !state.openOrders().isEmpty()
        && ClosingOrder.unclaimedQuantity(closing, state).compareTo(closing.quantity()) < 0;
  }

  private void requireNotLate(Order order) throws Refusal {
    if (isLate(order, engine.now())) {
      throw new Refusal(
          Refusal.Reason.TOO_LATE,
          "it could not go out within %s of its decision%s"
              .formatted(
                  new Span(engine.limits().delay()),
                  order.note() == null ? "" : ": " + order.note()));
    }
  }

  private boolean isLate(Order order, long now) {
    return order.isEntry() && now - order.timing().decidedAt() > engine.limits().delay();
  }

  /**
   * Whether a pending order is to be tried now. An entry waits for an unknown order, because that
   * order can be proved lost only while the exchange's balance stays as it is.
   */
  private boolean isDue(Order pending, long now) {
    boolean waits =
        pending.isEntry()
            && account.state().hasOrder(order -> order.status() == Order.Status.UNKNOWN);
    boolean mayRetry = pending.placement() == null || pending.placement().retryAt() <= now;
    return (mayRetry && !waits) || isLate(pending, now);
  }

  /** A waiting market order at today's price. An entry is cut so that it still fits the budget. */
  private Order repriced(Order waiting) {
    if (waiting.kind() != Order.Kind.MARKET) {
      return waiting;
    }
    BigDecimal price;
    try {
      price = account.marketPrice(waiting.side());
    } catch (Unavailable silent) {
      return waiting;
    }
    BigDecimal quantity = waiting.quantity();
    if (waiting.isEntry()) {
      SymbolState others = account.state().without(order -> order.number() == waiting.number());
      quantity = quantity.min(account.buyingPower(others, waiting.side(), price).maxQuantity());
    }
    return waiting.amended(quantity, price);
  }
}
