package dev.keelson.serve;

import dev.keelson.market.DemoMarket;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** A made-up channel for the demo, which posts a long call for one coin after another. */
public final class DemoChannel {
  static final String SIGNAL = "made-up-channel";

  static final String FOLLOWER =
      """
      description: Follows the calls that a made-up channel sent to a signal URL, with 1%% of the equity at risk in each.
      symbols: ["*_USDT"]
      candle_interval: 1h
      on_signal: true
      tools:
        - {type: call-matcher, signal: %s, max_age: 5m}
      outcomes:
        - {type: call-follower, risk: 1, move_stop: break-even, max_age: 48h}
      """
          .formatted(SIGNAL);

  /**
   * The time between calls. With it, a coin is called again only after its previous entries and
   * position have expired.
   */
  private static final long PERIOD = 14 * 60 * Times.MINUTE;

  private static final List<String> COINS = List.of("SOL", "ETH", "LINK", "DOGE", "XRP", "LTC");
  private static final MathContext DIGITS = new MathContext(4);

  private DemoChannel() {}

  /** The markets that the channel calls when a run takes any market of this quote asset. */
  public static List<Symbol> markets(String quote) {
    return COINS.stream()
        .filter(coin -> !coin.equals(quote))
        .map(coin -> new Symbol(coin, quote))
        .toList();
  }

  /** The call that the channel posts at this full hour, if any. The markets take turns. */
  public static Optional<String> callAt(long time, List<Symbol> markets) {
    if (time % PERIOD != 0) {
      return Optional.empty();
    }
    Symbol market = markets.get(Math.floorMod(time / PERIOD, markets.size()));
    double price = new DemoMarket(market).ticker(TickerField.LAST, time);
    return Optional.of(
        "#%s/%s long\nEntry: %s - %s\nTargets: %s, %s\nStop: %s"
            .formatted(
                market.base(),
                market.quote(),
                text(0.99 * price),
                text(price),
                text(1.02 * price),
                text(1.04 * price),
                text(0.95 * price)));
  }

  private static String text(double price) {
    return Decimals.plain(Decimals.of(price).round(DIGITS));
  }
}
