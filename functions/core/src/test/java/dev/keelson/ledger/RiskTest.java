package dev.keelson.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.market.Candles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The budget is 1000, and there is no fee. Cycles start at 01:00 UTC. */
class RiskTest {
  private static final Terms FREE = Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);
  private static final String BUY = "{type: order-placer, side: buy, quantity: 1}";
  private static final String SELL = "{type: order-placer, side: sell, quantity: 0.5}";

  /** For each cycle, "ok" or the code of each outcome. */
  private static List<String> results(String outcomes, Limits limits, double... closes) {
    Scenario plain =
        Trial.scenario(Trial.strategy(Trial.PERMIT, outcomes), Series.flat(closes), FREE);
    List<String> results = new ArrayList<>();
    Backtest.run(
        new Scenario(
            plain.config(), plain.candles(), 0, plain.symbol(), plain.budget(), FREE, limits, null),
        report ->
            results.add(
                report
                    .at("/strategies/0/outcomes")
                    .valueStream()
                    .map(outcome -> outcome.path("error").asText("ok").replaceAll(".*\\(|\\)", ""))
                    .collect(Collectors.joining(" "))));
    return results;
  }

  private static double[] then(double[] start, int length) {
    return IntStream.range(0, length)
        .mapToDouble(i -> start[Math.min(i, start.length - 1)])
        .toArray();
  }

  @Test
  void anOrderAboveTheLargestValueIsRefused() {
    assertThat(results(BUY, new Limits(BigDecimal.TEN, null, null, null), 10, 10, 11))
        .containsExactly("ok", "max_order_value", "max_order_value");
  }

  @Test
  void theCountOfOrdersStartsAgainAtMidnight() {
    List<String> results =
        results(BUY, new Limits(null, 2, null, null), then(new double[] {1}, 26));
    assertThat(IntStream.range(0, 26).filter(i -> results.get(i).equals("ok")))
        .containsExactly(0, 1, 23, 24);
  }

  @Test
  void aDailyLossStopsBuyingForTheDayAndNeverASale() {
    List<String> results =
        results(
            BUY + "," + SELL,
            new Limits(null, null, Loss.parse("20"), null),
            then(new double[] {100, 100, 100, 50}, 24));
    assertThat(results.subList(0, 3)).containsOnly("ok ok");
    assertThat(results.get(3)).isEqualTo("max_daily_loss ok");
    assertThat(results.get(23)).isEqualTo("ok ok");
  }

  @Test
  void aDrawdownIsMeasuredFromTheHighestEquity() {
    // Equity at each close: 1000, 1000, 1000, 1300, and then 1150, which is 11.5% below.
    assertThat(
            results(
                    BUY,
                    new Limits(null, null, null, Loss.parse("10%")),
                    100,
                    100,
                    100,
                    250,
                    200,
                    200)
                .subList(3, 6))
        .startsWith("ok")
        .endsWith("max_drawdown");
  }

  @ParameterizedTest
  @CsvSource({
    "stop-loss, false, 100 100 120 108 91 90, 5, 90",
    "stop-loss, true, 100 100 120 109 108 90, 4, 108",
    "take-profit, false, 100 100 109 110 50 50, 3, 110",
    "take-profit, true, 100 100 105 90 130 117, 5, 117"
  })
  void anExitPermitsAtItsTarget(
      String type, boolean trailing, String closes, int cycle, String target) {
    String config =
        """
        strategies:
          exit: {candle_interval: 1h, tools: [{type: %s, percent: 10, trailing: %s}], outcomes: [{type: placeholder}]}
          enter: {candle_interval: 1h, tools: [{type: position, condition: {type: constant, target: 0, operator: eq}}], outcomes: [%s]}
        """
            .formatted(type, trailing, BUY);
    Candles candles =
        Series.flat(
            Arrays.stream(closes.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
    Trial trial = Trial.of(config, candles);

    assertThat(trial.permits().indexOf(true)).isEqualTo(cycle);
    assertThat(trial.tool(cycle, 0).get("target").asText()).isEqualTo(target);
    assertThat(trial.reports).isEqualTo(Trial.backtest(config, candles));
  }

  @Test
  void theEntryIsTheAverageOfTheBuys() {
    String buys = "{type: order-placer, side: buy, quote_quantity: 100}";
    assertThat(Trial.ofOutcomes(buys, Series.flat(1, 10, 40, 25)).account.position().entryPrice())
        .isEqualByComparingTo(
            new BigDecimal("400").divide(new BigDecimal("20.5"), MathContext.DECIMAL64));
  }
}
