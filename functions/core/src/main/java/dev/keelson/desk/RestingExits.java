package dev.keelson.desk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brings what rests on the exchange into line with a position's exits. It goes by the ledger alone,
 * so whatever interrupts it, be it a fill, a crash or a person on the exchange's site, the next
 * pass starts from what is really there. Any answer can reveal a fill, so it plans again after
 * each.
 */
final class RestingExits {
  /** Enough for a cancel and a new order for each slice. The rest is left to the next tick. */
  private static final int MAX_STEPS = 16;

  private final Desk desk;
  private final RealBroker broker;
  private boolean balanceChecked;
  private @Nullable String obstacle;

  RestingExits(Desk desk, RealBroker broker) {
    this.desk = desk;
    this.broker = broker;
  }

  /** Whether stop orders at that price, or sales on their way, take care of all of the position. */
  static boolean covers(Position position, ExitPlan.Exit stop) {
    BigDecimal covered =
        position.remaining(
            order ->
                (order.side() == Side.SELL && order.kind() == Order.Kind.MARKET)
                    || order.restsAt(stop.price()));
    return covered.compareTo(stop.quantity()) >= 0;
  }

  void reconcile() {
    boolean wasDue = isDue();
    for (int step = 0;
        step < MAX_STEPS && obstacle == null && desk.position().protection() != null;
        step++) {
      desk.exits().moveStop();
      if (isDue() || !step()) {
        break;
      }
    }
    if (!isDue()) {
      desk.exits().fault(fault());
    } else if (!wasDue) {
      desk.exits().closeIfDue();
    }
  }

  /** Makes at most one change. False if there is none to make. */
  private boolean step() {
    if (desk.position().missing().signum() > 0 && !balanceChecked) {
      checkBalance();
    }
    List<Layout.Slice> lacking = new ArrayList<>(Layout.of(desk, broker));
    List<Order> surplus = new ArrayList<>();
    for (List<Order> group : groups()) {
      Optional<Layout.Slice> served =
          lacking.stream().filter(slice -> serves(group, slice)).findFirst();
      served.ifPresentOrElse(lacking::remove, () -> surplus.addAll(group));
    }
    if (lacking.isEmpty() && surplus.isEmpty()) {
      return false;
    }
    obstacle = obstacle();
    if (obstacle != null) {
      return false;
    }
    if (isAmendment(surplus, lacking)) {
      amend(surplus.get(0), lacking.get(0));
    } else if (!surplus.isEmpty()) {
      withdraw(surplus);
    } else {
      place(lacking.get(0));
    }
    return true;
  }

  /** A stop that rests is never taken away unless a new one can follow. */
  private @Nullable String obstacle() {
    if (desk.outage() != null) {
      return desk.outage().reason();
    }
    try {
      desk.wallet().outside().check();
    } catch (Refusal refusal) {
      return refusal.text();
    }
    return desk.position()
        .first(order -> order.restsForExits() && order.status() == Order.Status.UNKNOWN)
        .map(order -> "the fate of order " + order.id() + " is unknown")
        .or(broker::hindrance)
        .orElse(null);
  }

  /** The resting orders by slice. A pair's stop has the number after its target's. */
  private List<List<Order>> groups() {
    List<List<Order>> groups = new ArrayList<>();
    Order previous = null;
    for (Order order : desk.position().all(Order::restsForExits)) {
      if (previous != null
          && previous.kind() == Order.Kind.LIMIT
          && order.kind() == Order.Kind.STOP
          && order.number() == previous.number() + 1) {
        groups.set(groups.size() - 1, List.of(previous, order));
      } else {
        groups.add(List.of(order));
      }
      previous = order;
    }
    return groups;
  }

  private boolean serves(List<Order> group, Layout.Slice slice) {
    int legs = (slice.stop() == null ? 0 : 1) + (slice.target() == null ? 0 : 1);
    return group.size() == legs && group.stream().allMatch(order -> serves(order, slice));
  }

  private boolean serves(Order order, Layout.Slice slice) {
    BigDecimal stop = slice.stop() == null ? null : slice.stop().price();
    BigDecimal price = order.kind() == Order.Kind.STOP ? stop : slice.target();
    return price != null
        && order.price().compareTo(price) == 0
        && order.remaining().compareTo(slice.quantity()) == 0
        && order.status() != Order.Status.PENDING
        && !order.timing().isOver(desk.wallet().now());
  }

  private boolean isAmendment(List<Order> surplus, List<Layout.Slice> lacking) {
    return broker.amendsOrders()
        && surplus.size() == 1
        && lacking.size() == 1
        && lacking.get(0).target() == null
        && surplus.get(0).kind() == Order.Kind.STOP
        && surplus.get(0).status() == Order.Status.OPEN
        && !surplus.get(0).timing().isOver(desk.wallet().now());
  }

