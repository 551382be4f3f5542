package dev.keelson.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.backtest.Metrics;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.TradeStats;
import dev.keelson.result.Deals;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep keeps of one backtest.
 *
 * @param buyAndHoldAfterWarmUpPercent NaN if the warm-up never ended
 * @param tradeStats by round trip. Null in a score that a program made from its metrics alone
 */
public record Score(
    BigDecimal finalEquity,
    double returnPercent,
    double buyAndHoldPercent,
    int orders,
    Metrics metrics,
    double buyAndHoldAfterWarmUpPercent,
    @Internal @Nullable TradeStats tradeStats) {
  @Internal
  public Score {}

  public Score(
      BigDecimal finalEquity,
      double returnPercent,
      double buyAndHoldPercent,
      int orders,
      Metrics metrics,
      double buyAndHoldAfterWarmUpPercent) {
    this(
        finalEquity,
        returnPercent,
        buyAndHoldPercent,
        orders,
        metrics,
        buyAndHoldAfterWarmUpPercent,
        null);
  }

  public Score(
      BigDecimal finalEquity,
      double returnPercent,
      double buyAndHoldPercent,
      int orders,
      Metrics metrics) {
    this(finalEquity, returnPercent, buyAndHoldPercent, orders, metrics, buyAndHoldPercent);
  }

  /** What variants are ranked by. */
  public enum Rank implements Spelled {
    RETURN,
    SHARPE,
    SORTINO,
    PROFIT_FACTOR,
    /** The maximum drawdown, the smallest first. */
    DRAWDOWN;

    /**
     * Returns the order of scores: the best first, then those whose metric is undefined, and last
     * those without an order.
     */
    public Comparator<Score> order() {
      return Comparator.<Score, Boolean>comparing(score -> score.orders > 0)
          .thenComparingDouble(
              score -> Double.isNaN(of(score)) ? Double.NEGATIVE_INFINITY : of(score))
          .thenComparing(Score::finalEquity)
          .reversed();
    }

    /** Returns the metric's name in a score's JSON. */
    String field() {
      return switch (this) {
        case RETURN -> "return_percent";
        case SHARPE -> "sharpe";
        case SORTINO -> "sortino";
        case PROFIT_FACTOR -> "profit_factor";
        case DRAWDOWN -> "max_drawdown_percent";
      };
    }

    /** Returns the metric's value from a score's JSON. */
    JsonNode valueIn(JsonNode score) {
      return (this == PROFIT_FACTOR ? score.path("trade_stats") : score).path(field());
    }

    private double of(Score score) {
      return switch (this) {
        case RETURN -> score.returnPercent;
        case SHARPE -> score.metrics.sharpe();
        case SORTINO -> overLosses(score.metrics.sortino(), score.returnPercent > 0);
        case PROFIT_FACTOR ->
            score.tradeStats == null
                ? overLosses(score.metrics.profitFactor(), score.metrics.winRatePercent() > 0)
                : overLosses(score.tradeStats.profitFactor(), score.tradeStats.won() > 0);
        case DRAWDOWN -> -score.metrics.maxDrawdownPercent();
      };
    }

    /**
     * Returns a ratio to losses. For a gain without any loss the ratio is undefined, and counts as
     * infinite.
     */
    private static double overLosses(double ratio, boolean gained) {
      return Double.isNaN(ratio) && gained ? Double.POSITIVE_INFINITY : ratio;
    }
  }

  static Score of(Performance result, Metrics metrics) {
    return new Score(
        result.finalEquity(),
        result.returnPercent().doubleValue(),
        result.buyAndHoldPercent().doubleValue(),
        result.deals().stream().mapToInt(Deals::size).sum(),
        metrics,
        result.buyAndHoldAfterWarmUpPercent().map(BigDecimal::doubleValue).orElse(Double.NaN),
        TradeStats.of(result));
  }

  /** Returns how many round trips there were, open positions included. */
  int trades() {
    return tradeStats == null ? metrics.trades() : tradeStats.trades();
  }

  public ObjectNode toJson() {
    ObjectNode json =
        Json.object()
            .put("final_equity", Decimals.plain(finalEquity))
            .put("return_percent", Metrics.text(returnPercent))
            .put("buy_and_hold_percent", Metrics.text(buyAndHoldPercent))
            .put("orders", orders);
    metrics.addTo(json);
    json.put("buy_and_hold_after_warm_up_percent", Metrics.text(buyAndHoldAfterWarmUpPercent));
    return tradeStats == null ? json : json.set("trade_stats", tradeStats.toJson());
  }
}
