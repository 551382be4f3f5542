package dev.keelson.candlefile;

import dev.keelson.Internal;
import dev.keelson.market.Symbol;
import dev.keelson.step.CandleFields;
import dev.keelson.strategy.Config;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a backtest needs of its candle files, where they leave a choice.
 *
 * @param step the longest time, in milliseconds, of which all the config's intervals are multiples
 * @param quote the quote asset for tickers that name none, such as {@code AAPL}
 */
@Internal
public record CandleNeeds(long step, String quote) {
  /** The needs without a config, for which the finest candles are taken. */
  public static CandleNeeds of(@Nullable Symbol chosen) {
    return new CandleNeeds(1, chosen == null ? "USD" : chosen.quote());
  }

  /** The needs of a config. The symbol is the one that a person chose, if any. */
  public static CandleNeeds of(Config config, @Nullable Symbol chosen) {
    long step =
        Stream.concat(
                config.strategies().values().stream()
                    .flatMap(
                        strategy -> Stream.of(strategy.interval().millis(), strategy.period())),
                config.findings().notes(CandleFields.OwnInterval.class).stream()
                    .map(note -> note.fact().interval().millis()))
            .map(BigInteger::valueOf)
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .longValue();
    Symbol first = config.symbols().isEmpty() ? null : config.symbols().get(0);
    return new CandleNeeds(step, of(chosen == null ? first : chosen).quote());
  }
}
