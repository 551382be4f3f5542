package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.util.Arrays;

/** A series with the same number at every candle. */
public record ConstantSeries(double value) implements Indicator {
  @Override
  public int history() {
    return 1;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] values = new double[candles.size()];
    Arrays.fill(values, value);
    return values;
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Decimals.plain(Decimals.of(value));
  }
}
