package dev.keelson.paper;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.SymbolState;
import dev.keelson.execution.ExecutionReport;
import dev.keelson.execution.OrderManager;
import dev.keelson.execution.SymbolAccount;
import dev.keelson.exits.Protection;
import dev.keelson.exits.Trail;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fills what one candle reaches, in the order that the price meets it. The price is assumed to go
 * from the open to the nearer extreme, then to the other extreme, and then to the close.
 */
final class CandleMatcher {
  private final OrderManager orders;
  private final SymbolAccount account;
  private final PaperBroker broker;
  private final Supplier<Triggers> triggers;
  private final long openTime;
  private final long closeTime;

  /** The turning points of the price that are still to come. */
  private final Deque<BigDecimal> path = new ArrayDeque<>();

  private BigDecimal price;
  private boolean atOpen = true;
  private boolean ambiguous;

  /** Whether targets wait for the stop, because this candle reaches both. */
  private boolean stopGoesFirst;

  private int fills;

  /** The turning points after the last entry in this candle that brought exits, if one did. */
  private @Nullable List<BigDecimal> pathSinceEntry;

  CandleMatcher(
      OrderManager orders,
      PaperBroker broker,
      Supplier<Triggers> triggers,
      Candles candles,
      int index) {
    this.orders = orders;
    this.broker = broker;
    this.triggers = triggers;
    account = orders.account();
    openTime = candles.openTime(index);
    closeTime = candles.closeTime(index);
    price = Decimals.of(candles.open(index));
    BigDecimal high = Decimals.of(candles.high(index));
    BigDecimal low = Decimals.of(candles.low(index));
    boolean highFirst = high.subtract(price).compareTo(price.subtract(low)) < 0;
    path.addAll(
        List.of(
            price,
            highFirst ? high : low,
            highFirst ? low : high,
            Decimals.of(candles.close(index))));
  }

  void run() {
    account.openOrders(this::waitedForThisOpen).forEach(this::fillAtOpen);
    while (!path.isEmpty()) {
      for (Trigger next = nextMet(); next != null; next = nextMet()) {
        meet(next);
      }
      price = path.removeFirst();
      atOpen = false;
    }
    if (ambiguous) {
      account.engine().account().countAmbiguousCandle(account.member().symbol());
    }
    showTrailPricesSinceEntry();
    orders.exits().moveStop();
  }

  /**
   * Whether an order was placed while its market was closed, and this candle opens the market
   * again.
   */
  private boolean waitedForThisOpen(Order order) {
    Long sentAt = order.timing().sentAt();
    return order.status() == Order.Status.OPEN
        && order.kind() != Order.Kind.STOP
        && sentAt != null
        && sentAt < openTime
        && (order.awaitsOpen()
            || (account.market().nextTradeAt(sentAt) == openTime
                && account.market().awaitsOpen(sentAt)));
  }

  /**
   * Fills a market order, or a limit that is marketable, at the open. An earlier fill may have
   * ended it.
   */
  private void fillAtOpen(Order waited) {
    Order order = account.state().order(waited.number());
    if (order == null) {
      return;
    }
    BigDecimal quote = account.market().spread().beside(price, order.side().sign());
    if (order.kind() == Order.Kind.MARKET) {
      fill(order, broker.takerPrice(order.side(), price));
    } else if (order.price().compareTo(quote) != -order.side().sign()) {
      fill(order, quote);
    }
  }

  /**
   * The first trigger on the way to the next turning point. Of equals, the exits' stop is first.
   */
  private @Nullable Trigger nextMet() {
    Trigger first = null;
    for (Trigger trigger : triggers.get().all()) {
      boolean met = trigger.isMetAt(price) || trigger.isMetAt(path.getFirst());
      boolean counts = trigger.from() <= openTime && !(stopGoesFirst && trigger.isTarget());
      if (met && counts && (first == null || comesBefore(trigger, first))) {
        first = trigger;
      }
    }
    return first;
  }

  private boolean comesBefore(Trigger one, Trigger other) {
    if (one.direction() != other.direction()) {
      return one.isMetAt(price) && !other.isMetAt(price);
    }
    return one.price().compareTo(other.price()) == -one.direction();
  }

  private void meet(Trigger trigger) {
    boolean passed = trigger.isMetAt(price);
    if (trigger.exit() != null && !(atOpen && passed) && reachesOtherExit(trigger)) {
      ambiguous = true;
      if (trigger.isTarget() && account.terms().intrabar() == Terms.Intrabar.STOP_FIRST) {
        stopGoesFirst = true;
        return;
      }
    }
    price = passed ? price : trigger.price();
    fill(
        trigger.order() != null
            ? trigger.order()
            : orders.exits().order(requireNonNull(trigger.exit()), trigger.kind(), openTime),
        trigger.kind() == Order.Kind.STOP
            ? broker.takerPrice(trigger.side(), price)
            : trigger.price());
  }

  /** Fills as much of an order as the account allows, and cancels what that fill has ended. */
  private void fill(Order order, BigDecimal fillPrice) {
    Order fitted = fitted(order, fillPrice);
    if (fitted.quantity().signum() <= 0) {
      cancel(order.awaitsOpen() ? order.with(order.timing().cancelledFrom(openTime)) : order);
      return;
    }
    account.apply(order, broker.filled(fitted, fillPrice, openTime, ++fills));
    if (order.purpose().exits() != null) {
      pathSinceEntry = new ArrayList<>(path);
      stopGoesFirst = false;
    }
    account.openOrders(open -> open.timing().isOver(openTime)).forEach(this::cancel);
  }

  private void cancel(Order order) {
    account.apply(order, ExecutionReport.of(order, Order.Status.CANCELLED));
  }

  private boolean reachesOtherExit(Trigger exit) {
    for (Trigger other : triggers.get().all()) {
      if (other.exit() != null && other.kind() != exit.kind()) {
        for (BigDecimal point : path) {
          if (other.isMetAt(point)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * Cuts an order to what can be filled. Exits may have closed what a closing order was for. A gap
   * may take an entry past its own reservation, and the entry must not spend another order's.
   */
  private Order fitted(Order order, BigDecimal fillPrice) {
    SymbolState state = account.state();
    BigDecimal most = state.position().closableBy(order.side());
    if (order.isEntry()) {
      if (order.kind() == Order.Kind.LIMIT) {
        return order;
      }
      SymbolState others =
          state.withOrders(
              state.orders(other -> other.isEntry() && other.number() != order.number()));
      most = most.max(account.buyingPower(others, order.side(), fillPrice).maxQuantity());
    }
    return most.compareTo(order.quantity()) < 0
        ? order.amended(state.instrument().roundDown(most), order.price())
        : order;
  }

  /** Shows the trail this candle's prices after the entry. It goes by whole candles otherwise. */
  private void showTrailPricesSinceEntry() {
    Protection protection = account.state().protection();
    Trail trail = protection == null ? null : protection.trail();
    if (pathSinceEntry != null && protection != null && trail != null) {
      for (BigDecimal seen : pathSinceEntry) {
        trail = trail.seeing(seen, account.position().direction());
      }
      account.subaccount().setProtection(protection.with(trail, closeTime));
    }
  }
}
