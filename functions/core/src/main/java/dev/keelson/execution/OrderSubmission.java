package dev.keelson.execution;

import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Size;
import dev.keelson.ledger.Timing;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Takes one request to its order. What the order replaces is cancelled only once it may go out. */
record OrderSubmission(SymbolAccount account, OrderSender sender, OrderRequest request) {
  /** Returns the order, or nothing if the position is already where the request wants it. */
  Optional<Order> run() throws Refusal {
    Optional<Order> deferred = deferredClose();
    if (deferred.isPresent()) {
      Order close = sender.send(deferred.get());
      withdrawEntries(close);
      sender.cancelIfAllowed(
          account.openOrders(open -> open.side() != close.side() && replaces(open)));
      return Optional.of(close);
    }
    SymbolState state = account.state();
    List<Order> replaced = state.orders(this::replaces);
    SymbolState without = replaced.isEmpty() ? state : state.without(replaced::contains);
    Optional<Order> sized = size(without);
    if (sized.isEmpty()) {
      sender.cancelIfAllowed(replaced);
      requireNoDoubt();
      return sized;
    }
    Order order = sized.get();
    for (Order old : replaced) {
      if (isEqual(old, order)) {
        return Optional.of(old);
      }
    }
    if (order.kind() == Order.Kind.MARKET && !order.isEntry()) {
      withdrawEntries(order);
    }
    new RiskGate(account, without).check(order, request.decision());
    if (!replaced.isEmpty()) {
      account.engine().gate().check();
      List<Order> after = sender.cancel(replaced);
      if (!account.position().equals(state.position())
          || (closesOrReverses() && after.stream().anyMatch(Order::mayTrade))) {
        return afterFailedCancel(after);
      }
    }
    return Optional.of(sender.send(order));
  }

  private Optional<Order> size(SymbolState state) throws Refusal {
    return new OrderSizer(account, state, request, account.nextOrderNumber()).order();
  }

  /**
   * Makes the order for a request to close everything, when all that there may be is an entry whose
   * fate is in doubt. The order waits as pending, and then closes whatever that entry has opened.
   * The same request again gets the order that is already waiting.
   */
  private Optional<Order> deferredClose() {
    SymbolState state = account.state();
    if (state.openOrders().isEmpty() || request.kind() != Order.Kind.MARKET) {
      return Optional.empty();
    }
    return ClosingOrder.entryInDoubt(state)
        .filter(entry -> closesAll(entry.side().opposite()))
        .map(
            entry ->
                state
                    .firstOrder(
                        order ->
                            order.side() != entry.side() && order.status() == Order.Status.PENDING)
                    .orElseGet(() -> closeOf(entry)));
  }

  private boolean closesAll(Side closingSide) {
    return request.amount() instanceof OrderAmount.Sized sized
        ? sized.side() == closingSide
            && sized.size().unit() == Size.Unit.PERCENT
            && sized.size().amount().compareTo(Decimals.HUNDRED) == 0
        : ((OrderAmount.TargetPosition) request.amount()).amount().signum() == 0;
  }

  private Order closeOf(Order entry) {
    return Order.pending(
        entry.symbol(),
        request.origin(),
        account.nextOrderNumber(),
        entry.side().opposite(),
        Order.Kind.MARKET,
        entry.quantity(),
        entry.price(),
        new Purpose(request.decision().source(), Purpose.Effect.REDUCES, request.name(), null),
        Timing.decided(request.decision().time()));
  }

  /**
   * Goes on after a replaced order has traded, or could not be cancelled. A closing order is sized
   * again for what is left. Any other order could trade twice, and is refused.
   */
  private Optional<Order> afterFailedCancel(List<Order> replaced) throws Refusal {
    if (closesOrReverses()) {
      Optional<Order> again = size(account.state().withOrders(List.of()));
      if (again.isEmpty() || !again.get().isEntry()) {
        return again.isEmpty() ? again : Optional.of(sender.send(again.get()));
      }
    }
    throw new Refusal(
        Refusal.Reason.ORDER_UNKNOWN,
        "order "
            + replaced.get(0).id()
            + ", which it replaces, has just traded or is not known to have ended");
  }

  /**
   * Refuses if the position only seems to be on target, because a market order may have moved it.
   */
  private void requireNoDoubt() throws Refusal {
    List<Order> doubtful = account.openOrders(order -> order.leavesDoubt() && overrules(order));
    if (!doubtful.isEmpty()
        && !sender.cancel(doubtful).stream().allMatch(OrderSubmission::neverTraded)) {
      throw new Refusal(
          Refusal.Reason.ORDER_UNKNOWN,
          "the fate of order " + doubtful.get(0).id() + " has to be settled first");
    }
  }

  private static boolean neverTraded(Order simulated) {
    return simulated.placement() == null && simulated.status() == Order.Status.CANCELLED;
  }

  /**
   * Whether this request's target takes the place of an earlier market order. A stop still goes.
   */
  private boolean overrules(Order earlier) {
    return request.kind() == Order.Kind.MARKET
        && request.amount() instanceof OrderAmount.TargetPosition
        && earlier.kind() == Order.Kind.MARKET
        && !earlier.isProtective();
  }

  /** Whether this request replaces an open order. An entry's exits are not dropped for none. */
  private boolean replaces(Order open) {
    if (open.isExit() || open.kind() == Order.Kind.MARKET) {
      return open.status() == Order.Status.PENDING
          && overrules(open)
          && (open.purpose().exits() == null || request.exits() != null || closesOrReverses());
    }
    return (request.name() != null && request.name().equals(open.purpose().name()))
        || closesOrReverses();
  }

  /** Whether the request goes to a position of 0, or across 0, at the market. */
  private boolean closesOrReverses() {
    return request.kind() == Order.Kind.MARKET
        && request.amount() instanceof OrderAmount.TargetPosition target
        && (target.amount().signum() == 0
            || target.amount().signum() == -account.position().direction());
  }

  private boolean isEqual(Order old, Order order) {
    BigDecimal size =
        request.amount() instanceof OrderAmount.TargetPosition ? old.remaining() : old.quantity();
    return old.side() == order.side()
        && old.kind() == order.kind()
        && old.isProtective() == order.isProtective()
        && (old.kind() == Order.Kind.MARKET || old.price().compareTo(order.price()) == 0)
        && size.compareTo(order.quantity()) == 0
        && Objects.equals(old.purpose().exits(), order.purpose().exits())
        && !old.timing().isOver(account.engine().now());
  }

  /**
   * Gives up the market entries that have not gone out, so that none follows this closing order.
   */
  private void withdrawEntries(Order closing) {
    sender.cancel(
        account.openOrders(
            entry ->
                entry.status() != Order.Status.OPEN
                    && entry.kind() == Order.Kind.MARKET
                    && entry.isEntry()
                    && entry.side() != closing.side()));
  }
}
