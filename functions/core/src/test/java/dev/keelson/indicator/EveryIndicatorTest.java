package dev.keelson.indicator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keelson.fixture.Series;
import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EveryIndicatorTest {
  private static final String ALL = "dev.keelson.indicator.Written#all";

  @Test
  void theseTestsCoverEveryKind() {
    assertThat(Written.all().map(text -> text.split(" ", -1)[0]).distinct())
        .containsExactlyInAnyOrderElementsOf(
            IndicatorTypes.ALL.stream().map(kind -> kind.shape().name()).toList());
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void aLiveWindowGivesTheSameBitsAsTheWholeSeries(String written) {
    assertWindowsAgree(Written.indicator(written), Series.walk(7, 9000, 1e10), 41);
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void theyStillAgreeWhenTradingStopsForLong(String written) {
    assertWindowsAgree(Written.indicator(written), thenFlat(1300, 1500), 13);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ema length=300",
        "cci length=5000",
        "cci field=volume length=700",
        "bb length=5000 output=upper",
        "stoch length=5000",
        "rsi length=1",
        "adx length=1",
        "atr length=1"
      })
  void theyAgreeAtTheExtremesOfLength(String written) {
    assertWindowsAgree(Written.indicator(written), Series.walk(8, 60_000, 100), 2999);
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void noValueDependsOnALaterCandle(String written) {
    Indicator indicator = Written.indicator(written);
    Candles candles = Series.walk(9, 120, 100);
    double[] whole = indicator.compute(candles);
    for (int count = 0; count <= candles.size(); count++) {
      double[] values = indicator.compute(candles.slice(0, count));
      assertThat(values).hasSize(count);
      if (count >= indicator.history()) {
        assertThat(values[count - 1]).isFinite().isEqualTo(whole[count - 1]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sma length=199,",
    "ema length=199,",
    "ema length=5000,",
    "wma length=7,",
    "dema length=33,",
    "vwap length=9,",
    "bb output=upper,",
    "bb output=lower,",
    "supertrend,",
    "macd,0",
    "macd output=signal,0",
    "macd output=histogram,0",
    "cci,0",
    "cci length=99,0",
    "roc,0",
    "atr,0",
    "adx,0",
    "adx output=plus-di,0",
    "obv length=5,0",
    "bb output=width,0",
    "aroon output=oscillator,0",
    "bb output=percent-b,0.5",
    "rsi,50",
    "stoch,50",
    "stoch-rsi,50",
    "mfi,50"
  })
  void aFlatSeriesGivesThePriceOrTheValueAtRest(String written, BigDecimal atRest) {
    Indicator indicator = Written.indicator(written);
    for (String price : List.of("0.00001234", "0.3", "28465.36", "100000")) {
      double[] prices = new double[indicator.wanted() + 50];
      Arrays.fill(prices, Double.parseDouble(price));
      double[] values = indicator.compute(Series.flat(prices));
      assertThat(
              Arrays.stream(values)
                  .skip(indicator.history() - 1L)
                  .distinct()
                  .mapToObj(indicator::decimal)
                  .map(Decimals::plain))
          .containsOnly(atRest == null ? price : atRest.toString());
    }
  }

  @Test
  void rsiKeepsItsValueWhileThePriceStandsStill() {
    double[] values = new Rsi(CandleField.CLOSE, 14).compute(thenFlat(80, 400));
    assertThat(Arrays.copyOfRange(values, 80, 300)).containsOnly(values[79]).doesNotContain(50.0);
    assertThat(values[479]).isEqualTo(50);
  }

  @Test
  void anEmaDoesNotDriftOverAMillionCandles() {
    Candles candles = Series.walk(10, 1_000_000, 100);
    BigDecimal weight =
        BigDecimal.valueOf(2).divide(BigDecimal.valueOf(201), MathContext.DECIMAL128);
    BigDecimal exact = BigDecimal.ZERO;
    for (int i = candles.size() - 6000; i < candles.size(); i++) {
      exact =
          exact.add(
              BigDecimal.valueOf(candles.close(i)).subtract(exact).multiply(weight),
              MathContext.DECIMAL128);
    }
    assertThat(new Ema(CandleField.CLOSE, 200).compute(candles)[candles.size() - 1])
        .isCloseTo(exact.doubleValue(), within(1e-14 * exact.doubleValue()));
  }

  @Test
  void aFewTicksOfALargePriceGiveAnExactRatio() {
    Stochastic stochastic = new Stochastic(1, 1, 1, Stochastic.Output.K);
    double value =
        stochastic.compute(Series.of(Series.row(28465.33, 28465.37, 28465.32, 28465.36, 1)))[0];
    assertThat(stochastic.decimal(value)).isEqualByComparingTo("80");
  }

  /** The counts follow from TradingView's formulas. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hma field=close length=20 | hma(close, 20) | true | 23",
        "dema field=volume length=9 | dema(volume, 9) | false | 17",
        "bb multiplier=2.50 output=upper | bb(close, 20, 2.5, upper) | true | 20",
        "macd output=signal | macd(ema(close, 12), ema(close, 26), 9, signal) | false | 34",
        "stoch-rsi output=d | stoch-rsi(close, 14, 14, 3, 3, d) | false | 32",
        "adx | adx(14, 14, adx) | false | 28",
        "adx output=plus-di | adx(14, 14, plus-di) | false | 15",
        "supertrend | supertrend(10, 3, line) | true | 10"
      })
  void describesItself(String written, String label, boolean onPriceScale, int history) {
    assertThat(Written.indicator(written))
        .extracting(Indicator::label, Indicator::onPriceScale, Indicator::history)
        .containsExactly(label, onPriceScale, history);
  }

  private static void assertWindowsAgree(Indicator indicator, Candles candles, int stride) {
    double[] whole = indicator.compute(candles);
    assertThat(indicator.wanted()).isBetween(indicator.history(), candles.size() / 2);
    for (int end = indicator.wanted(); end <= candles.size(); end += stride) {
      double[] window = indicator.compute(candles.slice(end - indicator.wanted(), end));
      assertThat(window[window.length - 1])
          .as("%s at %d", indicator.label(), end)
          .isFinite()
          .isEqualTo(whole[end - 1]);
    }
  }

  private static Candles thenFlat(int moving, int flat) {
    Candles walk = Series.walk(11, moving, 100);
    double last = walk.close(moving - 1);
    return Series.of(
        IntStream.range(0, moving + flat)
            .mapToObj(
                i ->
                    i < moving
                        ? Series.row(
                            walk.open(i), walk.high(i), walk.low(i), walk.close(i), walk.volume(i))
                        : Series.row(last, last, last, last, 0))
            .toArray(double[][]::new));
  }
}
