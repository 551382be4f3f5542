package dev.keelson.api;

import static dev.keelson.api.BacktestCandles.CANDLES;
import static dev.keelson.api.BacktestCandles.CANDLES_BASE64;
import static dev.keelson.api.BacktestCandles.DATE_ORDER;
import static dev.keelson.api.BacktestCandles.DECIMAL_MARK;
import static dev.keelson.api.BacktestCandles.EXCHANGE_ID;
import static dev.keelson.api.BacktestCandles.FROM;
import static dev.keelson.api.BacktestCandles.LIMIT;
import static dev.keelson.api.BacktestCandles.SYMBOL;
import static dev.keelson.api.BacktestCandles.SYMBOLS;
import static dev.keelson.api.BacktestCandles.TIMES;
import static dev.keelson.api.BacktestCandles.TIME_ZONE;
import static dev.keelson.api.BacktestCandles.TO;
import static dev.keelson.api.BacktestRequest.BUDGET;
import static dev.keelson.api.BacktestRequest.FEE;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.InputWarnings;
import dev.keelson.backtest.Requirements;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.backtest.Why;
import dev.keelson.config.ConfigVersions;
import dev.keelson.config.Configs;
import dev.keelson.formula.Definitions;
import dev.keelson.http.Response;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Spread;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Family;
import dev.keelson.strategy.Config;
import dev.keelson.text.BadInput;
import dev.keelson.user.Permission;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Backtests within one request. The limits keep them within 30 seconds, and replies under 6 MB. */
@Singleton
final class BacktestRoutes implements Routes {

  private static final long MAX_STEP_RUNS = 2_000_000;
  private static final long MAX_FORMULA_CELLS = 20_000_000;

  private static final Field<JsonNode> SCHEME = CommonFields.optional(Schemes.FIELD);
  private static final Field<String> CONFIG_ID =
      Field.optional("config_id", Types.STRING, "A stored config, instead of a scheme.");
  private static final Field<BigDecimal> SLIPPAGE =
      Field.optional("slippage", Types.SHARE, "A share of the price.").orElse(BigDecimal.ZERO);
  private static final Field<BigDecimal> SPREAD =
      Field.optional("spread", Types.SHARE, "From the bid to the ask, as a share of the price.")
          .orElse(BigDecimal.ZERO);
  private static final Field<Long> WHY =
      Field.optional(
          "why",
          Types.TIME,
          "Reply with the report of the latest cycle by then, and nothing else.");

  private final Configs configs;
  private final ConfigVersions versions;
  private final Exchanges exchanges;
  private final Clock clock;

  BacktestRoutes(Configs configs, ConfigVersions versions, Exchanges exchanges, Clock clock) {
    this.configs = configs;
    this.versions = versions;
    this.exchanges = exchanges;
    this.clock = clock;
  }

  @Override
  public List<Route> routes() {
    Shape<Values> body =
        Route.fields(
                SCHEME,
                CONFIG_ID,
                CANDLES,
                CANDLES_BASE64,
                EXCHANGE_ID,
                SYMBOL,
                SYMBOLS,
                LIMIT,
                FROM,
                TO,
                BUDGET,
                FEE,
                SLIPPAGE,
                SPREAD,
                LimitFields.FIELD,
                DATE_ORDER,
                DECIMAL_MARK,
                TIMES,
                TIME_ZONE,
                WHY)
            .rule(BacktestRoutes::checkAcrossFields);
    return List.of(
        Route.of(
                "POST /engine/backtests",
                Access.with(Permission.ENGINE_CONFIGS_READ),
                200,
                "Backtest a config.",
                this::run)
            .withBody(body, BacktestRequest.MAX_BODY_BYTES));
  }

  private Response run(ApiCall call) {
    Values body = call.body();
    Config config =
        body.has(SCHEME)
            ? Schemes.validate(body.get(SCHEME)).orThrow()
            : stored(body.get(CONFIG_ID));
    Requirements.withMessages(
        Requirements.withoutCustomTools(config, Backtest.CUSTOM_TOOL_ADVICE), null);

    Terms terms = new Terms(body.get(FEE), body.get(SLIPPAGE), TradingRules.NONE);
    List<String> warnings = new ArrayList<>(InputWarnings.ofCosts(terms));
    BacktestCandles source = new BacktestCandles(body, config, clock.millis(), warnings);
    List<Track> tracks =
        body.has(EXCHANGE_ID)
            ? source.from(BacktestRequest.exchange(body, exchanges), terms)
            : source.uploaded(terms);
    long candles = tracks.stream().mapToLong(track -> track.candles().size()).sum();
    long stepRuns = candles * config.findings().notes(Family.Member.class).size();
    if (stepRuns > MAX_STEP_RUNS) {
      throw new BadInput(
          "candles times tools and outcomes may be at most 2,000,000 here, and is "
              + stepRuns
              + "; use fewer candles, or the command line");
    }
    long cells = candles * Definitions.at(config.findings().root()).operations();
    if (cells > MAX_FORMULA_CELLS) {
      throw new BadInput(
          "candles times the operations of formulas may be at most 20,000,000 here, and is "
              + cells
              + "; use fewer candles, or the command line");
    }

    Scenario scenario =
        Requirements.withItsSymbols(
            new Scenario(
                config,
                tracks,
                body.get(BUDGET),
                body.find(LimitFields.FIELD).orElse(Limits.NONE),
                null,
                new Spread(body.get(SPREAD))));
    if (body.has(WHY)) {
      return Response.ok(Map.of("cycle", Why.at(scenario, body.get(WHY))));
    }
    scenario
        .warnings()
        .forEach(warning -> warnings.add(warning.replace("--spread", SPREAD.name())));
    return Response.ok(BacktestReply.of(scenario, warnings));
  }

  private Config stored(String id) {
    return CommonFields.referenced(
        CONFIG_ID, () -> versions.get(configs.directory().get(id).value().latest()));
  }

  private static void checkAcrossFields(Values values) {
    BacktestRequest.exactlyOne(values, List.of(SCHEME, CONFIG_ID));
    BacktestRequest.exactlyOne(values, List.of(CANDLES, CANDLES_BASE64, EXCHANGE_ID));
    if (values.has(SYMBOL) && values.has(SYMBOLS)) {
      values.conflict(SYMBOL, SYMBOLS);
    }
  }
}
