package dev.keelson.account;

import static dev.keelson.fixture.Series.row;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Backtests whose cash and trades were worked out by hand. A market order fills at the next open.
 */
class AccountCasesTest {
  private static final Terms FREE = Terms.of(ZERO, ZERO, ZERO);

  private static Performance run(String config, Candles candles, Terms terms) {
    return Backtest.run(Trial.scenario(config, candles, terms));
  }

  private static BigDecimal decimal(JsonNode json, String pointer) {
    return new BigDecimal(json.at(pointer).asText());
  }

  /** The 0.11 that is left at 80 is below the minimum there, but its target can sell it. */
  @Test
  void aRemainderThatItsTargetCanSellStaysInItsTrade() {
    String config =
        """
        strategies:
          enter:
            candle_interval: 1h
            tools: [close == 101]
            outcomes: [{type: order-placer, side: buy, quantity: 1, exits: {targets: [{price: 120}]}}]
          reduce:
            candle_interval: 1h
            tools: [close == 81]
            outcomes: [{type: order-placer, side: sell, quantity: 0.89}]
        """;

    JsonNode result =
        run(
                config,
                Series.flat(101, 100, 81, 80, 110, 120, 120.5),
                Terms.of(ZERO, ZERO, BigDecimal.TEN))
            .toJson();

    assertThat(result.get("trades")).hasSize(1);
    assertThat(result.at("/trades/0/quantity").asText()).isEqualTo("1");
    assertThat(decimal(result, "/trades/0/profit")).isEqualByComparingTo("-15.6");
  }

  @Test
  void aStopBuyInAGapCannotSpendAnotherOrdersReserve() {
    String config =
        Trial.strategy(
            "close == 100",
            """
        {type: order-placer, side: buy, quote_quantity: 500, stop_price: 101},
        {type: order-placer, side: buy, quote_quantity: 500, limit_price: 90}
        """);

    Performance result =
        run(
            config,
            Series.of(
                row(100, 100, 100, 100, 1), row(130, 130, 130, 130, 1), row(95, 95, 85, 88, 1)),
            FREE);

    assertThat(result.orders()).hasSize(2);
    assertThat(result.orders().get(0).fill().value())
        .isBetween(new BigDecimal("499.99"), new BigDecimal("500.0001"));
    assertThat(result.orders().get(1).status()).isEqualTo(Order.Status.FILLED);
    assertThat(decimal(result.toJson(), "/final_equity")).isPositive();
    assertThat(
            result.orders().stream()
                .map(order -> order.fill().value())
                .reduce(ZERO, BigDecimal::add))
        .isLessThanOrEqualTo(BigDecimal.valueOf(1000));
  }

  /**
   * A is sold before its gap, and opens three times as high. B must not buy with that money
   * earlier.
   */
  @Test
  void theProceedsOfASaleArriveWhenItFills() {
    String config =
        """
        strategies:
          enter:
            candle_interval: 1h
            tools: [close == 101]
            outcomes: [{type: order-placer, side: buy, percent: true, quantity: 100}]
          leave:
            candle_interval: 1h
            tools: [close == 102]
            outcomes: [{type: order-placer, side: sell, percent: true, quantity: 100}]
          other:
            candle_interval: 1h
            tools: [close == 10, position == 0]
            outcomes: [{type: order-placer, side: buy, percent: true, quantity: 100}]
        """;
    Candles gapped =
        Series.of(
            row(101, 101, 101, 101, 1),
            row(100, 102, 100, 102, 1),
            row(),
            row(),
            row(),
            row(300, 300, 300, 300, 1),
            row(300, 300, 300, 300, 1),
            row(300, 300, 300, 300, 1));
    List<Track> tracks =
        List.of(
            new Track(new Symbol("A", "USD"), gapped, 0, FREE),
            new Track(new Symbol("B", "USD"), Series.flat(9, 10, 10, 10, 10, 10, 10, 10), 0, FREE));

    Performance result =
        Backtest.run(
            new Scenario(
                ConfigReader.read(config),
                tracks,
                BigDecimal.valueOf(1000),
                Limits.NONE,
                null,
                Spread.NONE));

    List<Order> filled = result.ordersThatAre(Order.Status.FILLED);
    assertThat(filled)
        .extracting(order -> result.scenario().symbolOf(order).base())
        .containsExactly("A", "A", "B");
    assertThat(filled.get(1).timing().filledAt()).isEqualTo(Series.START + 5 * Times.HOUR);
    assertThat(filled.get(2).timing().filledAt())
        .isGreaterThanOrEqualTo(Series.START + 5 * Times.HOUR);
    assertThat(filled.get(2).fill().value()).isEqualByComparingTo("3000");
  }

  /**
   * One round trip earns 20 less 0.22. Then 2 are bought at 100, and one of them is sold at 130.
   */
  @Test
  void thePartsOfThePnlAreThoseWorkedByHand() {
    String config =
        """
        strategies:
          first: {candle_interval: 1h, tools: [close == 1], outcomes: [{type: position-setter, quantity: 1}]}
          flat: {candle_interval: 1h, tools: [close == 2], outcomes: [{type: position-setter, quantity: 0}]}
          second: {candle_interval: 1h, tools: [close == 3], outcomes: [{type: position-setter, quantity: 2}]}
        """;
    Candles candles =
        Series.of(
            row(1, 1, 1, 1, 1),
            row(100, 100, 2, 2, 1),
            row(120, 120, 3, 3, 1),
            row(100, 100, 1, 1, 1),
            row(130, 150, 130, 150, 1));

    JsonNode result = run(config, candles, Terms.DEFAULT).toJson();

    assertThat(result.get("pnl"))
        .isEqualTo(
            Trial.json(
                """
        {'closed_trades': '19.78', 'realized_on_open_positions': '30', 'unrealized': '50',
         'fees_on_open_positions': '-0.33', 'adjustments': '0'}
        """));
    assertThat(decimal(result, "/final_equity")).isEqualByComparingTo("1099.45");
  }
}
