package dev.keelson.desk;

import static java.util.Objects.requireNonNull;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Unavailable;
import dev.keelson.text.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Sends a desk's orders and cancels. Each is in the saved ledger before it leaves, so after a crash
 * an order is looked up and never sent again, and a cancel is repeated.
 */
final class Outbox {
  private final Desk desk;
  private final Wallet wallet;
  private final Broker broker;

  Outbox(Desk desk, Broker broker) {
    this.desk = desk;
    this.broker = broker;
    wallet = desk.wallet();
  }

  /** Sends a pending order, in parts if it has to be split, and gives the first. */
  Order send(Order pending) throws Refusal {
    wallet.outside().check();
    checkDelay(pending);
    Optional<Order> replaced = desk.position().first(old -> succeeds(pending, old));
    if (replaced.isPresent()) {
      return desk.book(
          pending.with(
              Placement.unsent(
                  "order " + replaced.get().id() + ", which it replaces, has not ended", 0)));
    }
    if (pending.purpose().effect() == Purpose.Effect.ADDS) {
      return dispatch(pending);
    }
    if (lacksRoom(pending) && desk.position().first(Order::restsForExits).isPresent()) {
      broker.rehearse(pending);
    }
    if (broker.hindrance().isEmpty()) {
      makeRoom(pending);
    }
    SaleFit fit = SaleFit.of(pending, desk, broker);
    Order first = fit.now();
    if (first.status() != Order.Status.PENDING || fit.waits()) {
      return desk.book(first);
    }
    if (fit.later().signum() == 0) {
      return dispatch(first);
    }
    // The parts enter the ledger together, so that a crash cannot lose the rest.
    desk.book(first);
    Order rest = desk.book(part(first, first.kind(), fit.later()));
    Order sent = dispatch(first);
    if (sent.status() != Order.Status.PENDING) {
      sendOrKeep(rest);
    }
    return sent;
  }

  /** For an order that no step is waiting for. A refusal then ends it where people can see it. */
  Order sendOrKeep(Order pending) {
    try {
      return send(pending);
    } catch (Refusal refusal) {
      return desk.book(pending.refused(refusal));
    }
  }

  /** Whether there was any. Under a halt, a sale stays for as long as there is a position. */
  boolean cancelOverdue() {
    long now = wallet.now();
    List<Order> overdue = desk.position().all(order -> order.timing().isOver(now));
    if (!overdue.isEmpty() && desk.holding().entries() > 0 && !wallet.outside().isOpen()) {
      overdue =
          overdue.stream()
              .filter(order -> order.purpose().effect() == Purpose.Effect.ADDS)
              .toList();
    }
    return !cancel(overdue).isEmpty();
  }

  /** Sends the pending orders that are due. What rests for the exits is planned afresh instead. */
  void catchUp() {
    long now = wallet.now();
    List<Order> replaced = desk.position().all(old -> !successors(old).isEmpty());
    if (!replaced.isEmpty() && wallet.outside().isOpen()) {
      cancel(replaced);
    }
    for (Order waiting :
        desk.position()
            .all(
                order ->
                    order.status() == Order.Status.PENDING
                        && !order.restsForExits()
                        && !order.timing().isOver(now))) {
      // An earlier one may have cancelled it.
      if (desk.position().open().contains(waiting) && isDue(waiting, now)) {
        Order sent = sendOrKeep(repriced(waiting));
        if (sent.status() == Order.Status.REJECTED
            && sent.purpose().effect() == Purpose.Effect.EXIT) {
          desk.exits()
              .fault(
                  "the order for its %s was refused: %s"
                      .formatted(sent.purpose().reason(), Refusal.of(sent).text()));
        }
      }
    }
  }

  List<Order> cancel(List<Order> orders) {
    if (orders.isEmpty()) {
      return orders;
    }
    long now = wallet.now();
    List<Order> marked =
        orders.stream()
            .map(
                order ->
                    order.timing().isOver(now)
                        ? order
                        : desk.book(order.with(order.timing().cancelledFrom(now))))
            .toList();
    if (marked.stream().anyMatch(order -> order.placement() != null)) {
      wallet.save();
    }
    Map<Boolean, List<Order>> unsent =
        marked.stream()
            .collect(Collectors.partitioningBy(order -> order.status() == Order.Status.PENDING));
    List<Order> after = new ArrayList<>(broker.cancel(requireNonNull(unsent.get(false))));
    requireNonNull(unsent.get(true)).forEach(order -> after.add(withdrawn(order)));
    after.replaceAll(desk::book);
    return after;
  }

  /** A sale that ends with its position says so, and not what it was last waiting for. */
  private Order withdrawn(Order pending) {
    boolean needless =
        pending.purpose().effect() != Purpose.Effect.ADDS && desk.holding().entries() == 0;
    return needless && pending.placement() != null
        ? SaleFit.needless(pending)
        : pending.with(Order.Status.CANCELLED, pending.fill());
  }

  /**
   * A thin book can end a market order early, and so a stop order that has triggered. The rest of
   * one that reduces the position is sent at the next look.
   */
  void keepRemainder(Order order) {
    if (order.status() == Order.Status.CANCELLED
        && order.purpose().effect() != Purpose.Effect.ADDS
        && wentToMarket(order)
        && order.timing().cancelAt() == null
        && desk.trades(order.remaining(), order.price())) {
      desk.book(
          part(order, Order.Kind.MARKET, order.remaining())
              .with(Placement.unsent("the market took only a part of order " + order.id(), 0)));
    }
  }

