package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.result.Deals;
import dev.keelson.result.EquityCurve;
import dev.keelson.result.Returns;
import dev.keelson.text.Decimals;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of a run. One that is undefined, such as a win rate without trades, is NaN.
 *
 * @param trades the fills that reduced a position, each measured against its average cost, fees
 *     included
 */
public record Metrics(
    double maxDrawdownPercent,
    double sharpe,
    double sortino,
    int trades,
    double winRatePercent,
    double profitFactor,
    double exposurePercent) {
  public static Metrics of(List<Deals> markets, EquityCurve curve) {
    Returns returns = curve.returns();
    double yearly = returns.mean() * Math.sqrt(curve.returnsPerYear());
    int trades = 0;
    int wins = 0;
    double won = 0;
    double lost = 0;
    for (Deals deals : markets) {
      for (double profit : deals.realizedPnls()) {
        trades++;
        wins += profit > 0 ? 1 : 0;
        won += Math.max(profit, 0);
        lost += Math.max(-profit, 0);
      }
    }
    return new Metrics(
        100 * returns.maxDrawdown(),
        ratio(yearly, returns.deviation()),
        ratio(yearly, returns.downside()),
        trades,
        ratio(100.0 * wins, trades),
        ratio(won, lost),
        100 * curve.exposure());
  }

  /** Formats a metric to four decimals, or returns null if it is undefined. */
  public static @Nullable String text(double value) {
    return Double.isFinite(value)
        ? Decimals.plain(Decimals.of(value).setScale(4, RoundingMode.HALF_EVEN))
        : null;
  }

  public void addTo(ObjectNode json) {
    json.put("max_drawdown_percent", text(maxDrawdownPercent))
        .put("sharpe", text(sharpe))
        .put("sortino", text(sortino))
        .put("trades", trades)
        .put("win_rate_percent", text(winRatePercent))
        .put("profit_factor", text(profitFactor))
        .put("exposure_percent", text(exposurePercent));
  }

  private static double ratio(double top, double bottom) {
    return bottom > 0 ? top / bottom : Double.NaN;
  }
}
