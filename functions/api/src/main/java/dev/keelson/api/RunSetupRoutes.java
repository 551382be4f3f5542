package dev.keelson.api;

import dev.keelson.http.Response;
import dev.keelson.market.Symbol;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Run;
import dev.keelson.run.Settings;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.service.NewRun;
import dev.keelson.service.RunOptions;
import dev.keelson.service.RunService;
import dev.keelson.step.TelegramFields;
import dev.keelson.strategy.SymbolRules;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;

/** Creating a run, and changing what it was given. */
@Singleton
final class RunSetupRoutes implements Routes {
  private static final Field<String> NAME = CommonFields.optional(CommonFields.NAME);
  private static final Field<String> CONFIG_ID =
      Field.required("config_id", Types.STRING, "The config, in its latest version.");
  private static final Field<String> EXCHANGE_ID =
      Field.required("exchange_id", Types.STRING, "The exchange config.");
  private static final Field<Symbol> SYMBOL =
      Field.optional(
          "symbol",
          Types.parsed(Symbol::parseOrAny),
          "Such as BTC_USDT, or *_USDT for any that a call names.");
  private static final Field<List<Symbol>> SYMBOLS =
      Field.optional(
          "symbols",
          SymbolRules.TYPE,
          "Several that share its budget, instead of symbol. Left out: those of the config.");
  private static final Field<BigDecimal> BUDGET =
      Field.required("budget", Types.POSITIVE_DECIMAL, "What it may spend, in the quote asset.");
  private static final Field<Settings.Mode> MODE =
      Field.optional(
              "mode", Types.oneOf(Settings.Mode.values()), "Whether orders are simulated or real.")
          .orElse(Settings.Mode.PAPER);
  private static final Field<BigDecimal> FEE =
      Field.optional(
          "fee",
          Types.SHARE,
          "The fee that paper orders pay, and that live ones are sized for. Left out: the exchange's rate.");
  private static final Field<Integer> CONFIG_VERSION =
      Field.optional(
          "config_version",
          Types.integer(1, Integer.MAX_VALUE),
          "The version of its config to go on with.");

  private static final Field<Long> ALERT_CHAT =
      Field.optional(
          "alert_chat",
          TelegramFields.CHAT,
          "A Telegram chat to tell when it starts failing and when it recovers. 0 for none.");

  private static final Field<Boolean> ALERT_FILLS =
      Field.optional(
          "alert_fills",
          Types.BOOLEAN,
          "Also tell that chat of each fill, and of each closed trade's profit.");

  private final RunService service;

  RunSetupRoutes(RunService service) {
    this.service = service;
  }

  @Override
  public List<Route> routes() {
    Access write = Access.with(Permission.ENGINE_STATE_WRITE);
    return List.of(
        Route.of("POST /engine/runs", write, 201, "Create a run, which starts it.", this::create)
            .withBody(
                Route.fields(
                    NAME,
                    CONFIG_ID,
                    EXCHANGE_ID,
                    SYMBOL,
                    SYMBOLS,
                    BUDGET,
                    MODE,
                    FEE,
                    LimitFields.FIELD,
                    ALERT_CHAT,
                    ALERT_FILLS)),
        Route.of("PATCH /engine/runs/{id}", write, 200, "Change a run.", this::update)
            .withBody(
                Route.fields(
                    NAME, CONFIG_VERSION, SYMBOLS, LimitFields.FIELD, ALERT_CHAT, ALERT_FILLS)));
  }

  private Response create(ApiCall call) {
    Values body = call.body();
    NewRun wanted =
        new NewRun(
            body.get(CONFIG_ID),
            body.get(EXCHANGE_ID),
            body.find(SYMBOL).orElse(null),
            body.find(SYMBOLS).orElse(null),
            body.get(BUDGET),
            body.get(MODE),
            body.find(FEE).orElse(null),
            options(body));
    return call.created(new RunView(service.create(call.actor(), wanted), service).toJson());
  }

  private Response update(ApiCall call) {
    Values body = call.body();
    Run changed =
        service.change(
            call.actor(),
            call.id(),
            options(body),
            body.find(CONFIG_VERSION).orElse(null),
            body.find(SYMBOLS).orElse(null));
    return Response.ok(new RunView(changed, service).toJson());
  }

  private static RunOptions options(Values body) {
    Long alertChat = body.has(ALERT_CHAT) ? body.find(ALERT_CHAT).orElse(0L) : null;
    return new RunOptions(
        body.find(NAME).orElse(null),
        body.find(LimitFields.FIELD).orElse(null),
        alertChat,
        body.find(ALERT_FILLS).orElse(null));
  }
}
