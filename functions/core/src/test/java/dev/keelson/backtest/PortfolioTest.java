package dev.keelson.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.Series;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioTest {
  /**
   * The cooldown outlasts a position and the longest gap. In a portfolio a sale waits out a gap
   * with its position still held, so an entry decided in that gap would differ from the symbol's
   * own run.
   */
  private static final String FIXED_STAKES =
      """
      strategies:
        leave:
          candle_interval: 1h
          tools: [position > 0, "close < sma(close, 12)"]
          outcomes: [{type: position-setter, quantity: 0}]
        enter:
          candle_interval: 2h
          tools: [position == 0, "close > sma(close, 4)", {type: cooldown, duration: 30h}]
          outcomes:
            - type: order-placer
              side: buy
              quantity: 1
              exits: {stop: 1.5%, trail: 2%, targets: [{price: 1%, percent: 50}], max_age: 7h}
      """;

  private static final String ROTATION =
      """
      strategies:
        leave:
          candle_interval: 1h
          tools: [position > 0, "rank(roc(close, 3)) > 2"]
          outcomes: [{type: position-setter, percent: 0}]
        enter:
          candle_interval: 1h
          tools: ["sma(rank(roc(close, 3)), 2) <= 2", 'ema(close / of("A_USD", close), 3) > 0']
          outcomes: [{type: position-setter, percent: 45, tolerance: 5, exits: {stop: 2%}}]
      """;
  private static final String BUY = "[{type: order-placer, side: buy, quantity: 1}]";

  private static Track track(String base, Candles candles) {
    return new Track(new Symbol(base, "USD"), candles, 0, Terms.DEFAULT);
  }

  private static Performance run(String config, Limits limits, List<Track> tracks) {
    return Backtest.run(scenario(config, limits, tracks));
  }

  private static Scenario scenario(String config, Limits limits, List<Track> tracks) {
    return new Scenario(
        ConfigReader.read(config),
        tracks,
        BigDecimal.valueOf(1_000_000),
        limits,
        null,
        Spread.NONE);
  }

  private static Limits places(int count) {
    return new Limits(null, null, null, null, null, count);
  }

  private static String strategy(String tool, String outcomes) {
    return "candle_interval: 1h\ntools: ['" + tool + "']\noutcomes: " + outcomes;
  }

  /** Each order's hour and base asset. */
  private static List<String> bought(Performance result) {
    return result.orders().stream()
        .map(
            order ->
                (order.origin().time() - Series.START) / Times.HOUR
                    + result.scenario().symbolOf(order).base())
        .toList();
  }

  private static Candles without(Candles candles, int from, int to) {
    CandlesBuilder rest = new CandlesBuilder(candles.size());
    IntStream.range(0, candles.size())
        .filter(i -> i < from || i >= to)
        .forEach(i -> rest.add(candles, i));
    return rest.build(candles.interval());
  }

  private static List<Track> ragged(long seed) {
    return List.of(
        track("A", Series.walk(seed, 300, 100)),
        track("B", Series.walk(seed + 1, 300, 100).slice(41, 300)),
        track("C", Series.walk(seed + 2, 300, 100).slice(0, 220)),
        track("D", without(without(Series.walk(seed + 3, 300, 100), 150, 163), 70, 71)));
  }

  @ParameterizedTest
  @ValueSource(longs = {10, 20, 30, 40, 50})
  void withCashToSpareTheOrdersAreThoseOfItsSymbolsOneByOne(long seed) {
    List<Track> tracks = ragged(seed);
    JsonNode together = run(FIXED_STAKES, Limits.NONE, tracks).toJson();

    BigDecimal profit = BigDecimal.ZERO;
    for (Track track : tracks) {
      Performance alone = run(FIXED_STAKES, Limits.NONE, List.of(track));
      String symbol = track.symbol().toString();
      assertThat(
              together
                  .get("orders")
                  .valueStream()
                  .filter(order -> order.get("symbol").asText().equals(symbol))
                  .<JsonNode>map(order -> order.<ObjectNode>deepCopy().without("symbol")))
          .isNotEmpty()
          .containsExactlyElementsOf(alone.toJson().get("orders"));
      BigDecimal own = alone.finalEquity().subtract(alone.scenario().budget());
      assertThat(new BigDecimal(together.at("/metrics/symbols/" + symbol + "/profit").asText()))
          .isEqualByComparingTo(own);
      profit = profit.add(own);
    }
    assertThat(new BigDecimal(together.get("final_equity").asText()))
        .isEqualByComparingTo(profit.add(BigDecimal.valueOf(1_000_000)));
  }

  /** The next candle's open is kept, since it is the price of the last cycle's orders. */
  @ParameterizedTest
  @ValueSource(ints = {60, 110, 200})
  void noSymbolsLaterCandlesChangeAnEarlierDecision(int kept) {
    List<Track> tracks = ragged(kept);
    Candles own = tracks.get(0).candles();
    Candles other = Series.walk(7, 300, 100);
    CandlesBuilder changed = new CandlesBuilder(300);
    IntStream.range(0, kept).forEach(i -> changed.add(own, i));
    changed.add(own.openTime(kept), own.open(kept), own.high(kept) * 2, 1, 2, 1);
    IntStream.range(kept + 1, 300).forEach(i -> changed.add(other, i));
    List<Track> altered = new ArrayList<>(tracks);
    altered.set(0, track("A", changed.build(Interval.H1)));
    List<JsonNode> before = new ArrayList<>();
    List<JsonNode> after = new ArrayList<>();

    Backtest.run(scenario(ROTATION, places(2), tracks), before::add);
    Backtest.run(scenario(ROTATION, places(2), altered), after::add);

    assertThat(after.subList(0, kept)).isEqualTo(before.subList(0, kept));
    assertThat(after).isNotEqualTo(before);
  }

  @Test
  void aSymbolInAGapCountsAtItsLastPriceWhenAnotherIsSized() {
    Terms free = Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);
    Performance result =
        run(
            strategy("position == 0", "[{type: position-setter, percent: 25}]"),
            Limits.NONE,
            List.of(
                new Track(
                    new Symbol("A", "USD"),
                    without(Series.flat(10, 10, 10, 10, 90), 2, 4),
                    0,
                    free),
                new Track(
                    new Symbol("B", "USD"), Series.flat(10, 10, 10, 10, 10).slice(2, 5), 0, free)));

    assertThat(bought(result)).containsExactly("1A", "3B");
    assertThat(result.orders().get(1).quantity()).isEqualByComparingTo("25000");
  }

  @Test
  void anOpenEntryOrderHoldsAPlace() {
    Performance result =
        run(
            strategy(
                "true",
                "[{type: order-placer, side: buy, quantity: 1, limit_price: 1, name: low}]"),
            places(1),
            List.of(track("A", Series.flat(10, 10)), track("B", Series.flat(10, 10))));

    assertThat(bought(result)).containsExactly("1A");
    assertThat(result.failures())
        .singleElement()
        .satisfies(
            failure -> {
              assertThat(failure.code()).isEqualTo("max_open_positions");
              assertThat(failure.count()).isEqualTo(2);
              assertThat(failure.message()).startsWith("B_USD: ");
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rank(close) == 1                           | 1A 2B 3C 4A
      rank(close)[1] == 1                        | 2A 3B 4C
      rank(close + position) == 1                | 1A 2A 3C 4A
      crossunder(rank(close), 2)                 | 2B 4A
      close > of("B_USD", close)                 | 3C 4A
      sma(close - of("A_USD", close), 2) > 0     | 2B 3B
      of("A_USD", close)[2] == 10 and close < 10 | 3A 4B
      open_positions < 2                         | 1A 1B
      """)
  void formulasReadTheOtherSymbols(String tool, String expected) {
    List<Track> tracks =
        List.of(
            track("A", Series.flat(10, 10, 9, 30)),
            track("B", Series.flat(10, 10.5, 10, 5)),
            track("C", Series.flat(1, 1, 20, 5).slice(2, 4)));
    String config = strategy(tool, BUY);

    assertThat(bought(run(config, Limits.NONE, tracks))).containsExactly(expected.split(" ", -1));
  }

  @Test
  void aStrategyRunsOnlyOnItsOwnSymbolsAndAnEndedOneKeepsItsLastPrice() {
    Terms free = Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);
    Performance result =
        run(
            "strategies: {only: {symbols: [B_USD], candle_interval: 1h, tools: [position == 0], outcomes: "
                + BUY
                + "}}",
            Limits.NONE,
            List.of(
                new Track(new Symbol("A", "USD"), Series.flat(10, 10, 10, 10, 30), 0, free),
                new Track(new Symbol("B", "USD"), Series.flat(10, 10, 15), 0, free)));

    assertThat(bought(result)).containsExactly("1B");
    assertThat(result.finalEquity()).isEqualByComparingTo("1000005");
    assertThat(result.buyAndHoldPercent()).isEqualByComparingTo("125");
    JsonNode report = Chart.report(result, List.of());
    assertThat(report.at("/portfolio/held").valueStream().map(JsonNode::asInt))
        .containsExactly(1_000_000, 1_000_000, 1_250_000, 1_250_000, 2_250_000);
    assertThat(report.at("/charts/B_USD/equity").valueStream().map(JsonNode::asInt))
        .containsExactly(1_000_000, 1_000_000, 1_000_005);
  }
}
