package dev.keelson.execution;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.account.SymbolState;
import dev.keelson.execution.DesiredExitOrders.Slice;
import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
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
 * Makes the orders that rest on the exchange match a position's exits. It goes by the account
 * alone. Whatever interrupts it, be it a fill, a crash or a person on the exchange's site, the next
 * pass starts from what is really there. Any answer can reveal a fill, so it plans again after
 * each.
 */
final class RestingExits {
  /** Enough for a cancel and a new order for each slice. The rest is left to the next poll. */
  private static final int MAX_STEPS = 16;

  private final OrderManager orders;
  private final SymbolAccount account;
  private final ExchangeBroker broker;
  private final CoinOwnership coins;
  private boolean balanceChecked;

  /** Why this pass cannot go on, once something has stopped it. */
  private @Nullable String obstacle;

  RestingExits(OrderManager orders, ExchangeBroker broker, CoinOwnership coins) {
    this.orders = orders;
    this.coins = coins;
    this.broker = broker;
    account = orders.account();
  }

  /** Whether stop orders at that price, or market orders on their way, cover the whole position. */
  static boolean covers(SymbolState state, ExitPlan.Exit stop) {
    Side side = state.position().closingSide();
    BigDecimal covered =
        state.unfilled(
            order ->
                (order.side() == side && order.kind() == Order.Kind.MARKET)
                    || order.restsAt(side, stop.price()));
    return covered.compareTo(stop.quantity()) >= 0;
  }

  void reconcile() {
    boolean wasTriggered = isTriggered();
    for (int step = 0;
        step < MAX_STEPS && obstacle == null && account.state().protection() != null;
        step++) {
      orders.exits().moveStop();
      if (isTriggered() || !step()) {
        break;
      }
    }
    if (!isTriggered()) {
      account.setProtectionFault(fault());
    } else if (!wasTriggered) {
      orders.exits().closeIfTriggered();
    }
  }

  /** Makes at most one change on the exchange, and returns false if there is none to make. */
  private boolean step() {
    if (account.state().shortfall().signum() > 0 && !balanceChecked) {
      checkBalance();
    }
    List<Slice> missing = new ArrayList<>(DesiredExitOrders.of(account.state(), broker));
    List<Order> surplus = new ArrayList<>();
    for (List<Order> group : account.state().restingExits()) {
      Optional<Slice> served = missing.stream().filter(slice -> serves(group, slice)).findFirst();
      served.ifPresentOrElse(missing::remove, () -> surplus.addAll(group));
    }
    if (missing.isEmpty() && surplus.isEmpty()) {
      return false;
    }
    obstacle = blockedReason();
    if (obstacle != null) {
      return false;
    }
    if (!missing.isEmpty() && !balanceChecked && coins.isShared()) {
      // The exchange would accept an order for another run's coins.
      checkBalance();
    } else if (isAmendment(surplus, missing)) {
      amend(surplus.get(0), missing.get(0));
    } else if (surplus.isEmpty()) {
      place(missing.get(0));
    } else {
      obstacle = whyStopMustStay(surplus, missing);
      if (obstacle == null) {
        cancel(surplus);
      }
    }
    return true;
  }

  /** Why a resting stop must not be cancelled yet: the exchange would refuse its successor. */
  private @Nullable String whyStopMustStay(List<Order> surplus, List<Slice> missing) {
    SymbolState state = account.state();
    ExitPlan.Exit stop = state.exitPlan().stop();
    boolean protects =
        surplus.stream()
            .anyMatch(
                order ->
                    order.kind() == Order.Kind.STOP
                        && state.isClosing(order)
                        && !order.timing().isOver(account.engine().now()));
    // Orders for more than the position could sell coins that are not the run's.
    boolean excessive = state.lockedQuantity().compareTo(state.position().size()) > 0;
    if (stop == null || !protects || excessive || missing.isEmpty()) {
      return null;
    }
    return broker.whyNotAccepted(state.position().closingSide(), stop.price()).orElse(null);
  }

  /** Why no new order could go out now. A resting stop is then left where it is. */
  private @Nullable String blockedReason() {
    if (orders.outage() != null) {
      return orders.outage().reason();
    }
    try {
      account.engine().gate().check();
    } catch (Refusal refusal) {
      return refusal.text();
    }
    return account
        .state()
        .firstOrder(order -> order.restsForExits() && order.status() == Order.Status.UNKNOWN)
        .map(order -> "the fate of order " + order.id() + " is unknown")
        .or(broker::blockedReason)
        .orElse(null);
  }

  private boolean serves(List<Order> group, Slice slice) {
    int legs = (slice.stop() == null ? 0 : 1) + (slice.target() == null ? 0 : 1);
    return group.size() == legs && group.stream().allMatch(order -> serves(order, slice));
  }

  private boolean serves(Order order, Slice slice) {
    BigDecimal stop = slice.stop() == null ? null : slice.stop().price();
    BigDecimal price = order.kind() == Order.Kind.STOP ? stop : slice.target();
    return price != null
        && account.state().isClosing(order)
        && order.price().compareTo(price) == 0
        && order.remaining().compareTo(slice.quantity()) == 0
        && order.status() != Order.Status.PENDING
        && !order.timing().isOver(account.engine().now());
  }

