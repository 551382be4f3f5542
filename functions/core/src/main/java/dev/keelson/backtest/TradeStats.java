package dev.keelson.backtest;

import static java.math.BigDecimal.ZERO;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.account.Trade;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of some round trips. An open position counts as a trade at the last close, so that
 * a strategy cannot hide a loss by never closing it. What is undefined is NaN.
 *
 * @param trades how many there are, the open ones included
 * @param grossProfit the sum of the winning trades' profits, after fees
 * @param grossLoss the same for the losing trades. It is zero or negative
 */
@Internal
public record TradeStats(
    int trades, int open, int won, int lost, BigDecimal grossProfit, BigDecimal grossLoss) {
  public static final TradeStats NONE = new TradeStats(0, 0, 0, 0, ZERO, ZERO);

  /** A profit that is this many digits below the entries' value is a trace of rounding. */
  private static final int ROUNDING_DIGITS = 12;

  private static final MathContext AMOUNT_DIGITS = new MathContext(10);

  /** The statistics of all of a result's trades. A sweep works them out for each variant. */
  public static TradeStats of(Performance result) {
    TradeStats stats = NONE;
    for (int track = 0; track < result.deals().size(); track++) {
      stats = stats.plusTrack(result, track);
    }
    return stats;
  }

  /** The statistics of one symbol, by the index of its track. */
  public static TradeStats of(Performance result, int track) {
    return NONE.plusTrack(result, track);
  }

  /** 1 for a trade that won, -1 for one that lost, and 0 for one that broke even. */
  static int outcome(Trade trade) {
    BigDecimal trace = trade.entryValue().scaleByPowerOfTen(-ROUNDING_DIGITS);
    return trade.profit().abs().compareTo(trace) <= 0 ? 0 : trade.profit().signum();
  }

  public BigDecimal profit() {
    return grossProfit.add(grossLoss);
  }

  public double winRatePercent() {
    return ratio(100.0 * won, trades);
  }

  public double profitFactor() {
    return ratio(Decimals.toDouble(grossProfit), -Decimals.toDouble(grossLoss));
  }

  public double averageWin() {
    return ratio(Decimals.toDouble(grossProfit), won);
  }

  public double averageLoss() {
    return ratio(Decimals.toDouble(grossLoss), lost);
  }

  /** The mean profit of a trade. */
  public double expectancy() {
    return ratio(Decimals.toDouble(profit()), trades);
  }

  public ObjectNode toJson() {
    return Json.object()
        .put("trades", trades)
        .put("open", open)
        .put("won", won)
        .put("lost", lost)
        .put("win_rate_percent", Metrics.text(winRatePercent()))
        .put("profit_factor", Metrics.text(profitFactor()))
        .put("profit", Decimals.plain(profit()))
        .put("average_win", amount(averageWin()))
        .put("average_loss", amount(averageLoss()))
        .put("expectancy", amount(expectancy()));
  }

  TradeStats plus(Trade trade, boolean isOpen) {
    int outcome = outcome(trade);
    return new TradeStats(
        trades + 1,
        isOpen ? open + 1 : open,
        outcome > 0 ? won + 1 : won,
        outcome < 0 ? lost + 1 : lost,
        outcome > 0 ? grossProfit.add(trade.profit()) : grossProfit,
        outcome < 0 ? grossLoss.add(trade.profit()) : grossLoss);
  }

  /** Rounds to significant digits, since an amount in BTC may be far below a ten-thousandth. */
  static @Nullable String amount(double value) {
    return Double.isFinite(value) ? Decimals.plain(Decimals.of(value).round(AMOUNT_DIGITS)) : null;
  }

  private TradeStats plusTrack(Performance result, int track) {
    TradeStats stats = this;
    for (Trade trade : result.deals().get(track).trades()) {
      stats = stats.plus(trade, false);
    }
    Optional<Trade> held = result.openTrade(result.scenario().tracks().get(track));
    return held.isPresent() ? stats.plus(held.get(), true) : stats;
  }

  private static double ratio(double top, double bottom) {
    return bottom > 0 ? top / bottom : Double.NaN;
  }
}
