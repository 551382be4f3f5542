package dev.keelson.execution;

import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Exits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Manages one symbol's orders. It carries out what steps ask for, and between their requests it
 * polls the open orders, keeps the exits up, and sends what is waiting.
 */
public final class OrderManager implements Trader {
  private final SymbolAccount account;
  private final ExecutionEngine engine;
  private final OrderSender sender;
  private final ExitManager exits;
  private final OrderMonitor monitor;

  /** Why the market could not be opened for this cycle, or null if it is connected. */
  private final @Nullable Unavailable disconnected;

  private @Nullable Unavailable outage;

  OrderManager(SymbolAccount account, OrderMonitor monitor, @Nullable Unavailable disconnected) {
    this.account = account;
    this.monitor = monitor;
    this.disconnected = disconnected;
    engine = account.engine();
    sender = new OrderSender(account, monitor);
    exits = new ExitManager(account, sender);
  }

  public SymbolAccount account() {
    return account;
  }

  public ExitManager exits() {
    return exits;
  }

  OrderSender sender() {
    return sender;
  }

  /** Why the latest poll failed, which leaves the position out of date. Null if it did not. */
  public @Nullable Unavailable outage() {
    return outage;
  }

  /** Throws if no order could be sized now, because the market is not connected or has no price. */
  public void requirePrice() {
    requireConnected();
    account.market().ticker(TickerField.LAST, engine.time());
  }

  @Override
  public Optional<Order> submit(OrderRequest request) throws Refusal {
    requireConnected();
    Optional<Order> order;
    try {
      order = new OrderSubmission(account, sender, request).run();
    } catch (Refusal refusal) {
      // The stop may have been taken off the exchange to make room for the refused order.
      reconcile();
      throw refusal;
    }
    reconcile();
    return order;
  }

  /** All entries enter the account before any is sent, so the first save has them all. */
  @Override
  public List<Order> submitEntries(List<OrderRequest> requests) throws Refusal {
    requirePrice();
    engine.gate().check();
    SymbolState state = account.state();
    List<Order> entries = new ArrayList<>();
    for (OrderRequest request : requests) {
      long number = account.nextOrderNumber() + entries.size();
      Order entry =
          new OrderSizer(account, state, request, number)
              .order()
              .filter(Order::isEntry)
              .orElseThrow(
                  () ->
                      new Refusal(
                          Refusal.Reason.BELOW_MINIMUM,
                          "below the minimum: an entry's share of the stake is too small"));
      List<Order> earlier = Stream.concat(state.openOrders().stream(), entries.stream()).toList();
      new RiskGate(account, state.withOrders(earlier)).check(entry, request.decision());
      entries.add(entry);
    }
    new RiskGate(account, state).checkDailyOrders(entries.size());
    entries.forEach(account::record);
    List<Order> sent = entries.stream().map(sender::sendOrReject).toList();
    reconcile();
    return sent;
  }

  @Override
  public List<Order> cancel(List<Order> orders) throws Refusal {
    List<Order> after = sender.cancelIfAllowed(orders);
    if (!after.isEmpty()) {
      reconcile();
    }
    return after;
  }

  @Override
  public void changeExits(Exits change) {
    exits.change(change);
    reconcile();
  }

  @Override
  public void closePosition() {
    // An entry whose fate is in doubt, or whose cancel has failed, may still open the position.
    for (Order entry : account.state().openOrders()) {
      Purpose purpose = entry.purpose();
      if (purpose.exits() != null) {
        account.record(
            entry.with(
                new Purpose(
                    purpose.source(), purpose.effect(), purpose.name(), purpose.exits().atOnce())));
      }
    }
    if (account.state().protection() == null) {
      close(new OrderSource.Exit(ExitReason.CLOSE));
    } else {
      // The exits try again each minute until the position is closed.
      exits.trigger(ExitReason.CLOSE);
      exits.closeIfTriggered();
      reconcile();
    }
  }

  @Override
  public Optional<Order> placedBy(Origin origin) {
    return engine.changedOrders().stream()
        .filter(order -> order.origin().equals(origin))
        .findFirst();
  }

  /** Books what has happened to the orders and the exits, and sends what is waiting. */
  public void poll() {
    outage = null;
    if (hasWork() && isConnected()) {
      pollMonitor();
      exits.advance(engine.now());
      sender.sendPending();
      reconcile();
    }
  }

  /** Whether a poll at this cycle's time would have anything to look at. */
  public boolean hasWork() {
    // In a portfolio, another symbol's close is no moment at which anything happens to this one.
    return isWatched()
        && !(account.member().suffixed() && account.market().isPaused(engine.time()));
  }

  /**
   * Cancels the orders and closes the position at the market. The stop rests until that goes out.
   */
  void close(OrderSource source) {
    if ((account.position().direction() == 0 && account.state().isFlat()) || !isConnected()) {
      return;
    }
    Predicate<Order> closes = order -> order.isProtective() && ExitManager.serves(order, source);
    pollMonitor();
    if (engine.gate().isOpen()) {
      sender.cancel(account.openOrders(closes.or(Order::restsForExits).negate()));
    }
    if (account.state().hasOrder(closes)) {
      sender.sendPending();
    } else if (account.isTradableNow()) {
      sender.sendOrReject(
          exits.marketOrder(source, Purpose.Effect.STOP, account.position().size()));
    } else if (account.state().protection() != null) {
      // No order could close what is left, so its exits would only be refused each minute.
      account.subaccount().setProtection(null);
      account.subaccount().requestCancel(Order::isExit);
    }
    reconcile();
  }

  /**
   * Puts the resting exits back after a close was called off. A stop that was reached meanwhile is
   * taken.
   */
  void restoreExits() {
    if (account.state().protection() != null && isConnected()) {
      pollMonitor();
      sender.cancel(
          account.openOrders(
              order ->
                  order.status() == Order.Status.PENDING
                      && order.purpose().source() instanceof OrderSource.Manual));
      exits.closeIfTriggered();
      if (account
          .state()
          .hasOrder(order -> order.isExit() && order.status() == Order.Status.PENDING)) {
        sender.sendPending();
      }
      reconcile();
    }
  }

  /** Makes the resting orders match the exits, and cancels the orders whose time is over. */
  private void reconcile() {
    if (disconnected == null && isWatched()) {
      monitor.reconcileExits(this);
      if (sender.cancelExpired()) {
        monitor.reconcileExits(this);
      }
    }
  }

  /** A live position is watched even without orders, since its coins can leave the account. */
  private boolean isWatched() {
    return account.state().needsPolling()
        || (account.position().isOpen() && !account.broker().isSimulated());
  }

  private void pollMonitor() {
    try {
      monitor.poll(this, engine.now());
    } catch (Unavailable failure) {
      outage = failure;
    }
  }

  /** Notes the outage of a market that is not connected. Its orders then wait as they are. */
  private boolean isConnected() {
    outage = disconnected != null ? disconnected : outage;
    return disconnected == null;
  }

  private void requireConnected() {
    if (disconnected != null) {
      throw disconnected;
    }
  }
}
