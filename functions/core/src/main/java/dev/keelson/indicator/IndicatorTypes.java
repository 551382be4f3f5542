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

  /** The true range, which is the ATR of length 1. */
  public static final Indicator TRUE_RANGE = new Atr(1);

  /** The indicators that only formulas have, or whose parameters differ in formulas. */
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
