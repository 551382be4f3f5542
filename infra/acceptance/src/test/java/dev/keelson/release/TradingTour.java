package dev.keelson.release;

import static dev.keelson.fixture.Engine.NOON;

import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Store;
import dev.keelson.simulator.Simulator;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;

/** Visits the routes with formulas, exits, portfolios and calls, which the first release lacked. */
final class TradingTour {
  private static final String PORTFOLIO =
      """
      allow_short: true
      define: {average: "sma(close, 3)"}
      strategies:
        enter:
          candle_interval: 1h
          tools: [position == 0, "average > 0 and rank(close) <= 2"]
          outcomes:
            - {type: value-keeper, context_id: kept, values: {price: close}}
            - {type: position-setter, percent: "rank(close) == 1 ? 30 : -20", exits: {stop: 0.5%, targets: [{price: 0.3%, percent: 50}, {price: 20%}], trail: 5%, max_age: 5h}}
            - {type: order-placer, side: buy, quote_quantity: 50, stop_price: close * 1.5, name: far, expires: 2h}
            - {type: order-placer, side: buy, quantity: 1000000}
        tighten:
          candle_interval: 1h
          tools: [position != 0]
          outcomes: [{type: exit-setter, stop: 0.6%}]
      """;
  private static final String BRACKET =
      """
      candle_interval: 1h
      tools: [position == 0]
      outcomes: [{type: order-placer, side: buy, quantity: 0.1, exits: {stop: 29000, targets: [{price: 31000, percent: 50}, {price: 33000}]}}]
      """;
  private static final String FOLLOWER =
      """
      symbols: ["*_USDT"]
      candle_interval: 1h
      on_signal: true
      tools: [{type: call-matcher, context_id: call, signal: calls, max_age: 5m}]
      outcomes: [{type: call-follower, risk: 1}]
      """;

  private final Deployment keelson;
  private final Tour tour;
  private final String demo;

  private TradingTour(Deployment keelson) {
    this.keelson = keelson;
    tour = new Tour(keelson.root);
    demo = keelson.createExchange(Map.of("type", "demo"));
  }

  static SortedSet<String> facts() {
    try (Deployment keelson = new Deployment(Store.SQLITE);
        Simulator binance = Simulator.of("binance", keelson.clock)) {
      TradingTour trading = new TradingTour(keelson);
      trading.backtests();
      trading.portfolioRun();
      trading.liveRun(binance);
      trading.calls();
      return trading.tour.facts;
    }
  }

  private void backtests() {
    String backtest =
        "{'scheme':%s,'exchange_id':'%s','symbols':['BTC_USDT','ETH_USDT'],'limit':72,"
            + "'spread':'0.001','limits':{'max_open_positions':2}";
    String scheme = Json.write(PORTFOLIO);
    tour.call("POST /engine/backtests", backtest + "}", scheme, demo);
    tour.call("POST /engine/backtests", backtest + ",'why':'2026-01-14T12:00:00Z'}", scheme, demo);
    tour.call(
        "POST /engine/backtests",
        "{'scheme':%s,'exchange_id':'%s','symbol':'BTC_USDT','limit':72}",
        scheme,
        demo);
    String misspelled = Json.write(PORTFOLIO.replace("average > 0", "avrage > 0"));
    tour.call("POST /engine/configs/validate", "{'scheme':%s}", misspelled);
  }

  private void portfolioRun() {
    String run =
        "/engine/runs/"
            + tour.create(
                "/engine/runs",
                "{'config_id':'%s','exchange_id':'%s','symbols':['BTC_USDT','ETH_USDT'],"
                    + "'budget':'9000','limits':{'max_open_positions':2,'max_delay':'5m'}}",
                keelson.createConfig(PORTFOLIO),
                demo);
    for (int hour = 0; hour < 8; hour++) {
      keelson.tick(NOON + hour * Times.HOUR);
      tour.get(run);
    }
    tour.get(run + "/context?symbol=ETH_USDT");
    tour.call("POST " + run + "/adjust", "{'symbol':'BTC_USDT','balance':'5000','reason':'a'}");
    tour.call("PATCH " + run, "{'symbols':['BTC_USDT','SOL_USDT']}");
    readAndClose(run);
  }

  private void liveRun(Simulator binance) {
    String exchange = keelson.connect("binance", binance);
    tour.call("POST /exchange/configs/" + exchange + "/check?symbol=BTC_USDT");
    String run = keelson.startRun(BRACKET, Map.of("exchange_id", exchange, "mode", "live"));
    keelson.tick(NOON + 9 * Times.HOUR);
    binance.glide(binance.btc, new BigDecimal("31100"));
    keelson.minutes(1);
    tour.get(run);
    binance.glide(binance.btc, new BigDecimal("28900"));
    keelson.minutes(1);
    binance.move("30000");
    binance.btc.maxValue = BigDecimal.TEN;
    keelson.tick(NOON + 10 * Times.HOUR);
    tour.call("POST " + run + "/adjust", "{'position':'0','reason':'a'}");
    readAndClose(run);
  }

  private void calls() {
    String url = tour.call("POST /scouts/signals", "{'name':'calls'}").path("url").asText();
    String run =
        "/engine/runs/"
            + tour.create(
                "/engine/runs",
                "{'config_id':'%s','exchange_id':'%s','budget':'9000'}",
                keelson.createConfig(FOLLOWER),
                demo);
    String call = SampleCalls.longCall("SOL", keelson.clock.millis());
    for (String text : List.of(call, "#SOL long\nEntry: 100\nTP: 104\nStop: 102", "Hello")) {
      keelson.pass(1000);
      tour.call("POST /scouts/calls/read", "{'text':%s}", Json.write(text));
      keelson.anonymous.post(url.substring(url.indexOf("/webhooks/")), text);
      keelson.deliver();
    }
    keelson.minutes(2);
    tour.get(run + "/calls", run + "/calls?limit=1");
    readAndClose(run);
    tour.call(
        "POST /scouts/calls/score",
        "{'export':%s,'exchange_id':'%s','move_stop':'break-even','allow_short':true}",
        Json.write(SampleCalls.export()),
        demo);
  }

  private void readAndClose(String run) {
    tour.get("/engine/runs", run, run + "/cycles", run + "/orders", run + "/orders.csv");
    tour.get(run + "/trades", run + "/trades?limit=1", run + "/trades.csv", run + "/audit");
    tour.call("POST " + run + "/close");
    keelson.deliver();
    keelson.minutes(1);
    tour.get(run, run + "/orders");
  }
}
