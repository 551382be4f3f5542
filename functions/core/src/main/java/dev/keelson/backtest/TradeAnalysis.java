package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.account.PositionSide;
import dev.keelson.account.Trade;
import dev.keelson.result.Deals;
import dev.keelson.result.Execution;
import dev.keelson.result.Leg;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A result's round trips in detail. It reads every candle in which a position was held, so only a
 * result that is shown gets one, and a sweep's variants do not.
 */
@Internal
public final class TradeAnalysis {
  /** The closed trades in the order in which they ended, and then the open positions. */
  private final List<RoundTrip> trips = new ArrayList<>();

  private final TradeStats stats;

  public TradeAnalysis(Performance result) {
    List<Leg> legs = result.legs();
    for (int i = 0; i < legs.size(); i++) {
      addTrips(
          legs.get(i), result.deals().get(i), result.openTrade(result.scenario().tracks().get(i)));
    }
    trips.sort(
        Comparator.comparing(RoundTrip::isOpen).thenComparingLong(trip -> trip.trade().exitedAt()));
    stats = TradeStats.of(result);
  }

  public TradeStats stats() {
    return stats;
  }

  public List<RoundTrip> closed() {
    return trips.stream().filter(trip -> !trip.isOpen()).toList();
  }

  public List<RoundTrip> open() {
    return trips.stream().filter(RoundTrip::isOpen).toList();
  }

  public Map<String, TradeStats> byExitReason() {
    return grouped(trip -> trip.trade().reason());
  }

  public Map<String, TradeStats> byEntryStrategy() {
    return grouped(RoundTrip::entryStrategy);
  }

  public Map<String, TradeStats> bySide() {
    return grouped(trip -> trip.trade().side().spelling());
  }

  /** The mean of the trades' profits, each as a percentage of its entries' value. */
  public double expectancyPercent() {
    return percents().average().orElse(Double.NaN);
  }

  public double averageHours() {
    return trips.stream().mapToDouble(RoundTrip::hours).average().orElse(Double.NaN);
  }

  public double longestHours() {
    return trips.stream().mapToDouble(RoundTrip::hours).max().orElse(Double.NaN);
  }

  /** The most trades that lost one after the other. */
  public int longestLosingStreak() {
    int longest = 0;
    int streak = 0;
    for (RoundTrip trip : trips) {
      streak = TradeStats.outcome(trip.trade()) < 0 ? streak + 1 : 0;
      longest = Math.max(longest, streak);
    }
    return longest;
  }

  /** The value of {@code metrics.trade_stats}. */
  ObjectNode toJson() {
    ObjectNode json =
        stats
            .toJson()
            .put("expectancy_percent", Metrics.text(expectancyPercent()))
            .put("best_percent", Metrics.text(percents().max().orElse(Double.NaN)))
            .put("worst_percent", Metrics.text(percents().min().orElse(Double.NaN)))
            .put("longest_losing_streak", longestLosingStreak())
            .put("average_hours", Metrics.text(averageHours()))
            .put("longest_hours", Metrics.text(longestHours()))
            .put("average_win_hours", Metrics.text(averageHoursOf(1)))
            .put("average_loss_hours", Metrics.text(averageHoursOf(-1)));
    addGroups(json.putArray("by_exit_reason"), byExitReason());
    addGroups(json.putArray("by_entry_strategy"), byEntryStrategy());
    addGroups(json.putArray("by_side"), bySide());
    return json;
  }

  /** Pairs each trade of one market with its fills. */
  private void addTrips(Leg leg, Deals deals, Optional<Trade> open) {
    List<Trade> trades = Stream.concat(deals.trades().stream(), open.stream()).toList();
    List<Execution> fills = leg.executions();
    BigDecimal position = BigDecimal.ZERO;
    int next = 0;
    for (int i = 0; i < trades.size(); i++) {
      Trade trade = trades.get(i);
      int direction = trade.side() == PositionSide.LONG ? 1 : -1;
      boolean beganByReversal =
          next > 0 && position.signum() == direction && trades.get(i - 1).side() != trade.side();
      if (!beganByReversal && next < deals.fillsThrough(i)) {
        position = position.add(signedQuantity(fills.get(next++)));
      }
      Execution opening = fills.get(next - 1);
      Excursion excursion = new Excursion(leg.candles(), opening, position.abs());
      for (; next < deals.fillsThrough(i); next++) {
        excursion.moveTo(fills.get(next));
        position = position.add(signedQuantity(fills.get(next)));
      }
      boolean isOpen = i == deals.trades().size();
      if (isOpen) {
        excursion.moveToLastClose();
      }
      trips.add(
          new RoundTrip(
              trade,
              isOpen,
              opening.order(),
              excursion.runUpPercent(),
              excursion.drawdownPercent()));
    }
  }

  private static BigDecimal signedQuantity(Execution execution) {
    return execution.order().side().signed(execution.order().fill().quantity());
  }

  private Map<String, TradeStats> grouped(Function<RoundTrip, String> name) {
    Map<String, TradeStats> groups = new TreeMap<>();
    for (RoundTrip trip : trips) {
      String key = name.apply(trip);
      groups.put(key, groups.getOrDefault(key, TradeStats.NONE).plus(trip.trade(), trip.isOpen()));
    }
    return groups;
  }

  private DoubleStream percents() {
    return trips.stream().mapToDouble(trip -> trip.trade().profitPercent().doubleValue());
  }

  private double averageHoursOf(int outcome) {
    return trips.stream()
        .filter(trip -> TradeStats.outcome(trip.trade()) == outcome)
        .mapToDouble(RoundTrip::hours)
        .average()
        .orElse(Double.NaN);
  }

  private static void addGroups(ArrayNode list, Map<String, TradeStats> groups) {
    groups.forEach((name, stats) -> list.addObject().put("name", name).setAll(stats.toJson()));
  }
}