  /** For an order that has traded. What waits to replace it would trade the same again. */
  void dropSuccessors(Order traded) {
    if (traded.status() == Order.Status.FILLED
        || traded.purpose().effect() == Purpose.Effect.ADDS) {
      successors(traded).forEach(next -> desk.book(next.with(Order.Status.CANCELLED, next.fill())));
    }
  }

  /** Saves intents, has the request made, and saves its result. */
  List<Order> sendSaved(List<Order> intents, UnaryOperator<List<Order>> request) {
    List<Order> saved =
        intents.stream()
            .map(intent -> desk.book(intent.with(intent.timing().sent(wallet.now()))))
            .toList();
    wallet.save();
    List<Order> placed =
        request.apply(saved).stream()
            .map(
                order ->
                    desk.book(
                        order.status() == Order.Status.PENDING
                            ? order.with(order.timing().sent(null))
                            : order))
            .toList();
    wallet.save();
    return placed;
  }

  /** The exits see to the rest of a stop of their own. */
  private static boolean wentToMarket(Order order) {
    return order.kind() == Order.Kind.MARKET
        ? order.timing().sentAt() != null
        : order.kind() == Order.Kind.STOP
            && !order.restsForExits()
            && order.fill().quantity().signum() > 0;
  }

  private List<Order> successors(Order old) {
    return old.purpose().name() == null || old.timing().cancelAt() == null
        ? List.of()
        : desk.position().all(next -> succeeds(next, old));
  }

  /** Whether the first waits to take the other's name, because that one's cancel has failed. */
  private boolean succeeds(Order next, Order old) {
    return next.status() == Order.Status.PENDING
        && !next.purpose().effect().protects()
        && old.number() < next.number()
        && old.timing().isOver(wallet.now())
        && old.purpose().name() != null
        && old.purpose().name().equals(next.purpose().name());
  }

  private Order dispatch(Order pending) {
    Order intent = broker.prepare(pending);
    if (intent.status() == Order.Status.PENDING) {
      return desk.book(intent);
    }
    // A paper order reaches nothing outside, so one that was not saved never happened.
    if (intent.placement() == null) {
      return desk.book(broker.place(intent.with(intent.timing().sent(wallet.now()))));
    }
    return sendSaved(List.of(intent), saved -> List.of(broker.place(saved.get(0)))).get(0);
  }

  /**
   * Any sale takes the coins that rest for the exits, if it needs them. A stop then also takes
   * those of the run's other sales.
   */
  private void makeRoom(Order sale) {
    if (lacksRoom(sale)) {
      cancel(desk.position().all(Order::restsForExits));
    }
    if (sale.purpose().effect().protects() && lacksRoom(sale)) {
      cancel(
          desk.position()
              .all(
                  other ->
                      other.side() == sale.side()
                          && other.number() != sale.number()
                          && (other.kind() != Order.Kind.MARKET
                              || !other.purpose().effect().protects())
                          && !other.restsForExits()
                          && !other.leavesDoubt()));
    }
  }

  private boolean lacksRoom(Order sale) {
    return !desk.position().open().isEmpty()
        && SaleFit.unlocked(sale, desk.position()).compareTo(sale.quantity()) < 0;
  }

  private void checkDelay(Order order) throws Refusal {
    if (isLate(order, wallet.now())) {
      throw new Refusal(
          Refusal.Reason.TOO_LATE,
          "it could not go out within %s of its decision%s"
              .formatted(
                  new Span(wallet.limits().delay()),
                  order.note() == null ? "" : ": " + order.note()));
    }
  }

  private boolean isLate(Order order, long now) {
    return order.purpose().effect() == Purpose.Effect.ADDS
        && now - order.timing().decidedAt() > wallet.limits().delay();
  }

  /**
   * An entry waits for an unknown order, whose loss shows only while the balance stays as it is.
   */
  private boolean isDue(Order pending, long now) {
    boolean waits =
        pending.purpose().effect() == Purpose.Effect.ADDS
            && desk.position().first(order -> order.status() == Order.Status.UNKNOWN).isPresent();
    boolean mayRetry = pending.placement() == null || pending.placement().retryAt() <= now;
    return (mayRetry && !waits) || isLate(pending, now);
  }

  /** The price has moved since the decision, and an entry must still fit into the budget. */
  private Order repriced(Order waiting) {
    if (waiting.kind() != Order.Kind.MARKET) {
      return waiting;
    }
    BigDecimal price;
    try {
      price = broker.marketPrice(waiting.side(), wallet.time());
    } catch (Unavailable silent) {
      return waiting;
    }
    BigDecimal quantity = waiting.quantity();
    if (waiting.purpose().effect() == Purpose.Effect.ADDS) {
      Position others =
          desk.position().with(desk.position().all(order -> order.number() != waiting.number()));
      quantity = quantity.min(Funds.of(desk, others, waiting.side(), price).buys());
    }
    return waiting.amended(quantity, price);
  }

  private Order part(Order whole, Order.Kind kind, BigDecimal quantity) {
    long number = desk.wallet().orders() + 1;
    return Order.pending(
        whole.origin().part(number),
        number,
        whole.side(),
        kind,
        quantity,
        whole.price(),
        whole.purpose(),
        Timing.decided(whole.timing().decidedAt()));
  }
}
