package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.account.Trade;
import dev.keelson.ledger.Order;
import dev.keelson.result.EquityCurve;
import dev.keelson.result.Growth;
import dev.keelson.result.Leg;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A result as {@code --json} and the API give it. */
final class ResultJson {
  private final Performance result;
  private final List<Leg> legs;
  private final List<Trade> trades;
  private final TradeAnalysis analysis;

  ResultJson(Performance result) {
    this.result = result;
    legs = result.legs();
    trades = result.trades();
    analysis = new TradeAnalysis(result);
  }

  ObjectNode build() {
    ObjectNode json =
        Json.object()
            .put("candles", result.candles())
            .put("final_equity", Decimals.plain(result.finalEquity()));
    json.set("tested", TestedSetup.of(result.scenario()));
    json.set("pnl", result.pnl().toJson());
    json.set("metrics", metrics());
    addOrders(json.putArray("orders"), json.putArray("unfilled_orders"));
    json.putArray("trades").addAll(analysis.closed().stream().map(RoundTrip::toJson).toList());
    json.putArray("open_positions")
        .addAll(analysis.open().stream().map(this::openPosition).toList());
    ArrayNode failures = json.putArray("failures");
    result.failures().forEach(failure -> failures.add(failure.toJson()));
    result.scorecard(legs).ifPresent(card -> card.addTo(json));
    return json;
  }

  private ObjectNode metrics() {
    EquityCurve curve = result.curve();
    ObjectNode metrics =
        Json.object()
            .put("cycles", result.cycles())
            .put("warm_up_cycles", result.warmUpCycles())
            .put("return_percent", Decimals.plain(result.returnPercent()))
            .put("buy_and_hold_percent", Decimals.plain(result.buyAndHoldPercent()))
            .put(
                "buy_and_hold_after_warm_up_percent",
                result.buyAndHoldAfterWarmUpPercent().map(Decimals::plain).orElse(null))
            .put("fees", Decimals.plain(result.fees()))
            .put("final_balance", Decimals.plain(result.finalBalance()))
            .put(
                "final_position",
                legs.size() > 1
                    ? null
                    : Decimals.plain(result.finalPosition(legs.get(0).symbol())));
    Metrics.of(result.deals(), curve).addTo(metrics);
    Growth growth = Growth.of(curve);
    metrics
        .put("yearly_return_percent", Metrics.text(growth.yearlyPercent()))
        .put("calmar", Metrics.text(growth.calmar()))
        .put("longest_drawdown_days", Metrics.text(growth.longestDrawdownDays()))
        .put("average_win", TradeStats.amount(Trade.averageProfit(trades, 1)))
        .put("average_loss", TradeStats.amount(Trade.averageProfit(trades, -1)));
    metrics.put("ambiguous_candles", result.ambiguousCandles());
    ArrayNode months = metrics.putArray("monthly_returns");
    for (Growth.Month month : growth.months()) {
      months
          .addObject()
          .put("month", month.month().toString())
          .put("return_percent", Metrics.text(month.returnPercent()));
    }
    ObjectNode symbols = metrics.putObject("symbols");
    List<Share> shares = Share.of(result, legs);
    for (int i = 0; i < shares.size(); i++) {
      shares.get(i).addTo(symbols).set("trade_stats", TradeStats.of(result, i).toJson());
    }
    metrics.set("trade_stats", analysis.toJson());
    return metrics.set("tools", result.tools());
  }

  private void addOrders(ArrayNode filled, ArrayNode unfilled) {
    Map<Long, Long> filledAt = new HashMap<>();
    for (Leg leg : legs) {
      leg.executions()
          .forEach(
              each -> filledAt.put(each.order().number(), leg.candles().openTime(each.candle())));
    }
    for (Order order : result.orders()) {
      ObjectNode row =
          Json.object()
              .put("time", Times.format(order.origin().time()))
              .put("side", order.side().spelling())
              .put("quantity", Decimals.plain(order.quantity()))
              .put("price", Decimals.plain(order.effectivePrice()));
      if (legs.size() > 1) {
        row.put("symbol", result.scenario().symbolOf(order).toString());
      }
      Long time = filledAt.get(order.number());
      if (time != null) {
        filled.add(
            row.put("fee", Decimals.plain(order.fill().fee()))
                .put("filled_at", Times.format(time)));
      } else {
        unfilled.add(row.put("status", order.status().spelling()));
      }
      row.put("reason", order.purpose().reason());
    }
  }

  private ObjectNode openPosition(RoundTrip trip) {
    return trip.toJson()
        .put("held", Decimals.plain(result.finalPosition(trip.trade().symbol()).abs()));
  }
}
