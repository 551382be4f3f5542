package dev.keelson.release;

import static dev.keelson.fixture.Engine.NOON;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Store;
import dev.keelson.simulator.Simulator;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.nio.file.Path;
import java.util.SortedSet;

/** What each route answers to a client that was written for the release. */
final class Replies implements Surface {
  /** It has a step for each field that a report can have. */
  private static final String EVERY_REPORT =
      """
      candle_interval: 1h
      tools:
        - {type: repeater, context_id: r, duration: 2h, trigger: [{type: sma, length: 2, condition: {type: candle, field: low, operator: ne}}]}
        - type: sequence
          operator: or
          mode: full-serial
          tools:
            - {type: not, trigger: [{type: placeholder}]}
            - {type: cooldown, duration: 24h}
            - {type: stop-loss, percent: 50}
            - {type: signal-matcher, signal: alerts, patterns: ['(?P<side>BUY)'], condition: {type: constant, target: 1, operator: ge}}
            - {type: telegram-matcher, chatrooms: [-5], usernames: ['*'], patterns: ['(?P<side>BUY)'], condition: {type: constant, target: 1, operator: ge}}
      outcomes:
        - {type: order-canceller}
        - {type: sequence, operator: and, mode: full-serial, outcomes: [{type: order-placer, side: buy, quantity: 0.01}, {type: telegram-sender, chatrooms: [-5], message: bought}]}
        - {type: order-placer, side: buy, quantity: 0.01, limit_price: 1000}
        - {type: order-placer, side: buy, quantity: 1000}
      """;

  private static final String TRADER =
      """
      candle_interval: 1h
      tools: [{type: sma, length: 2, condition: {type: candle, field: close, operator: lt}}]
      outcomes:
        - {type: order-placer, side: sell, percent: true, quantity: 100}
        - {type: order-placer, side: buy, quantity: 0.01}
        - {type: order-placer, side: buy, quantity: 0.01, limit_price: 1000}
      """;
  private static final String LIMITS =
      "{'max_order_value':'5000','max_orders_per_day':99,'max_daily_loss':'5%%','max_drawdown':'900'}";

  @Override
  public String file() {
    return "replies.txt";
  }

  @Override
  public SortedSet<String> facts(Path scratch) {
    SortedSet<String> facts = firstTour();
    facts.addAll(TradingTour.facts());
    return facts;
  }

  private static SortedSet<String> firstTour() {
    try (Deployment keelson = new Deployment(Store.SQLITE);
        BotServer bot = new BotServer();
        Simulator binance = Simulator.of("binance", keelson.clock)) {
      Tour tour = new Tour(keelson.root);
      users(tour, keelson);
      String demo = exchanges(tour, binance);
      configs(tour, demo);
      String signal = scouts(tour, bot);
      paperRun(tour, keelson, demo, () -> messages(tour, keelson, bot, signal));
      liveRun(tour, keelson, binance);
      tour.get("/scouts/telegram", "/logs?limit=2", "/logs", "/health", "/api/health");
      tour.get("/", "/console", "/console/", "/openapi.json", "/engine/halt");
      tour.call("POST /engine/halt");
      tour.get("/engine/halt");
      tour.call("POST /engine/resume");
      tour.call("DELETE /scouts/telegram");
      tour.call("DELETE /auth");
      tour.get("/users/self");
      return tour.facts;
    }
  }

  private static void users(Tour tour, Deployment keelson) {
    String login = "{'name':'ann','password':'%s'".formatted(Deployment.PASSWORD);
    String user = "/users/" + tour.create("/users", login + ",'permissions':['logs-read']}");
    tour.call("POST /auth", login + ",'long_session':true}");
    tour.call("POST /users", login + "}");
    tour.call("POST /users", "{}");
    tour.get("/users", "/users/count", "/users/self", "/users/root-status", user);
    tour.call(
        keelson.anonymous.logIn("ann", Deployment.PASSWORD),
        "PATCH /users/self",
        "{\"name\":\"anna\"}");
    tour.call("PATCH " + user, "{'permissions':['users-read']}");
    tour.call("DELETE " + user);
    tour.get(user);
  }

