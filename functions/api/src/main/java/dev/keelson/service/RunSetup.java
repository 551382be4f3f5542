package dev.keelson.service;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.config.ConfigRef;
import dev.keelson.config.ConfigVersions;
import dev.keelson.config.Configs;
import dev.keelson.config.StoredConfig;
import dev.keelson.directory.NotFound;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.lifecycle.RunLifecycle;
import dev.keelson.market.Symbol;
import dev.keelson.run.Controls;
import dev.keelson.run.Run;
import dev.keelson.run.Settings;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Conflict;
import dev.keelson.strategy.Config;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Creates, changes and starts runs, once their exchange has confirmed the symbols, the key and the
 * budget.
 */
@Singleton
final class RunSetup {
  private final Configs configs;
  private final ConfigVersions versions;
  private final RunLifecycle lifecycle;
  private final Exchanges exchanges;
  private final Budgets budgets;
  private final Clock clock;

  RunSetup(
      Configs configs,
      ConfigVersions versions,
      RunLifecycle lifecycle,
      Exchanges exchanges,
      Budgets budgets,
      Clock clock) {
    this.configs = configs;
    this.versions = versions;
    this.lifecycle = lifecycle;
    this.exchanges = exchanges;
    this.budgets = budgets;
    this.clock = clock;
  }

  Run create(NewRun wanted) {
    StoredConfig config =
        referenced("config_id", () -> configs.directory().get(wanted.configId()).value());
    Exchange exchange = referenced("exchange_id", () -> exchanges.open(wanted.exchangeId()));
    List<Symbol> symbols = symbols(wanted, versions.get(config.latest()));
    requireTrading(exchange, symbols, wanted.symbol() != null ? "symbol" : "symbols");
    Symbol first = symbols.get(0);
    BigDecimal exchangeFee =
        wanted.mode() == Settings.Mode.LIVE
            ? exchange.check(exchange.anyOf(List.of(first))).required().fee()
            : exchange.usualFee();
    long now = clock.millis();
    Terms terms = Terms.of(requireNonNullElse(wanted.fee(), exchangeFee), ZERO, ZERO);
    Settings settings =
        new Settings(wanted.exchangeId(), first, wanted.budget(), wanted.mode(), terms, now);
    Optional<String> uncovered = budgets.whyNoBudget(settings);
    if (uncovered.isPresent()) {
      throw new InvalidDocument("budget", Fault.Code.OUT_OF_RANGE, "is " + uncovered.get());
    }
    String name =
        config.name() + " on " + (symbols.size() > 1 ? symbols.size() + " symbols" : first);
    Controls defaults = new Controls(name, config.latest(), Limits.NONE, null, true, now);
    return lifecycle.create(
        new RunId(SecureTokens.id()),
        settings,
        symbols,
        wanted.options().applyTo(defaults, config.latest(), now));
  }

  /**
   * Changes a run. Only new symbols are checked, so a list can be changed while one on it is
   * delisted.
   */
  Run change(
      Run run,
      RunOptions options,
      @Nullable Integer configVersion,
      @Nullable List<Symbol> symbols) {
    if (symbols != null) {
      List<Symbol> added =
          symbols.stream().filter(symbol -> !run.universe().contains(symbol)).toList();
      requireTrading(exchanges.open(run.settings().exchange()), added, "symbols");
    }
    return lifecycle.change(
        run.id(),
        old ->
            options.applyTo(
                old,
                configVersion == null ? old.config() : published(old.config().id(), configVersion),
                clock.millis()),
        symbols);
  }

  /** Starts a run. Checking a live run's key also ends the back-off that a wrong key was given. */
  Run start(Run run) {
    if (run.isLive()) {
      Exchange exchange = exchanges.open(run.settings().exchange());
      exchange.check(exchange.anyOf(run.universe().requested())).required();
    }
    Optional<String> uncovered =
        run.controls().running() ? Optional.empty() : budgets.whyNoCash(run, run.account());
    if (uncovered.isPresent()) {
      throw new Conflict(
          "this run's cash is "
              + uncovered.get()
              + "; pay in, stop another run, or adjust this run's balance");
    }
    return lifecycle.start(run.id());
  }

  /** Checks each symbol. A wildcard needs one market of its quote asset. */
  private void requireTrading(Exchange exchange, List<Symbol> symbols, String field) {
    List<Symbol> markets = symbols.stream().map(symbol -> exchange.anyOf(List.of(symbol))).toList();
    TradableSymbols.requireTrading(exchange, markets, field, clock.millis());
  }

  private ConfigRef published(String configId, int version) {
    long latest = configs.directory().get(configId).value().version();
    if (version > latest) {
      throw new InvalidDocument(
          "config_version", Fault.Code.OUT_OF_RANGE, "the config's latest version is " + latest);
    }
    return new ConfigRef(configId, version);
  }

  private static List<Symbol> symbols(NewRun wanted, Config config) {
    if (wanted.symbol() != null && wanted.symbols() != null) {
      throw new InvalidDocument(
          "symbols", Fault.Code.CONFLICT, "cannot be given together with symbol");
    }
    List<Symbol> symbols =
        wanted.symbol() != null
            ? List.of(wanted.symbol())
            : requireNonNullElse(wanted.symbols(), config.symbols());
    if (symbols.isEmpty()) {
      throw new InvalidDocument(
          "symbol",
          Fault.Code.REQUIRED,
          "is required, unless symbols is given here or in the config");
    }
    return symbols;
  }

  /** Looks up what a field names. An id that names nothing is bad input, and not a missing run. */
  private static <T> T referenced(String field, Supplier<T> lookUp) {
    try {
      return lookUp.get();
    } catch (NotFound e) {
      throw new InvalidDocument(
          field, Fault.Code.UNKNOWN_REFERENCE, String.valueOf(e.getMessage()));
    }
  }
}
