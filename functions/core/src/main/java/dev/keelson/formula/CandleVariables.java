package dev.keelson.formula;

import dev.keelson.indicator.CandlePattern;
import dev.keelson.indicator.CandleValue;
import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.IndicatorTypes;
import dev.keelson.market.CandleField;
import dev.keelson.series.ConstantSeries;
import dev.keelson.series.ElementwiseSeries;
import dev.keelson.series.Operation;
import java.util.List;
import java.util.stream.Stream;

/** The built-in variables for each candle's prices and volume, and for candlestick patterns. */
final class CandleVariables {
  private static final Indicator OPEN = new CandleValue(CandleField.OPEN);
  private static final Indicator HIGH = new CandleValue(CandleField.HIGH);
  private static final Indicator LOW = new CandleValue(CandleField.LOW);
  private static final Indicator CLOSE = new CandleValue(CandleField.CLOSE);

  static final List<Builtin> SERIES =
      List.of(
          series("open", "The candle's first price.", OPEN),
          series("high", "Its highest price.", HIGH),
          series("low", "Its lowest price.", LOW),
          series("close", "Its last price.", CLOSE),
          series(
              "volume", "How much of the base asset traded.", new CandleValue(CandleField.VOLUME)),
          series("hl2", "The mean of high and low.", mean("hl2", HIGH, LOW)),
          series(
              "hlc3",
              "The mean of high, low and close.",
              new CandleValue(CandleField.TYPICAL_PRICE)),
          series("ohlc4", "The mean of all four prices.", mean("ohlc4", OPEN, HIGH, LOW, CLOSE)),
          series(
              "tr",
              "The true range: high less low, widened to the previous close.",
              IndicatorTypes.TRUE_RANGE));

  static final List<Builtin> PATTERNS =
      Stream.of(CandlePattern.values())
          .map(
              pattern ->
                  Builtin.variable(
                      pattern.label(),
                      pattern.description(),
                      call -> call.seriesTerm(ValueType.BOOLEAN, pattern)))
          .toList();

  private CandleVariables() {}

  private static Builtin series(String name, String description, Indicator column) {
    return Builtin.variable(name, description, call -> call.seriesTerm(ValueType.NUMBER, column));
  }

  private static Indicator mean(String name, Indicator... prices) {
    Indicator sum =
        Stream.of(prices)
            .reduce((a, b) -> new ElementwiseSeries(name, Operation.ADD, List.of(a, b)))
            .orElseThrow();
    return new ElementwiseSeries(
        name, Operation.DIVIDE, List.of(sum, new ConstantSeries(prices.length)));
  }
}