  private static String exchanges(Tour tour, Simulator binance) {
    String body =
        "{'name':'b','scheme':{'type':'binance','url':'%s','key':'%s','secret':'%s'}}"
            .formatted(binance.url(), Simulator.KEY, Simulator.SECRET);
    String exchange = "/exchange/configs/" + tour.create("/exchange/configs", body);
    tour.get("/exchange/configs", exchange, exchange + "/symbols", exchange + "/intervals");
    tour.get(exchange + "/ticker?symbol=BTC_USDT");
    tour.get(exchange + "/candles?symbol=BTC_USDT&interval=1h&limit=2");
    tour.call("PUT " + exchange, body);
    tour.call("PATCH " + exchange, "{'name':'c'}");
    tour.call("DELETE " + exchange);
    return tour.create("/exchange/configs", "{'name':'demo','scheme':{'type':'demo'}}");
  }

  private static void configs(Tour tour, String demo) {
    String scheme = Json.write(TRADER);
    String warned = Json.write(TRADER.replace("quantity: 100", "quantity: '{{tools.no.value}}'"));
    String id = tour.create("/engine/configs", "{'name':'a','scheme':%s}", warned);
    String config = "/engine/configs/" + id;
    tour.call("PUT " + config, "{'name':'b','scheme':%s,'version':1}", scheme);
    tour.call("PATCH " + config, "{'name':'c'}");
    tour.get("/engine/configs", config, config + "?version=1", "/engine/configs/schema");
    tour.call("POST /engine/configs/validate", "{'scheme':%s}", warned);
    tour.call("POST /engine/configs/validate", "{'scheme':{}}");
    tour.call(
        "POST /engine/backtests",
        "{'config_id':'%s','exchange_id':'%s','symbol':'BTC_USDT','limit':48,'limits':"
            + LIMITS
            + "}",
        id,
        demo);
    tour.call("DELETE " + config);
  }

  /** Gives the path that signals are posted to. */
  private static String scouts(Tour tour, BotServer bot) {
    tour.call("PUT /scouts/telegram", "{'token':'%s','url':'%s'}", BotServer.TOKEN, bot.url());
    String signal = "/scouts/signals/" + tour.create("/scouts/signals", "{'name':'old'}");
    tour.get("/scouts/signals", signal);
    tour.call("DELETE " + signal);
    String url = tour.call("POST /scouts/signals", "{'name':'alerts'}").path("url").asText();
    return url.substring(url.indexOf("/webhooks/"));
  }

  private static void messages(Tour tour, Deployment keelson, BotServer bot, String signal) {
    keelson.pass(1000);
    tour.call("POST " + signal, "BUY");
    tour.call(
        keelson.anonymous.with(
            "x-telegram-bot-api-secret-token", bot.webhook.path("secret_token").asText()),
        "POST /webhooks/telegram",
        Json.write(BotServer.post(-5, 1, "caller", "BUY", keelson.clock.millis())));
  }

  private static void paperRun(Tour tour, Deployment keelson, String demo, Runnable messages) {
    String run =
        "/engine/runs/"
            + tour.create(
                "/engine/runs",
                "{'name':'paper','config_id':'%s','exchange_id':'%s','symbol':'BTC_USDT',"
                    + "'budget':'9000','mode':'paper','fee':'0.002','alert_chat':-5,'limits':"
                    + LIMITS
                    + "}",
                keelson.createConfig(EVERY_REPORT),
                demo);
    messages.run();
    keelson.tick(NOON);
    keelson.tick(NOON + Times.HOUR);
    tour.get("/engine/runs", run, run + "/cycles", run + "/context", run + "/orders");
    tour.get(run + "/cycles?limit=1", run + "/orders?limit=1");
    tour.call("POST " + run + "/cycles");
    keelson.deliver();
    tour.call("PATCH " + run, "{'name':'renamed','config_version':1}");
    tour.call("POST " + run + "/stop");
    tour.call("POST " + run + "/start");
    tour.call("POST " + run + "/stop");
    tour.call("DELETE " + run);
  }

  private static void liveRun(Tour tour, Deployment keelson, Simulator binance) {
    String run =
        "/engine/runs/"
            + tour.create(
                "/engine/runs",
                "{'config_id':'%s','exchange_id':'%s','symbol':'BTC_USDT','budget':9000,'mode':'live'}",
                keelson.createConfig(Deployment.BUYER.replace("0.01", "0.01, limit_price: 20000")),
                keelson.connect("binance", binance));
    keelson.tick(NOON + 2 * Times.HOUR);
    JsonNode order = tour.call("GET " + run + "/orders").at("/orders/0/id");
    tour.call(
        "POST " + run + "/orders/" + order.asText() + "/settle",
        "{'status':'filled','quantity':'0.01','price':'20000','fee':'0.2','base_fee':'0'}");
  }
}