  private boolean isAmendment(List<Order> surplus, List<Slice> missing) {
    return broker.supportsAmend()
        && surplus.size() == 1
        && missing.size() == 1
        && missing.get(0).target() == null
        && surplus.get(0).kind() == Order.Kind.STOP
        && surplus.get(0).status() == Order.Status.OPEN
        && !surplus.get(0).timing().isOver(account.engine().now());
  }

  /** Moves a stop in place. An amendment can be repeated, so a crash after it needs no look-up. */
  private void amend(Order old, Slice slice) {
    ExitPlan.Exit stop = requireNonNull(slice.stop());
    Order order = account.record(old.with(Purpose.of(stop.reason(), Purpose.Effect.EXIT)));
    account.engine().save();
    BigDecimal quantity = old.fill().quantity().add(slice.quantity());
    Order after = account.apply(order, broker.amend(order, quantity, stop.price()));
    if (after.mayTrade() && !serves(after, slice)) {
      onRefused(after);
    }
  }

  private void cancel(List<Order> surplus) {
    orders.sender().cancel(surplus).stream()
        .filter(Order::mayTrade)
        .findFirst()
        .ifPresent(
            order -> obstacle = "order " + order.id() + " could not be cancelled: " + order.note());
  }

  private void place(Slice slice) {
    List<Order> prepared = new ArrayList<>();
    if (slice.target() != null) {
      prepared.add(
          prepare(ExitReason.TARGET, slice.quantity(), slice.target(), Order.Kind.LIMIT, 0));
    }
    if (slice.stop() != null) {
      ExitPlan.Exit stop = slice.stop();
      prepared.add(
          prepare(stop.reason(), slice.quantity(), stop.price(), Order.Kind.STOP, prepared.size()));
    }
    Optional<Order> unsent =
        prepared.stream().filter(order -> order.status() == Order.Status.PENDING).findFirst();
    if (unsent.isPresent()) {
      obstacle = requireNonNullElse(unsent.get().note(), "it could not be sent");
      return;
    }
    List<Order> placed =
        orders
            .sender()
            .saveAndSend(
                prepared,
                saved ->
                    saved.size() == 1
                        ? List.of(broker.place(saved.get(0)))
                        : broker.placeOco(saved.get(0), saved.get(1)));
    Order last = placed.get(placed.size() - 1);
    boolean ocoRefused =
        placed.size() == 2
            && (last.status() == Order.Status.REJECTED
                || placed.get(0).status() == Order.Status.CANCELLED);
    if (ocoRefused && account.state().protection() != null) {
      account
          .subaccount()
          .setFindings(account.state().findings().withRefusedTarget(slice.target()));
    } else if (last.status() != Order.Status.OPEN && last.fill().quantity().signum() == 0) {
      onRefused(last);
    }
  }

  private Order prepare(
      ExitReason reason, BigDecimal quantity, BigDecimal price, Order.Kind kind, int leg) {
    Order pending =
        orders
            .exits()
            .order(
                new ExitPlan.Exit(reason, quantity, price),
                kind,
                account.engine().time(),
                account.nextOrderNumber() + leg);
    return broker.prepare(pending).applyTo(pending);
  }

  /** Ends this pass, unless the balance explains the refusal. Then what is left gets the stop. */
  private void onRefused(Order order) {
    BigDecimal shortfall = account.state().shortfall();
    if (!balanceChecked
        && order.status() != Order.Status.UNKNOWN
        && order.status() != Order.Status.PENDING) {
      checkBalance();
    }
    if (account.state().shortfall().compareTo(shortfall) == 0) {
      obstacle = requireNonNullElse(order.note(), "the exchange did not take it");
    }
  }

  /** Notes by how much the exchange account's free balance falls short of the position. */
  private void checkBalance() {
    balanceChecked = true;
    coins.claim(CoinOwnership.unlocked(account.state()));
  }

  /** Why the exits do not rest as they should after this pass, or null if they do. */
  private @Nullable String fault() {
    SymbolState state = account.state();
    ExitPlan.Exit stop = state.exitPlan().stop();
    if (stop == null || covers(state, stop)) {
      return obstacle == null
          ? refusedTargetFault()
          : "its orders could not be brought up to date: " + obstacle;
    }
    String why = obstacle;
    if (why == null && broker.maxStops() == 0) {
      why = "this market takes no stop orders";
    } else if (why == null
        && state.hasOrder(order -> state.isClosing(order) && !order.restsForExits())) {
      why = "another closing order of the run holds a part of the position";
    }
    return "its stop at %s is not resting on the exchange (%s), so it is checked each minute"
        .formatted(
            Decimals.plain(stop.price()),
            requireNonNullElse(
                why, "the market or the account does not allow it for all of the position"));
  }

  private @Nullable String refusedTargetFault() {
    BigDecimal refused = account.state().findings().refusedTarget();
    return refused == null
            || account.exitPlan().targets().stream()
                .noneMatch(target -> target.price().compareTo(refused) == 0)
        ? null
        : "the exchange refused its target at %s, so that target and any beyond it are checked each minute"
            .formatted(Decimals.plain(refused));
  }

  private boolean isTriggered() {
    Protection protection = account.state().protection();
    return protection != null && protection.due() != null;
  }
}
