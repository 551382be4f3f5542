package dev.keelson.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keelson.account.Account;
import dev.keelson.account.AccountState;
import dev.keelson.account.Instrument;
import dev.keelson.account.Trade;
import dev.keelson.backtest.Metrics;
import dev.keelson.backtest.Scenario;
import dev.keelson.fixture.Series;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.Timing;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Trades, equity and statistics from fills that are written out, with values worked by hand. */
class LegsTest {
  private static final Symbol SYMBOL = Symbol.parse("A_B");
  private static final BigDecimal BUDGET = BigDecimal.valueOf(1000);

  @Test
  void aReversalEndsOneTradeAndSharesItsFeeWithTheNext() {
    Candles candles = Series.flat(100, 110, 120, 90, 95);
    List<Leg> legs =
        List.of(
            leg(
                candles,
                fill(0, 1, 100, 1),
                fill(1, 1, 110, 1),
                fill(2, -5, 120, 5),
                fill(3, 3, 90, 3)));
    EquityCurve curve = new EquityCurve(Timeline.of(candles, 0), BUDGET, deals(legs));

    assertThat(deals(legs).get(0).trades())
        .map(LegsTest::describe)
        .containsExactly(
            "long 2 from 105 to 120: 26, 12.381%", "short 3 from 120 to 90: 84, 23.3333%");
    assertThat(deals(legs).get(0).realizedPnls())
        .containsExactly(new double[] {26, 84}, within(1e-9));
    assertThat(curve.equity()).containsExactly(999, 1008, 1023, 1110, 1110);
    assertThat(Metrics.of(deals(legs), curve).exposurePercent()).isEqualTo(60);
  }

  @Test
  void aRemainderTooSmallToSellEndsTheTradeAndJoinsTheNext() {
    TradingRules rules =
        Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.valueOf(200)).rules();
    List<Execution> fills =
        List.of(fill(0, 10, 100, 0), fill(1, -9, 110, 0), fill(2, 3, 120, 0), fill(3, -4, 130, 0));

    Account account =
        new Account(AccountState.opening(BUDGET, List.of(Instrument.spot(SYMBOL, rules))));
    List<Trade> trades =
        fills.stream()
            .map(
                fill ->
                    account
                        .record(
                            fill.order()
                                .with(SYMBOL)
                                .with(
                                    fill.order()
                                        .timing()
                                        .filled(Series.START + fill.candle() * Times.HOUR)))
                        .closedTrade())
            .filter(Objects::nonNull)
            .toList();

    assertThat(trades)
        .map(LegsTest::describe)
        .containsExactly("long 9 from 100 to 110: 90, 10%", "long 4 from 115 to 130: 60, 13.0435%");
    assertThat(trades.get(1).enteredAt()).isEqualTo(Series.START + 2 * Times.HOUR);
  }

  @Test
  void marketsShareOneBudgetAndOneWithoutACandleKeepsItsPrice() {
    Candles steady = Series.flat(10, 11, 12, 13);
    Candles halted =
        Series.of(
            Series.row(),
            Series.row(50, 50, 50, 50, 1),
            Series.row(),
            Series.row(40, 40, 40, 40, 1));
    List<Leg> legs = List.of(leg(steady, fill(0, 10, 10, 0)), leg(halted, fill(0, -2, 50, 0)));

    assertThat(new EquityCurve(Timeline.of(steady, 0), BUDGET, deals(legs)).equity())
        .containsExactly(1000, 1010, 1020, 1050);
  }

  /**
   * 1.21 in two years is 10% a year. The peak of 1200 is back after 90 days, from a fall of 25%.
   */
  @Test
  void growthIsCompoundedAndADrawdownLastsUntilItsPeakIsBack() {
    double[] days = {0, 30, 45, 120, 730.5};
    double[] prices = {1000, 1200, 900, 1200, 1210};
    CandlesBuilder rows = new CandlesBuilder(days.length);
    for (int i = 0; i < days.length; i++) {
      rows.add(
          Series.START + (long) (days[i] * Times.DAY),
          prices[i],
          prices[i],
          prices[i],
          prices[i],
          1);
    }
    Candles candles = rows.build(Interval.D1);

    Growth growth =
        Growth.of(
            new EquityCurve(
                Timeline.of(candles, 0),
                BUDGET,
                deals(List.of(leg(candles, fill(0, 1, 1000, 0))))));

    assertThat(growth.yearlyPercent()).isCloseTo(10, within(1e-9));
    assertThat(growth.calmar()).isCloseTo(0.4, within(1e-9));
    assertThat(growth.longestDrawdownDays()).isEqualTo(90);
    assertThat(growth.months())
        .map(month -> month.month() + " " + Metrics.text(month.returnPercent()))
        .containsExactly("2024-01 20", "2024-02 -25", "2024-04 33.3333", "2026-01 0.8333");
  }

  @Test
  void dealsAreInTheOrderOfCandlesThenOfTurnsThenOfOrders() {
    Candles candles = Series.flat(1, 1, 1);
    long second = candles.openTime(1);
    List<Order> orders =
        Stream.of(
                Timing.decided(second).filled(candles.openTime(2)),
                Timing.decided(candles.closeTime(2)).filled(candles.openTime(2)),
                Timing.decided(second).filled(second, 2),
                Timing.decided(second).filled(second),
                Timing.decided(second).filled(second, 1),
                Timing.decided(second).filled(second),
                Timing.decided(second).filled(candles.openTime(2), 1))
            .map(timing -> fill(0, 1, 1, 0).order().with(timing))
            .toList();
    Deals deals = new Deals(candles);
    IntStream.of(5, 0, 1, 2, 3, 4, 6).forEach(index -> deals.add(orders.get(index), index));

    assertThat(IntStream.range(0, deals.size()).map(index -> deals.get(index).order()))
        .containsExactly(3, 5, 4, 2, 0, 6, 1);
  }

  private static List<Deals> deals(List<Leg> legs) {
    List<Deals> markets = new ArrayList<>();
    for (Leg leg : legs) {
      Deals deals = new Deals(leg.candles());
      for (Execution each : leg.executions()) {
        Timing timing = each.order().timing().filled(leg.candles().openTime(each.candle()));
        deals.add(each.order().with(SYMBOL).with(timing), deals.size());
      }
      markets.add(deals);
    }
    return markets;
  }

  private static Leg leg(Candles candles, Execution... fills) {
    return new Leg(SYMBOL, candles, TradingRules.NONE, List.of(fills));
  }

  private static Execution fill(int candle, int change, int price, int fee) {
    BigDecimal quantity = BigDecimal.valueOf(Math.abs(change));
    BigDecimal at = BigDecimal.valueOf(price);
    return new Execution(
        new Order(
            new Origin(Scenario.RUN, 0, "outcomes[0]"),
            candle + 1,
            change > 0 ? Side.BUY : Side.SELL,
            Order.Kind.MARKET,
            quantity,
            at,
            Order.Status.FILLED,
            Fill.of(quantity, quantity.multiply(at), BigDecimal.valueOf(fee)),
            null),
        candle);
  }

  private static String describe(Trade trade) {
    return "%s %s from %s to %s: %s, %s%%"
        .formatted(
            trade.side().spelling(),
            trade.quantity(),
            Decimals.plain(trade.entry()),
            Decimals.plain(trade.exit()),
            Decimals.plain(trade.profit()),
            Decimals.plain(trade.profitPercent()));
  }
}