  /** An amendment can be repeated, so a crash after it needs no look-up of its own. */
  private void amend(Order old, Layout.Slice slice) {
    ExitPlan.Exit stop = requireNonNull(slice.stop());
    Order renamed = desk.book(old.with(Purpose.of(stop.reason(), Purpose.Effect.EXIT)));
    desk.wallet().save();
    Order after =
        desk.book(broker.amend(renamed, old.fill().quantity().add(slice.quantity()), stop.price()));
    if (after.mayTrade() && !serves(after, slice)) {
      stumble(after);
    }
  }

  private void withdraw(List<Order> surplus) {
    desk.outbox().cancel(surplus).stream()
        .filter(Order::mayTrade)
        .findFirst()
        .ifPresent(
            order -> obstacle = "order " + order.id() + " could not be cancelled: " + order.note());
  }

  private void place(Layout.Slice slice) {
    List<Order> intents = new ArrayList<>();
    if (slice.target() != null) {
      intents.add(
          intent(
              new ExitPlan.Exit(ExitReason.TARGET, slice.quantity(), slice.target()),
              Order.Kind.LIMIT,
              1));
    }
    if (slice.stop() != null) {
      ExitPlan.Exit stop =
          new ExitPlan.Exit(slice.stop().reason(), slice.quantity(), slice.stop().price());
      intents.add(intent(stop, Order.Kind.STOP, intents.size() + 1));
    }
    Optional<Order> unsent =
        intents.stream().filter(intent -> intent.status() == Order.Status.PENDING).findFirst();
    if (unsent.isPresent()) {
      obstacle = requireNonNullElse(unsent.get().note(), "it could not be sent");
      return;
    }
    List<Order> placed =
        desk.outbox()
            .sendSaved(
                intents,
                saved ->
                    saved.size() == 1
                        ? List.of(broker.place(saved.get(0)))
                        : broker.placePair(saved.get(0), saved.get(1)));
    Order last = placed.get(placed.size() - 1);
    boolean unpaired =
        placed.size() == 2
            && (last.status() == Order.Status.REJECTED
                || placed.get(0).status() == Order.Status.CANCELLED);
    Protection protection = desk.position().protection();
    if (unpaired && protection != null) {
      desk.exits().set(protection.withoutPairs());
    } else if (last.status() != Order.Status.OPEN && last.fill().quantity().signum() == 0) {
      stumble(last);
    }
  }

  private Order intent(ExitPlan.Exit exit, Order.Kind kind, int ahead) {
    return broker.prepare(
        desk.exits().order(exit, kind, desk.wallet().time(), desk.wallet().orders() + ahead));
  }

  /**
   * The exchange may have refused because coins are gone. Then the stop is for those that are left.
   */
  private void stumble(Order order) {
    BigDecimal missing = desk.position().missing();
    if (!balanceChecked
        && order.status() != Order.Status.UNKNOWN
        && order.status() != Order.Status.PENDING) {
      checkBalance();
    }
    if (desk.position().missing().compareTo(missing) == 0) {
      obstacle = requireNonNullElse(order.note(), "the exchange did not take it");
    }
  }

  private void checkBalance() {
    balanceChecked = true;
    Position position = desk.position();
    BigDecimal locked =
        position.remaining(
            order ->
                order.side() == Side.SELL
                    && !order.restsForExits()
                    && order.status() != Order.Status.PENDING);
    for (List<Order> group : groups()) {
      locked =
          group.get(0).status() == Order.Status.PENDING
              ? locked
              : locked.add(group.get(0).remaining());
    }
    BigDecimal expected = desk.terms().rules().whole(position.quantity().subtract(locked));
    broker
        .sellable()
        .map(there -> expected.subtract(desk.terms().rules().whole(there)).max(BigDecimal.ZERO))
        .ifPresent(missing -> desk.set(position.lacking(missing)));
  }

  private @Nullable String fault() {
    ExitPlan.Exit stop = desk.exits().plan().stop();
    if (stop == null || covers(desk.position(), stop)) {
      return obstacle == null ? null : "its orders could not be brought up to date: " + obstacle;
    }
    String why = obstacle;
    if (why == null && broker.maxStops() == 0) {
      why = "this market takes no stop orders";
    } else if (why == null
        && desk.position()
            .first(order -> order.side() == Side.SELL && !order.restsForExits())
            .isPresent()) {
      why = "another sale of the run holds some of the coins";
    }
    return "its stop at %s is not resting on the exchange (%s), so it is checked each minute"
        .formatted(
            Decimals.plain(stop.price()),
            requireNonNullElse(
                why, "the market or the account does not allow it for all of the position"));
  }

  private boolean isDue() {
    Protection protection = desk.position().protection();
    return protection != null && protection.due() != null;
  }
}
