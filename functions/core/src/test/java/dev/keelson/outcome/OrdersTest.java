package dev.keelson.outcome;

import static dev.keelson.fixture.Series.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The budget is 1000, and the fee 0.1%. */
class OrdersTest {
  private static final Candles RISING =
      Series.of(row(90, 100, 90, 100, 1), row(125, 130, 120, 128, 1));
  private static final String BUY_ONE = "{type: order-placer, side: buy, quantity: 1}";

  private static String order(String fields) {
    return "{type: order-placer, context_id: o, " + fields + "}";
  }

  /** Acts only at a close of 100. */
  private static Trial once(String outcomes, Candles candles, Terms terms) {
    String at100 =
        "{type: hma, field: close, length: 1, condition: {type: constant, target: 100, operator: eq}}";
    return Trial.of(Trial.strategy(at100, outcomes), candles, terms);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "quantity: 2 | 2 | 749.75",
        "quantity: '0.123456789' | 0.12345678 | 984.5524704025",
        "quote_quantity: 500 | 4 | 499.5",
        "quantity: 100, percent: true | 7.99200799 | 0.00000025125",
        "quantity: '{{tools.none.value:3}}' | 3 | 624.625",
        "quantity: 2, limit_price: 126 | 2 | 749.75"
      })
  void buysAtTheNextOpen(String size, String quantity, String balance) {
    Trial trial = once(order("side: buy, " + size), RISING, Terms.DEFAULT);

    assertThat(trial.context(0, "outcomes.o"))
        .containsOnlyKeys("id", "side", "quantity", "price", "status")
        .containsAllEntriesOf(
            Map.of("side", "buy", "quantity", quantity, "price", "125", "status", "filled"));
    assertThat(trial.outcome(0, 0).get("id").asText()).matches("[0-9a-v]{20}");
    assertThat(trial.account.cash()).isEqualByComparingTo(balance);
    assertThat(trial.account.position().quantity()).isEqualByComparingTo(quantity);
  }

  @Test
  void slippageWorksAgainstBothSides() {
    Terms terms = Terms.of(BigDecimal.ZERO, new BigDecimal("0.02"), BigDecimal.ZERO);
    Trial trial =
        once(BUY_ONE + "," + order("side: sell, percent: true, quantity: 50"), RISING, terms);

    assertThat(trial.strategy(0).findValuesAsText("price")).containsExactly("127.5", "122.5");
    assertThat(trial.account.cash()).isEqualByComparingTo("933.75");
  }

  @Test
  void afterTheLastCandleAnOrderFillsAtItsClose() {
    assertThat(Trial.ofOutcomes(BUY_ONE, RISING).outcome(1, 0).get("price").asText())
        .isEqualTo("128");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"price: ask", "price: bid", "price: last", "limit_price: '{{ticker.last}}'"})
  void aLimitOrderRestsUntilTheMarketTradesThroughIt(String price) {
    Candles touching =
        Series.of(
            row(90, 100, 90, 100, 1), row(101, 105, 100, 104, 1), row(104, 104, 99.99, 103, 1));
    String buy = order("side: buy, quantity: 1, " + price);

    assertThat(once(buy, touching.slice(0, 2), Terms.DEFAULT).account.state().openOrders())
        .hasSize(1);
    Trial trial = once(buy, touching, Terms.DEFAULT);
    assertThat(trial.outcome(0, 0).get("status").asText()).isEqualTo("open");
    assertThat(trial.account.state().openOrders()).isEmpty();
    assertThat(trial.account.cash()).isEqualByComparingTo("899.9");
  }

  @Test
  void openOrdersReserveFundsUntilTheyAreCancelled() {
    String resting = "{type: order-placer, side: buy, quantity: 8, limit_price: 100}";
    String offer = "{type: order-placer, side: sell, quantity: 1, limit_price: 129}";
    String cancel = "{type: order-canceller, context_id: c, side: buy}";
    Trial trial =
        once(
            String.join(",", BUY_ONE, resting, offer, BUY_ONE, offer, cancel, BUY_ONE),
            RISING,
            Terms.DEFAULT);

    assertThat(trial.outcome(0, 3).get("error").asText())
        .isEqualTo(
            "not enough funds: the order needs 125.125 USDT with its fee, and the run has 74.075 free (insufficient_funds)");
    assertThat(trial.outcome(0, 4).get("error").asText()).contains("no BTC free");
    assertThat(trial.outcome(0, 5)).isEqualTo(Trial.json("{'type':'order-canceller','count':1}"));
    assertThat(trial.context(0, "outcomes.c")).isEqualTo(Map.of("count", "1"));
    assertThat(trial.account.engine().changedOrders())
        .extracting(order -> order.status().spelling())
        .containsExactly("filled", "cancelled", "filled", "filled");
    assertThat(trial.account.cash()).isEqualByComparingTo("878.621");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "side: buy, quantity: 8 | (insufficient_funds)",
        "side: sell, percent: true, quantity: 100 | (insufficient_funds)",
        "side: buy, quantity: 0.07 | the order is worth 8.75 USDT, and the minimum is 10 (below_minimum)",
        "side: buy, quantity: 0.000000001 | (below_minimum)",
        "side: buy, quantity: '{{tools.x.y}}' | which is not a plain number above 0",
        "side: buy, quantity: '{{tools.x.y:-1}}' | which is not a plain number above 0",
        "side: buy, quote_quantity: '{{tools.x.y:1e2}}' | which is not a plain number above 0",
        "side: buy, quantity: 1, limit_price: '{{tools.x.y:NaN}}' | limit_price is \"NaN\"",
        "side: buy, percent: true, quantity: '{{tools.x.y:101}}' | the most is 100"
      })
  void aRefusalGivesItsReasonAndPlacesNothing(String fields, String reason) {
    Trial trial =
        once(
            order(fields),
            RISING,
            Terms.of(new BigDecimal("0.001"), BigDecimal.ZERO, BigDecimal.TEN));

    assertThat(trial.context(0, "outcomes.o")).containsOnlyKeys("error");
    assertThat(trial.outcome(0, 0).get("error").asText()).contains(reason);
    assertThat(trial.account.engine().changedOrders()).isEmpty();
    assertThat(trial.account.cash()).isEqualByComparingTo("1000");
  }

  @Test
  void openOrdersAreLimitedTo100() {
    double[] prices = new double[101];
    Arrays.fill(prices, 50);
    Trial trial =
        Trial.ofOutcomes(order("side: buy, quantity: 1, limit_price: 1"), Series.flat(prices));

    assertThat(trial.account.state().openOrders()).hasSize(100);
    assertThat(trial.outcome(100, 0).get("error").asText()).endsWith("(too_many_open_orders)");
  }

  @Test
  void aRemainderTooSmallToSellIsNoPosition() {
    String positions =
        """
        {type: position, condition: {type: constant, target: 0, operator: eq}},
        {type: position, quote_asset: true, condition: {type: constant, target: 1000, operator: eq}}
        """;
    Terms terms = Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.TEN);
    Trial trial = Trial.of(Trial.strategy(positions, BUY_ONE), Series.flat(20, 20, 9), terms);

    assertThat(trial.strategy(1).findValuesAsText("value")).containsExactly("1", "980");
    assertThat(trial.strategy(2).findValuesAsText("value")).containsExactly("0", "980");
  }
}
