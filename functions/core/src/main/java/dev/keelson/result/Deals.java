package dev.keelson.result;

import static java.util.Objects.requireNonNull;

import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.util.ArrayList;
import java.util.List;

/** One market's fills, in the order in which they traded. */
public final class Deals {
  /** Only after the last candle, where there is no next open. */
  private static final int AT_CLOSE = Integer.MAX_VALUE;

  private final Candles candles;
  private final List<Deal> all = new ArrayList<>();
  private int latest;

  public Deals(Candles candles) {
    this.candles = candles;
  }

  /** Takes a filled order, with its index among the run's. They may come in any order. */
  public void add(Order order, int index) {
    latest = candles.closedAt(requireNonNull(order.timing().filledAt()), latest);
    Fill fill = order.fill();
    int sign = order.side().sign();
    Deal deal =
        new Deal(
            index,
            latest,
            turn(order.timing(), latest),
            order.side().signed(fill.quantity()),
            sign * Decimals.toDouble(fill.quantity()),
            sign * Decimals.toDouble(fill.value()) + Decimals.toDouble(fill.fee()));
    int place = all.size();
    while (place > 0 && all.get(place - 1).isAfter(deal)) {
      place--;
    }
    all.add(place, deal);
  }

  public int size() {
    return all.size();
  }

  /** Each with its order, from the list that their indexes are in. */
  public List<Execution> executions(List<Order> orders) {
    return all.stream()
        .map(deal -> new Execution(orders.get(deal.order()), deal.candle()))
        .toList();
  }

  Candles candles() {
    return candles;
  }

  Deal get(int index) {
    return all.get(index);
  }

  private int turn(Timing timing, int candle) {
    return timing.turn() == 0 && timing.decidedAt() > candles.openTime(candle)
        ? AT_CLOSE
        : timing.turn();
  }
}
