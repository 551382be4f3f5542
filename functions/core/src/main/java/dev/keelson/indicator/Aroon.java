package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import dev.keelson.text.Spelled;
import java.util.List;

/**
 * Tushar Chande's Aroon: 100 at a new high (low), falling to 0 when that is n candles old.
 *
 * <p>Known as {@code AROON} and {@code AROONOSC} in TA-Lib.
 */
record Aroon(int length, Output output) implements Indicator {
  enum Output implements Spelled {
    UP,
    DOWN,
    OSCILLATOR
  }

  private static final Field<Integer> LENGTH = IndicatorFields.LENGTH.orElse(14);
  private static final Field<Output> OUTPUT = IndicatorFields.output(Output.values());

  static final IndicatorType TYPE =
      IndicatorType.of(
              "aroon",
              "How recent the highest high and the lowest low are.",
              List.of(LENGTH, OUTPUT),
              values -> new Aroon(values.get(LENGTH), values.get(OUTPUT)))
          .signedFor(OUTPUT, Output.OSCILLATOR);

  @Override
  public int history() {
    return length + 1;
  }

  @Override
  public double[] compute(Candles candles) {
    int[] highest = RollingExtremes.highest(candles.column(CandleField.HIGH), length + 1);
    int[] lowest = RollingExtremes.lowest(candles.column(CandleField.LOW), length + 1);
    return Columns.of(
        candles.size(),
        i -> {
          int steps =
              switch (output) {
                case UP -> length - (i - highest[i]);
                case DOWN -> length - (i - lowest[i]);
                case OSCILLATOR -> highest[i] - lowest[i];
              };
          return 100.0 * steps / length;
        });
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("aroon", length, output);
  }
}
