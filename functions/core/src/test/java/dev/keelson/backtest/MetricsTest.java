package dev.keelson.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.ledger.Terms;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private static final String CONFIG =
      """
      strategies:
        enter: {candle_interval: 1h, tools: [{type: curfew, schedules: ['0 1,4 * * *']}], outcomes: [{type: order-placer, side: buy, quantity: 5}]}
        exit: {candle_interval: 1h, tools: [{type: curfew, schedules: ['0 3,5 * * *']}], outcomes: [{type: order-placer, side: sell, quantity: 5}]}
      """;

  /**
   * It buys at 100 and sells at 140, then buys at 120 and sells at 100. Equity at the closes is
   * 1000, 1000, 1100, 1200, 1200 and 1100. The ratios are from Python's statistics module, for 8766
   * hours a year, over which five hours' gain is too large a rate to give.
   */
  @Test
  void theMetricsOfAWorkedExample() {
    Terms free = Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);
    Performance result =
        Backtest.run(Trial.scenario(CONFIG, Series.flat(80, 100, 120, 140, 120, 100), free));
    ObjectNode metrics = (ObjectNode) result.toJson().get("metrics");

    assertThat(
            metrics
                .deepCopy()
                .without(
                    List.of(
                        "tools",
                        "symbols",
                        "trade_stats",
                        "cycles",
                        "warm_up_cycles",
                        "final_balance",
                        "final_position"))
                .toString()
                .replace("\"", ""))
        .isEqualTo(
            "{return_percent:10,buy_and_hold_percent:25,buy_and_hold_after_warm_up_percent:25,fees:0,max_drawdown_percent:8.3333,sharpe:26.6263,sortino:54.052,trades:2,win_rate_percent:50,profit_factor:2,exposure_percent:50,yearly_return_percent:null,calmar:null,longest_drawdown_days:0.0417,average_win:200,average_loss:-100,ambiguous_candles:0,monthly_returns:[{month:2024-01,return_percent:10}]}");
    assertThat(metrics.at("/tools/1"))
        .isEqualTo(
            Trial.json(
                "{'path':'strategies.exit.tools[0]','type':'curfew','permitted':2,'refused':4,'failed':0,'warm_up':0}"));
    assertThat(Chart.report(result, List.of()).at("/chart/equity").toString())
        .isEqualTo("[1000.0,1000.0,1100.0,1200.0,1200.0,1100.0]");
  }

  @Test
  void whatIsUndefinedIsNull() {
    JsonNode metrics =
        Backtest.run(
                Trial.scenario(
                    Trial.strategy(Trial.REFUSE, Trial.SUCCEED),
                    Series.flat(1, 2, 3),
                    Terms.DEFAULT))
            .toJson()
            .get("metrics");
    assertThat(
            Stream.of("sharpe", "sortino", "win_rate_percent", "profit_factor").map(metrics::get))
        .allMatch(JsonNode::isNull);
  }

  @Test
  void aRestingOrderCountsFromTheCandleInWhichItTraded() {
    String config =
        Trial.strategy(
            "{type: cooldown, duration: 9h}",
            "{type: order-placer, side: buy, quantity: 1, limit_price: 90}");
    Performance result =
        Backtest.run(
            Trial.scenario(
                config,
                Series.flat(100, 150, 80, 95),
                Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO)));
    assertThat(Chart.report(result, List.of()).at("/chart/equity").toString())
        .isEqualTo("[1000.0,1000.0,990.0,1005.0]");
  }
}
