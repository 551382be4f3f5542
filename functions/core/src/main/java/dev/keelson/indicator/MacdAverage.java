package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.text.Spelled;
import java.util.List;

/** One of the two averages of a {@link Macd}, read that many candles back. */
record MacdAverage(Indicator average, int offset) {
  /** The kinds of moving average that a MACD can use. */
  enum Method implements Spelled {
    SIMPLE,
    EXPONENTIAL,
    DOUBLE_EXPONENTIAL,
    WEIGHTED,
    HULL;

    Indicator of(CandleField field, int length) {
      return switch (this) {
        case SIMPLE -> new Sma(field, length);
        case EXPONENTIAL -> new Ema(field, length);
        case DOUBLE_EXPONENTIAL -> new Dema(field, length);
        case WEIGHTED -> new Wma(field, length);
        case HULL -> new Hma(field, length);
      };
    }
  }

  private static final Field<Method> TYPE =
      Field.optional("type", Types.oneOf(Method.values()), "How it averages.")
          .orElse(Method.EXPONENTIAL);

  static final Shape<MacdAverage> SHAPE =
      Shape.of(
          "average",
          "A moving average.",
          List.of(
              TYPE, IndicatorFields.FIELD_OR_CLOSE, IndicatorFields.LENGTH, IndicatorFields.OFFSET),
          values ->
              new MacdAverage(
                  values
                      .get(TYPE)
                      .of(
                          values.get(IndicatorFields.FIELD_OR_CLOSE),
                          values.get(IndicatorFields.LENGTH)),
                  values.get(IndicatorFields.OFFSET)));

  static MacdAverage emaOfClose(int length) {
    return new MacdAverage(new Ema(CandleField.CLOSE, length), 0);
  }

  int history() {
    return average.history() + offset;
  }

  int wanted() {
    return average.wanted() + offset;
  }

  double[] compute(Candles candles) {
    double[] values = average.compute(candles);
    int first = history() - 1;
    return Columns.of(values.length, i -> i < first ? Double.NaN : values[i - offset]);
  }

  String label() {
    return average.label() + (offset == 0 ? "" : "[" + offset + "]");
  }
}
