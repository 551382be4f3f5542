package dev.keelson.formula;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.RecordedMarket;
import dev.keelson.market.WindowedMarket;
import dev.keelson.series.OtherSymbols;
import dev.keelson.series.SeriesCache;
import dev.keelson.series.SeriesRequirements;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class FormulaPropertiesTest {
  /** A longer search is {@code -Dformulas=5000}. */
  private static final int FORMULAS = Integer.getInteger("formulas", 150);

  /** With gaps, and with flat stretches, in which a formula may divide by zero. */
  private static final Candles ROUGH = Series.walk(3, 3000, 100);

  private static final Candles SMOOTH = Walks.smooth(2, 120);

  @Test
  void laterCandlesNeverChangeAnEarlierValue() {
    Candles candles = ROUGH.slice(0, 300);
    for (int seed = 0; seed < FORMULAS; seed++) {
      String formula = new RandomFormulas(seed, false).number(4).text();
      Indicator column = Formulas.column(formula);
      double[] whole = column.compute(candles);
      for (int count = 1 + seed % 37; count < candles.size(); count += 37) {
        assertThat(column.compute(candles.slice(0, count)))
            .as("%s on %d candles", formula, count)
            .isEqualTo(Arrays.copyOf(whole, count));
      }
    }
  }

  @Test
  void aLiveWindowGivesTheSameBitsAsTheWholeSeries() {
    Market live = new WindowedMarket(new RecordedMarket(ROUGH));
    int shorter = 0;
    for (int seed = 0; seed < FORMULAS; seed++) {
      String formula = new RandomFormulas(-seed, false).number(4).text();
      Indicator column = Formulas.column(formula);
      Interval interval = seed % 3 == 0 ? Interval.H2 : Interval.H1;
      SeriesCache whole = SeriesCache.over(ROUGH).at(interval);
      for (int i = whole.candles().size() - 2 - seed % 97, n = 0; n < 4; i -= 29, n++) {
        SeriesCache window = window(column, interval, live, whole.candles().closeTime(i));
        double[] values = window.of(column);
        assertThat(Double.valueOf(values[values.length - 1]))
            .as("%s at %d of %s", formula, i, interval)
            .isEqualTo(Double.valueOf(whole.of(column)[i]));
        shorter += values.length <= i && !Double.isNaN(whole.of(column)[i]) ? 1 : 0;
      }
    }
    assertThat(shorter).as("the values that a true window gave").isGreaterThan(2 * FORMULAS);
  }

  @Test
  void liveCyclesReportWhatABacktestReports() {
    Candles candles = ROUGH.slice(0, 150);
    for (int seed = 0; seed < FORMULAS / 10; seed++) {
      String config = Formulas.config(new RandomFormulas(seed, false).truth(2).text());

      assertThat(Trial.of(config, candles).reports)
          .as(config)
          .isEqualTo(Trial.backtest(config, candles));
    }
  }

  @Test
  void aNumberIsWhatAPlainInterpreterGives() {
    int known = 0;
    for (int seed = 0; seed < FORMULAS; seed++) {
      RandomFormulas.Sample sample = new RandomFormulas(seed, true).number(3);
      String config = Trial.strategy(Trial.PERMIT, Formulas.keeping(sample.text()));
      known += assertAgrees(sample, config, report -> report.at("/outcomes/0/values/x"));
    }
    assertThat(known).isGreaterThan(FORMULAS * SMOOTH.size() / 2);
  }

  @Test
  void aTruthIsWhatAPlainInterpreterGives() {
    int known = 0;
    for (int seed = 0; seed < FORMULAS; seed++) {
      RandomFormulas.Sample sample = new RandomFormulas(seed, true).truth(3);
      known +=
          assertAgrees(
              sample, Formulas.config(sample.text()), report -> report.at("/tools/0/permit"));
    }
    assertThat(known).isGreaterThan(FORMULAS * SMOOTH.size() / 2);
  }

  /** Checks both the cycles and the whole column, and gives how many values there were. */
  private static int assertAgrees(
      RandomFormulas.Sample sample, String config, UnaryOperator<JsonNode> result) {
    double[] expected = sample.on(new RandomFormulas.On(SMOOTH, SMOOTH));
    Indicator column = Formulas.column(sample.text());
    double[] whole = column.compute(SMOOTH);
    List<JsonNode> trace = Trial.backtest(config, SMOOTH);
    for (int i = 0; i < expected.length; i++) {
      double inCycle = result.apply(trace.get(i).at("/strategies/0")).asDouble(Double.NaN);
      double inColumn = i < column.history() - 1 ? Double.NaN : whole[i];
      if (!isClose(inCycle, expected[i]) || !isClose(inColumn, expected[i])) {
        throw new AssertionError(
            "%s at %d is %s in a cycle and %s as a column, not %s"
                .formatted(sample, i, inCycle, inColumn, expected[i]));
      }
    }
    return (int) Arrays.stream(expected).filter(Double::isFinite).count();
  }

  private static boolean isClose(double value, double expected) {
    return Double.isNaN(expected)
        ? Double.isNaN(value)
        : Math.abs(value - expected) <= 1e-7 * (1 + Math.abs(expected));
  }

  /** The sheet of a live cycle, which has only the candles that the column asks for. */
  private static SeriesCache window(Indicator column, Interval interval, Market market, long time) {
    Map<Interval, SeriesRequirements> demands = new EnumMap<>(Interval.class);
    Map<Interval, SeriesCache> sheets = new EnumMap<>(Interval.class);
    for (Interval each : Interval.values()) {
      demands.put(
          each,
          new SeriesRequirements(
              each, other -> requireNonNull(demands.get(other)), symbol -> List.of()));
    }
    requireNonNull(demands.get(interval)).add(column, 0);
    demands.forEach(
        (each, demand) -> {
          if (demand.candles() > 0) {
            sheets.put(
                each,
                new SeriesCache(
                    market.candles(each, time, demand.candles()),
                    ColumnStore.UNSHARED,
                    other -> requireNonNull(sheets.get(other)),
                    OtherSymbols.NONE,
                    demand.intermediates()));
          }
        });
    return requireNonNull(sheets.get(interval));
  }
}
