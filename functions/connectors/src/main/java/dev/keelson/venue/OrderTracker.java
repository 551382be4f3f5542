package dev.keelson.venue;

import static java.util.Objects.requireNonNull;

import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.LogicalTime;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.outbound.Sleeper;
import dev.keelson.text.Times;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out what became of one market's orders. */
final class OrderTracker {
  private static final List<Duration> PAUSES =
      Stream.of(0, 250, 750, 2000).map(Duration::ofMillis).toList();

  /** Until this long after its request expired, an open order may be too new to be found. */
  private static final long NEW_FOR = Times.MINUTE;

  private final ExchangeAccount account;
  private final long notAfter;
  private final Clock clock;
  private final Sleeper sleeper;

  /**
   * When this market last changed the account. A newer answer to another market serves this one
   * too.
   */
  private LogicalTime changed = LogicalTime.now();

  private LogicalTime polled = changed;

  OrderTracker(ExchangeAccount account, long notAfter, Clock clock, Sleeper sleeper) {
    this.account = account;
    this.notAfter = notAfter;
    this.clock = clock;
    this.sleeper = sleeper;
  }

  /** Sends a request that may change the account, whatever its answer. */
  <T> T change(Supplier<T> request) {
    try {
      return request.get();
    } finally {
      changed = LogicalTime.now();
      polled = changed;
    }
  }

  Optional<ExchangeAccount.Balances> balances(boolean fresh) {
    try {
      return Optional.of(account.balances(fresh ? LogicalTime.now() : changed));
    } catch (ExchangeFailure notTold) {
      return Optional.empty();
    }
  }

  /**
   * Asks about sent orders. A failure is thrown, since strategies must not decide on an outdated
   * account.
   */
  List<Order> poll(List<Order> sent) {
    return pollOpen(sent).stream()
        .map(order -> order.status() == Order.Status.UNKNOWN ? lookUp(order) : order)
        .toList();
  }

  /** Looks an order up a few times, while it leaves the position in doubt. */
  Order settle(Order order) {
    return repeat(order, Order::leavesDoubt, this::lookUp);
  }

  /** Looks orders up a few times after their cancel. One that goes on keeps the note of why. */
  List<Order> confirmEnd(List<Order> cancelled) {
    List<Order> latest =
        repeat(
            cancelled, orders -> orders.stream().anyMatch(OrderTracker::isOpen), this::lookUpOpen);
    return IntStream.range(0, latest.size())
        .mapToObj(
            i ->
                isOpen(latest.get(i)) && latest.get(i).note() == null
                    ? noted(latest.get(i), cancelled.get(i).note())
                    : latest.get(i))
        .toList();
  }

  Order lookUp(Order order) {
    long asked = clock.millis();
    try {
      return account
          .find(order)
          .map(report -> updated(order, report))
          .orElseGet(() -> missed(order, asked));
    } catch (ExchangeFailure failure) {
      return noted(order, failure.reason());
    }
  }

  /**
   * The order with the exchange's report applied. A report that trails what is known changes
   * nothing.
   */
  Order updated(Order order, ExchangeAccount.OrderReport report) {
    if (report.fill().quantity().compareTo(order.fill().quantity()) < 0) {
      return order;
    }
    boolean same =
        report.status() == order.status()
            && report.fill().quantity().compareTo(order.fill().quantity()) == 0;
    Order now = order.with(new Placement(report.id(), placement(order).expiresAt(), 0, null));
    if (!same) {
      changed = LogicalTime.now();
      now = now.with(report.status(), report.fill());
    }
    ExchangeAccount.StopOrder stop = report.stop();
    return stop == null || stop.describes(now) ? now : now.amended(stop.quantity(), stop.price());
  }

  static Order noted(Order order, @Nullable String note) {
    Placement known = placement(order);
    return order.with(
        new Placement(known.id(), known.expiresAt(), known.misses(), note, 0, known.before()));
  }

  static Placement placement(Order order) {
    return requireNonNull(order.placement());
  }

  private List<Order> pollOpen(List<Order> orders) {
    List<Order> open = orders.stream().filter(OrderTracker::isOpen).toList();
    if (open.isEmpty()) {
      return orders;
    }
    long asked = clock.millis();
    Map<String, ExchangeAccount.OrderReport> found;
    try {
      found = account.findAll(open, polled);
    } finally {
      polled = LogicalTime.now();
    }
    return orders.stream()
        .map(
            order ->
                Optional.ofNullable(found.get(order.id()))
                    .map(report -> updated(order, report))
                    .orElseGet(() -> isOpen(order) ? missed(order, asked) : order))
        .toList();
  }

  private List<Order> lookUpOpen(List<Order> orders) {
    if (orders.stream().filter(OrderTracker::isOpen).count() == 1) {
      return orders.stream().map(order -> isOpen(order) ? lookUp(order) : order).toList();
    }
    try {
      return pollOpen(orders);
    } catch (ExchangeFailure failure) {
      return orders.stream()
          .map(order -> isOpen(order) ? noted(order, failure.reason()) : order)
          .toList();
    }
  }

  private <T> T repeat(T first, Predicate<T> unsettled, UnaryOperator<T> lookUp) {
    T latest = first;
    for (Duration wait : PAUSES) {
      if (!unsettled.test(latest) || clock.millis() + wait.toMillis() >= notAfter) {
        break;
      }
      sleeper.sleep(wait);
      latest = lookUp.apply(latest);
    }
    return latest;
  }

  /**
   * Notes that a look-up missed the order. A miss counts only once the request can no longer
   * arrive.
   */
  private Order missed(Order order, long asked) {
    Placement known = placement(order);
    if (isOpen(order)) {
      return asked < known.expiresAt() + NEW_FOR
          ? order
          : noted(order, "the exchange no longer knows its order " + known.id());
    }
    if (asked <= known.expiresAt()) {
      return order;
    }
    Order missing =
        order.with(
            new Placement(
                null, known.expiresAt(), known.misses() + 1, known.note(), 0, known.before()));
    return new LostOrderCheck(account).showsLost(missing, asked)
        ? order
            .with(Placement.unsent("the exchange never got it", 0))
            .with(Order.Status.PENDING, Fill.NONE)
        : missing;
  }

  private static boolean isOpen(Order order) {
    return order.status() == Order.Status.OPEN;
  }
}
