package dev.keelson.api;

import dev.keelson.budget.Budgets;
import dev.keelson.config.ConfigRef;
import dev.keelson.config.ConfigVersions;
import dev.keelson.config.Configs;
import dev.keelson.config.StoredConfig;
import dev.keelson.http.Response;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.lifecycle.RunLifecycle;
import dev.keelson.market.Symbol;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Controls;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.secret.SecureTokens;
import dev.keelson.step.TelegramFields;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.Lineup;
import dev.keelson.user.Permission;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
          Lineup.TYPE,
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

  private final Runs runs;
  private final Configs configs;
  private final ConfigVersions versions;
  private final RunLifecycle lifecycle;
  private final Exchanges exchanges;
  private final Budgets budgets;
  private final Clock clock;

  RunSetupRoutes(
      Runs runs,
      Configs configs,
      ConfigVersions versions,
      RunLifecycle lifecycle,
      Exchanges exchanges,
      Budgets budgets,
      Clock clock) {
    this.runs = runs;
    this.configs = configs;
    this.versions = versions;
    this.lifecycle = lifecycle;
    this.exchanges = exchanges;
    this.budgets = budgets;
    this.clock = clock;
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
    StoredConfig config =
        CommonFields.referenced(
            CONFIG_ID, () -> configs.directory().get(body.get(CONFIG_ID)).value());
    Exchange exchange =
        CommonFields.referenced(EXCHANGE_ID, () -> exchanges.open(body.get(EXCHANGE_ID)));
    List<Symbol> symbols = symbols(body, versions.get(config.latest()));
    MarketRoutes.requireTrading(
        exchange, toCheck(exchange, symbols), body.has(SYMBOL) ? SYMBOL : SYMBOLS, clock.millis());
    Symbol symbol = symbols.get(0);
    BigDecimal ownFee = exchange.usualFee();
    if (body.get(MODE) == Settings.Mode.LIVE) {
      ownFee = exchange.check(exchange.anyOf(List.of(symbol))).required().fee();
    }
    long now = clock.millis();
    Terms terms = Terms.of(body.find(FEE).orElse(ownFee), BigDecimal.ZERO, BigDecimal.ZERO);
    Settings settings =
        new Settings(body.get(EXCHANGE_ID), symbol, body.get(BUDGET), body.get(MODE), terms, now);
    budgets
        .lackForBudget(settings)
        .ifPresent(
            lack -> {
              throw new InvalidDocument(BUDGET.name(), Fault.Code.OUT_OF_RANGE, "is " + lack);
            });
    Controls controls =
        new Controls(
            body.find(NAME)
                .orElse(
                    config.name()
                        + " on "
                        + (symbols.size() > 1 ? symbols.size() + " symbols" : symbol)),
            config.latest(),
            body.find(LimitFields.FIELD).orElse(Limits.NONE),
            alertChat(body, null),
            body.find(ALERT_FILLS).orElse(false),
            true,
            false,
            now);
    Run run = lifecycle.create(new RunId(SecureTokens.id()), settings, symbols, controls);
    call.log("started the " + settings.mode().spelling() + " run", controls.name());
    return call.created(new RunView(run).toJson());
  }

  /** A wildcard needs one market of its quote asset. */
  private static List<Symbol> toCheck(Exchange exchange, List<Symbol> symbols) {
    return symbols.stream().map(symbol -> exchange.anyOf(List.of(symbol))).toList();
  }

  private static List<Symbol> symbols(Values body, Config config) {
    if (body.has(SYMBOL) && body.has(SYMBOLS)) {
      throw new InvalidDocument(
          SYMBOLS.name(), Fault.Code.CONFLICT, "cannot be given together with symbol");
    }
    List<Symbol> symbols =
        body.find(SYMBOL).map(List::of).or(() -> body.find(SYMBOLS)).orElseGet(config::symbols);
    if (symbols.isEmpty()) {
      throw new InvalidDocument(
          SYMBOL.name(),
          Fault.Code.REQUIRED,
          "is required, unless symbols is given here or in the config");
    }
    return symbols;
  }

  /** Only new symbols are checked, so that a list can be changed while one on it is delisted. */
  private Response update(ApiCall call) {
    Values body = call.body();
    Run run = runs.get(call.id()).value();
    List<Symbol> symbols = body.find(SYMBOLS).orElse(null);
    if (symbols != null) {
      List<Symbol> added =
          symbols.stream().filter(symbol -> run.progress().ledger().indexOf(symbol) < 0).toList();
      Exchange exchange = exchanges.open(run.settings().exchange());
      MarketRoutes.requireTrading(exchange, toCheck(exchange, added), SYMBOLS, clock.millis());
    }
    Run changed = lifecycle.change(run.id(), old -> edited(old, body), symbols);
    call.log("changed the run", changed.controls().name());
    return Response.ok(new RunView(changed).toJson());
  }

  private Controls edited(Controls old, Values body) {
    ConfigRef config =
        body.find(CONFIG_VERSION)
            .map(version -> published(old.config().id(), version))
            .orElse(old.config());
    return new Controls(
        body.find(NAME).orElse(old.name()),
        config,
        body.find(LimitFields.FIELD).orElse(old.limits()),
        alertChat(body, old.alertChat()),
        body.find(ALERT_FILLS).orElse(old.alertFills()),
        old.running(),
        old.closing(),
        clock.millis());
  }

  private static @Nullable Long alertChat(Values body, @Nullable Long old) {
    return body.has(ALERT_CHAT)
        ? body.find(ALERT_CHAT).filter(chat -> chat != 0).orElse(null)
        : old;
  }

  private ConfigRef published(String configId, int version) {
    long latest = configs.directory().get(configId).value().version();
    if (version > latest) {
      throw new InvalidDocument(
          CONFIG_VERSION.name(),
          Fault.Code.OUT_OF_RANGE,
          "the config's latest version is " + latest);
    }
    return new ConfigRef(configId, version);
  }
}
