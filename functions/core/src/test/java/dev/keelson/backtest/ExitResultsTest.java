package dev.keelson.backtest;

import static dev.keelson.fixture.Series.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExitResultsTest {
  /** Each spans 4%. Only the first has the volume at which the strategy buys. */
  private static final Candles EVEN =
      Series.of(row(100, 102, 98, 100, 1), row(100, 102, 98, 100, 2), row(100, 102, 98, 100, 2));

  private static Performance run(String exits, Candles candles) {
    String order = "{type: order-placer, side: buy, quantity: 2, exits: {%s}}".formatted(exits);
    return Backtest.forChart(
        Trial.scenario(Trial.strategy("volume == 1", order), candles, Terms.DEFAULT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stop: 3%   | the stop (3.00%) is narrower than a typical candle (4.00%)
          stop: 96.5 | the stop (3.50%) is narrower than a typical candle (4.00%)
          trail: 2.5 | the trail (2.50%) is narrower than a typical candle (4.00%)
          """)
  void aNarrowExitIsWarnedOf(String exits, String warning) {
    assertThat(ExitWarnings.of(run(exits, EVEN))).singleElement().asString().startsWith(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          23000 | stop: 2                   | the stop is a price of 2, which is 99.99% below the entry at 23000; if you meant 2%, write it with the % sign
          23000 | trail: 2                  | the trail is a distance of 2, which is less than 0.02% of the entry at 23000; if you meant 2%, write it with the % sign
          23000 | trail: 5%, trail_after: 1 | trail_after is a price of 1, which is 99.99% below the entry at 23000; if you meant 1%, write it with the % sign
          0.1   | targets: [{price: 3}]     | the target is a price of 3, which is 2900% above the entry at 0.1; if you meant 3%, write it with the % sign
          23000 | stop: 2300                | the stop is a price of 2300, which is 90% below the entry at 23000
          23000 | stop: 2301                |
          23000 | stop: 95%, trail: 500     |
          """)
  void aLevelThatIsSurelyAMistakeIsWarnedOfOnce(double price, String exits, String warning) {
    String order =
        "{type: order-placer, side: buy, quote_quantity: 10, exits: {%s}}".formatted(exits);
    Performance result =
        Backtest.run(
            Trial.scenario(
                Trial.strategy("close > 0", order),
                Series.flat(price, price, price),
                Terms.DEFAULT));

    assertThat(result.orders()).hasSizeGreaterThan(1);
    assertThat(ExitWarnings.of(result)).isEqualTo(Stream.ofNullable(warning).toList());
  }

  @Test
  void aWideOneIsNot() {
    assertThat(ExitWarnings.of(run("stop: 95, trail: 5%", EVEN))).isEmpty();
  }

  @Test
  void anAmbiguousCandleSuggestsFinerOnesOnThePageToo() {
    Performance result = run("stop: 1%, targets: [{price: 1%}]", EVEN);

    assertThat(Chart.report(result, List.of()).get("warnings").toString())
        .contains("1 candle reached both a stop and a target", "finer candles");
  }

  @Test
  void theChartHasTheLevelsThatHeldInEachCandle() {
    Candles candles =
        Series.of(
            row(100, 100, 100, 100, 1),
            row(100, 106, 100, 106, 2),
            row(106, 115, 106, 115, 2),
            row(115, 115, 90, 90, 2),
            row(90, 90, 90, 90, 2));
    Performance result =
        run("trail: 10, targets: [{price: 105}, {price: 120}], move_stop: break-even", candles);

    assertThat(Chart.of(result, 100).get("exits").toString().replace("\"", ""))
        .isEqualTo(
            "{stop:[null,90.0,100.0,105.0,null],targets:[[null,105.0,120.0,120.0,null],[null,120.0,null,null,null]]}");
  }
}
