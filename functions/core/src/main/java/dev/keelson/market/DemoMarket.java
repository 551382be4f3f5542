package dev.keelson.market;

import dev.keelson.text.Times;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A made-up market. Its price is a function of a fixed seed, the symbol and the time, so every
 * process sees the same history without storing any.
 *
 * <p>The logarithm of the price is a sum of random curves, each twice as slow and 1.4 times as
 * large as the one before, which gives it the roughness of a random walk.
 */
public final class DemoMarket implements Market {
  private static final long SEED = 1859;
  private static final int CURVES = 18;
  private static final double SMALLEST_SWING = 0.0007;
  private static final int SAMPLES_PER_CANDLE = 12;

  /**
   * The typical price of each asset, in dollars. Any other asset gets a price derived from its
   * name.
   */
  private static final Map<String, Double> LEVELS =
      Map.of(
          "BTC", 30_000.0, "DEMO", 30_000.0, "ETH", 2_000.0, "SOL", 100.0, "LTC", 80.0, "LINK",
          15.0, "XRP", 0.6, "DOGE", 0.1);

  /** The seed of each curve, and last that of the volume. */
  private final long[] streams = new long[CURVES + 1];

  private final double middlePrice;
  private final double ticksPerUnit;

  public DemoMarket(Symbol symbol) {
    long seed = SEED + symbol.toString().hashCode();
    Arrays.setAll(streams, curve -> new SplittableRandom(seed * (CURVES + 1) + curve).nextLong());
    middlePrice = level(symbol.base()) / LEVELS.getOrDefault(symbol.quote(), 1.0);
    ticksPerUnit = StrictMath.pow(10, Math.max(2, 4 - Math.floor(StrictMath.log10(middlePrice))));
  }

  private static double level(String asset) {
    return LEVELS.getOrDefault(
        asset, StrictMath.pow(10, new SplittableRandom(asset.hashCode()).nextDouble(0, 3)));
  }

  @Override
  public Candles candles(Interval interval, long time, int count) {
    CandlesBuilder candles = new CandlesBuilder(count);
    long length = interval.millis();
    Walk walk = new Walk();
    for (long start = interval.floor(time) - count * length;
        candles.size() < count;
        start += length) {
      double open = walk.price(start);
      double high = open;
      double low = open;
      double close = open;
      for (int sample = 1; sample <= SAMPLES_PER_CANDLE; sample++) {
        close = walk.price(start + length * sample / SAMPLES_PER_CANDLE);
        high = Math.max(high, close);
        low = Math.min(low, close);
      }
      candles.add(start, open, high, low, close, volume(start, length));
    }
    return candles.build(interval);
  }

  @Override
  public double ticker(TickerField field, long time) {
    return field == TickerField.VOLUME
        ? volume(Interval.H1.floor(time), Times.DAY)
        : new Walk().price(time);
  }

  /**
   * Computes prices at rising times. It caches each curve's two surrounding knots, which change
   * rarely for a slow curve.
   */
  private final class Walk {
    private final long[] ends = new long[CURVES];
    private final double[] before = new double[CURVES];
    private final double[] after = new double[CURVES];

    Walk() {
      Arrays.fill(ends, Long.MIN_VALUE);
    }

    double price(long time) {
      double logarithm = 0;
      double swing = SMALLEST_SWING;
      for (int curve = 0; curve < CURVES; curve++, swing *= 1.4) {
        long period = Times.MINUTE << curve;
        if (time >= ends[curve]) {
          long knot = Math.floorDiv(time, period);
          ends[curve] = (knot + 1) * period;
          before[curve] = random(curve, knot);
          after[curve] = random(curve, knot + 1);
        }
        double along = (double) (time - ends[curve] + period) / period;
        logarithm += swing * ((1 - along) * before[curve] + along * after[curve]);
      }
      return Math.rint(middlePrice * StrictMath.exp(logarithm) * ticksPerUnit) / ticksPerUnit;
    }
  }

  private double volume(long start, long length) {
    return Math.rint((2 + random(CURVES, start)) * length / Times.MINUTE * 1000) / 1000;
  }

  /** Returns a curve's value at a knot, from -1 to 1. */
  private double random(int curve, long knot) {
    return new SplittableRandom(streams[curve] + knot).nextDouble() * 2 - 1;
  }
}
