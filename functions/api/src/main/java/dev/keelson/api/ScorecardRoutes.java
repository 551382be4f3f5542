package dev.keelson.api;

import static dev.keelson.api.BacktestCandles.CANDLES_BASE64;
import static dev.keelson.api.BacktestCandles.EXCHANGE_ID;
import static dev.keelson.api.BacktestCandles.TIME_ZONE;
import static dev.keelson.api.BacktestRequest.BUDGET;
import static dev.keelson.api.BacktestRequest.FEE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.InputWarnings;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.call.CallReader;
import dev.keelson.call.CallSource;
import dev.keelson.call.ChatCalls;
import dev.keelson.exits.Exits;
import dev.keelson.http.Response;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Interval;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.message.ChatExport;
import dev.keelson.message.Listener;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.BadInput;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.user.Permission;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Scores a channel from its export, as a run would have done that follows all its calls. */
@Singleton
final class ScorecardRoutes implements Routes {

  private static final Field<String> EXPORT =
      Field.required(
          "export", Types.STRING, "The text of a chat's result.json from Telegram Desktop.");
  private static final Field<Symbol> SYMBOL =
      Field.optional(
          "symbol", MarketRoutes.SYMBOL, "That of candles_base64, if it holds one market.");
  private static final Field<BigDecimal> RISK =
      Field.optional(
              "risk",
              Types.PERCENTAGE,
              "The percentage of the equity that a call's stop would lose.")
          .orElse(BigDecimal.ONE);
  private static final Field<BigDecimal> DEFAULT_STOP =
      Field.optional(
          "default_stop",
          Types.PERCENTAGE.check(
              percent -> percent.intValue() < 100, Fault.Code.OUT_OF_RANGE, "must be below 100%"),
          "A percentage, for calls without a stop. Left out: they are refused.");
  private static final Field<Exits.MoveStop> MOVE_STOP =
      Field.optional(
          "move_stop",
          Types.oneOf(Exits.MoveStop.values()),
          "Where the stop goes after each target fills.");
  private static final Field<Boolean> ALLOW_SHORT =
      Field.optional("allow_short", Types.BOOLEAN, "Whether shorts are followed too.")
          .orElse(false);

  private final Exchanges exchanges;
  private final Clock clock;

  ScorecardRoutes(Exchanges exchanges, Clock clock) {
    this.exchanges = exchanges;
    this.clock = clock;
  }

  @Override
  public List<Route> routes() {
    Shape<Values> body =
        Route.fields(
                EXPORT,
                TIME_ZONE,
                EXCHANGE_ID,
                CANDLES_BASE64,
                SYMBOL,
                CallRoutes.QUOTE,
                BUDGET,
                FEE,
                RISK,
                DEFAULT_STOP,
                MOVE_STOP,
                ALLOW_SHORT)
            .rule(
                values -> BacktestRequest.exactlyOne(values, List.of(EXCHANGE_ID, CANDLES_BASE64)));
    return List.of(
        Route.of(
                "POST /scouts/calls/score",
                Access.with(Permission.ENGINE_CONFIGS_READ),
                200,
                "Backtest the trade calls of a Telegram export.",
                this::score)
            .withBody(body, BacktestRequest.MAX_BODY_BYTES));
  }

  private Response score(ApiCall call) {
    Values body = call.body();
    ChatExport chat = export(body);
    String quote = CallReader.quoteAsset(body.get(CallRoutes.QUOTE));
    ChatCalls found = ChatCalls.in(chat, quote);
    if (found.calls().isEmpty()) {
      throw new InvalidDocument(
          EXPORT.name(),
          Fault.Code.INVALID_VALUE,
          "has no call that can be read: %d messages are unclear, and %d are something else"
              .formatted(found.unclear().size(), found.other()));
    }
    Terms terms = new Terms(body.get(FEE), BigDecimal.ZERO, TradingRules.NONE);
    List<String> warnings = new ArrayList<>(InputWarnings.ofCosts(terms));
    List<Track> tracks =
        body.has(EXCHANGE_ID)
            ? new CalledCandles(
                    BacktestRequest.exchange(body, exchanges), terms, clock.millis(), warnings)
                .of(found, quote)
            : new BacktestCandles(
                    body, follower(body, chat, quote, Interval.M1), clock.millis(), warnings)
                .uploaded(terms);
    if (tracks.get(0).symbol().isAny()) {
      throw new InvalidDocument(
          SYMBOL.name(), Fault.Code.REQUIRED, "is required with the candles of one market");
    }
    Interval coarsest =
        tracks.stream()
            .map(track -> track.candles().interval())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    Config config = follower(body, chat, quote, coarsest);
    Scenario scenario =
        new Scenario(config, tracks, body.get(BUDGET), Limits.NONE, chat, Spread.NONE);
    warnings.addAll(scenario.warnings());
    return Response.ok(BacktestReply.of(scenario, warnings).set("scheme", config.source()));
  }

  private static ChatExport export(Values body) {
    try {
      return ChatExport.read(body.get(EXPORT).getBytes(UTF_8), body.find(TIME_ZONE).orElse(null));
    } catch (BadInput e) {
      throw new InvalidDocument(
          EXPORT.name(),
          Fault.Code.INVALID_VALUE,
          String.valueOf(e.getMessage()).replace("--time-zone", TIME_ZONE.name()));
    }
  }

  private static Config follower(Values body, ChatExport chat, String quote, Interval interval) {
    ObjectNode scheme = Json.object();
    scheme.putArray("symbols").add("*_" + quote);
    scheme.put(ALLOW_SHORT.name(), body.get(ALLOW_SHORT));
    ObjectNode strategy = scheme.putObject("strategies").putObject("follow");
    strategy.put("candle_interval", interval.spelling()).put("on_signal", true);
    ObjectNode matcher = strategy.putArray("tools").addObject().put("type", CallSource.MATCHER);
    matcher.putArray("chatrooms").add(Long.parseLong(chat.channel().name()));
    matcher.putArray("usernames").add(Listener.ANYONE);
    matcher.put("max_age", "5m");
    ObjectNode outcome = strategy.putArray("outcomes").addObject().put("type", CallSource.FOLLOWER);
    outcome.put(RISK.name(), Decimals.plain(body.get(RISK)));
    body.find(MOVE_STOP).ifPresent(move -> outcome.put(MOVE_STOP.name(), move.spelling()));
    body.find(DEFAULT_STOP)
        .ifPresent(stop -> outcome.put(DEFAULT_STOP.name(), Decimals.plain(stop) + "%"));
    return ConfigReader.validate(scheme).orThrow();
  }
}
