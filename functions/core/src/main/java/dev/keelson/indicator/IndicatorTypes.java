package dev.keelson.indicator;

import java.util.List;
import java.util.stream.Stream;

/** The registry of indicators. */
public final class IndicatorTypes {
  public static final List<IndicatorType> ALL =
      List.of(
          Hma.TYPE,
          Sma.TYPE,
          Ema.TYPE,
          Wma.TYPE,
          Dema.TYPE,
          Rsi.TYPE,
          Cci.TYPE,
          Roc.TYPE,
          Macd.TYPE,
          Bollinger.TYPE,
          Stochastic.TYPE,
          StochasticRsi.TYPE,
          Aroon.TYPE,
          Adx.TYPE,
          Supertrend.TYPE,
          Atr.TYPE,
          Vwap.TYPE,
          Obv.TYPE,
          Mfi.TYPE,
          CandleValue.TYPE);

  /** Wilder's average of one range is that range. */
  public static final Indicator TRUE_RANGE = new Atr(1);

  /** Those that no tool has, or that formulas write in another way than their tool. */
  private static final List<IndicatorType> FORMULA_ONLY =
      List.of(
          Rma.TYPE,
          Tema.TYPE,
          Stdev.TYPE,
          HighestLowest.HIGHEST,
          HighestLowest.LOWEST,
          Sum.TYPE,
          Change.TYPE,
          WilliamsR.TYPE,
          Sar.TYPE,
          Macd.OF_ONE_FIELD);

  private IndicatorTypes() {}

  public static IndicatorType inFormulas(String type) {
    return Stream.concat(FORMULA_ONLY.stream(), ALL.stream())
        .filter(kind -> kind.shape().name().equals(type))
        .findFirst()
        .orElseThrow();
  }
}
