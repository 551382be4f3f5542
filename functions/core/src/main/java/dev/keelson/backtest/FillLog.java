package dev.keelson.backtest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.account.Account;
import dev.keelson.account.AccountState;
import dev.keelson.account.Posting;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import dev.keelson.result.Deals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sorts the postings of a scenario's orders by market. */
final class FillLog {
  private final List<Deals> byTrack = new ArrayList<>();
  private final Map<Symbol, Deals> bySymbol = new HashMap<>();

  FillLog(Scenario scenario) {
    for (Track track : scenario.tracks()) {
      Deals deals = new Deals(track.candles());
      byTrack.add(deals);
      bySymbol.put(track.symbol(), deals);
    }
  }

  /** Rebuilds the log from a finished run's orders, by booking them as the run did. */
  static List<Deals> replayed(Scenario scenario, List<Order> orders) {
    FillLog log = new FillLog(scenario);
    Account account =
        new Account(
            AccountState.opening(
                scenario.budget(), scenario.tracks().stream().map(Track::instrument).toList()));
    IntStream.range(0, orders.size())
        .filter(index -> orders.get(index).status() == Order.Status.FILLED)
        .boxed()
        .sorted(Comparator.comparing(orders::get, bookingOrder(scenario)))
        .forEach(
            index -> {
              Symbol symbol = scenario.symbolOf(orders.get(index));
              log.add(symbol, account.record(orders.get(index).with(symbol)), index);
            });
    return log.byTrack;
  }

  /** Takes a posting. The index is its order's among those of the run. */
  void add(Symbol symbol, Posting posting, int index) {
    requireNonNull(bySymbol.get(symbol)).add(posting, index);
  }

  List<Deals> byTrack() {
    return byTrack;
  }

  /**
   * Sorts orders as the account booked them. A fill inside a candle is booked at its close, before
   * the orders that are placed at that time.
   */
  private static Comparator<Order> bookingOrder(Scenario scenario) {
    return Comparator.<Order>comparingLong(order -> bookedAt(order, scenario))
        .thenComparingInt(
            order -> order.timing().turn() > 0 ? order.timing().turn() : Integer.MAX_VALUE)
        .thenComparingLong(Order::number);
  }

  private static long bookedAt(Order order, Scenario scenario) {
    Timing timing = order.timing();
    if (timing.turn() == 0) {
      return requireNonNullElse(timing.sentAt(), timing.decidedAt());
    }
    Candles candles = scenario.track(scenario.symbolOf(order)).candles();
    return candles.closeTime(candles.closedAt(requireNonNull(timing.filledAt())));
  }
}
