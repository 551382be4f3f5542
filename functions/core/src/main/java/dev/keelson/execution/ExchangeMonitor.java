package dev.keelson.execution;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitPlan;
import dev.keelson.ledger.Order;
import dev.keelson.market.Candles;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Polls real orders at their exchange. It also watches any stop or target that is not resting
 * there, by the ticker and the candles of the latest minutes.
 */
record ExchangeMonitor(ExchangeBroker broker, CoinOwnership coins) implements OrderMonitor {
  /** A level that the price touched longer ago than this, and has left, is not acted on. */
  private static final long LOOKBACK = 3 * Times.MINUTE;

  @Override
  public void poll(OrderManager orders, long now) {
    SymbolAccount account = orders.account();
    ExitPlan before = account.exitPlan();
    try {
      // The open orders go first, since their fills change the balance that can prove an order
      // lost.
      pollOrders(account, Order.Status.OPEN);
      pollOrders(account, Order.Status.UNKNOWN);
    } catch (Unavailable failure) {
      watchStop(orders, before, now);
      throw failure;
    }
    watchStop(orders, before, now);
    int direction = account.position().direction();
    orders
        .exits()
        .takeTargets(
            target ->
                pricesFor(target, account, before, now)
                    .anyMatch(price -> price.compareTo(target) == direction));
    coins.reconcile();
    account.subaccount().setPolledUntil(Times.floor(now, Times.MINUTE));
  }

  @Override
  public void reconcileExits(OrderManager orders) {
    coins.noteOpening();
    if (orders.account().state().needsPolling()) {
      new RestingExits(orders, broker, coins).reconcile();
    }
  }

  /** A strategy's sale on an account of its own is left for the exchange to refuse. */
  @Override
  public Optional<BigDecimal> closableQuantity(Order closing, BigDecimal expected) {
    return closing.isProtective() || coins.isShared() ? coins.claim(expected) : Optional.empty();
  }

  private void pollOrders(SymbolAccount account, Order.Status status) {
    List<Order> sent = account.openOrders(order -> order.status() == status);
    List<ExecutionReport> reports = sent.isEmpty() ? List.of() : broker.poll(sent);
    for (int i = 0; i < reports.size(); i++) {
      account.apply(sent.get(i), reports.get(i));
    }
  }

  private static void watchStop(OrderManager orders, ExitPlan before, long now) {
    SymbolAccount account = orders.account();
    ExitPlan.Exit stop = account.exitPlan().stop();
    int direction = account.position().direction();
    if (stop != null
        && !RestingExits.covers(account.state(), stop)
        && pricesFor(stop.price(), account, before, now)
            .anyMatch(price -> price.compareTo(stop.price()) != direction)) {
      orders.exits().trigger(stop.reason());
    }
  }

  /**
   * The prices by which a level is judged. For a level that this poll's fills have moved, that is
   * the ticker alone, since the candles have prices from before the fill.
   */
  private static Stream<BigDecimal> pricesFor(
      BigDecimal level, SymbolAccount account, ExitPlan before, long now) {
    boolean unchanged =
        Stream.concat(Stream.ofNullable(before.stop()), before.targets().stream())
            .anyMatch(exit -> exit.price().compareTo(level) == 0);
    return unchanged
        ? pricesSinceLastPoll(account, now)
        : Stream.of(Decimals.of(account.market().ticker(TickerField.LAST, now)));
  }

  /** The ticker, and the highs and lows since the last poll if the candles can be had. */
  private static Stream<BigDecimal> pricesSinceLastPoll(SymbolAccount account, long now) {
    SymbolState state = account.state();
    long since = Math.max(state.polledUntil(), requireNonNull(state.protection()).since());
    Position.Entry entry = state.position().lastEntry();
    long from = Math.max(entry == null ? since : Math.max(since, entry.cycle()), now - LOOKBACK);
    List<Double> prices = new ArrayList<>();
    prices.add(account.market().ticker(TickerField.LAST, now));
    try {
      Candles minutes = account.market().tradedBetween(from, now);
      for (int i = minutes.openedBefore(from); i < minutes.size(); i++) {
        prices.addAll(List.of(minutes.high(i), minutes.low(i)));
      }
    } catch (Unavailable silent) {
      return prices.stream().map(Decimals::of);
    }
    return prices.stream().map(Decimals::of);
  }
}
