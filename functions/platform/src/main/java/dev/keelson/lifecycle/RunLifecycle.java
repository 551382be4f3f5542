package dev.keelson.lifecycle;

import dev.keelson.config.ConfigRef;
import dev.keelson.config.ConfigVersions;
import dev.keelson.inbound.MessageLog;
import dev.keelson.inbound.Subscriptions;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Inbox;
import dev.keelson.run.Controls;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.run.Waker;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Versioned;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.StateMigration;
import dev.keelson.universe.Portfolio;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Stores the start, the changes and the end of a run, together with its subscriptions to messages.
 * It asks no exchange, so a request from a person goes through the run service, which checks that
 * first.
 */
@Singleton
public final class RunLifecycle {

  private final Runs runs;
  private final RunRecords records;
  private final ConfigVersions versions;
  private final Subscriptions subscriptions;
  private final MessageLog log;
  private final Waker waker;
  private final Clock clock;

  public RunLifecycle(
      Runs runs,
      RunRecords records,
      ConfigVersions versions,
      Subscriptions subscriptions,
      MessageLog log,
      Waker waker,
      Clock clock) {
    this.runs = runs;
    this.records = records;
    this.versions = versions;
    this.subscriptions = subscriptions;
    this.log = log;
    this.waker = waker;
    this.clock = clock;
  }

  public Run create(RunId id, Settings settings, Controls controls) {
    return create(id, settings, List.of(settings.symbol()), controls);
  }

  public Run create(RunId id, Settings settings, List<Symbol> symbols, Controls controls) {
    Config config = versions.get(controls.config());
    Portfolio portfolio = Portfolio.opening(settings.budget(), symbols, settings::instrument);
    UniverseLimits.require(config, portfolio.universe(), settings.symbol().quote());
    checkShorts(config, settings);
    subscriptions.open(id, config);
    Bookmarks bookmarks =
        Bookmarks.NONE.handedOver(config.channels(), Map.of(), log::end, settings.createdAt());
    Run run = Run.starting(id, settings, portfolio, controls, config.schedule(), bookmarks);
    runs.create(run);
    return run;
  }

  public Run stop(RunId id) {
    Run run = runs.update(id, this::stopped);
    if (run.isRestoringExits()) {
      waker.prompt(id);
    }
    return run;
  }

  /** Stops the run, and has a worker cancel its orders and close its positions. */
  public Run close(RunId id) {
    Run run = runs.update(id, before -> stopped(before).closing(clock.millis()));
    waker.prompt(id);
    return run;
  }

  /**
   * Starts the run. It keeps the messages that it had not read, and passes over those that came
   * since.
   */
  public Run start(RunId id) {
    return wakeIfUnread(runs.update(id, run -> run.controls().running() ? run : started(run)));
  }

  /** Changes its controls and, if they are given, its symbols, in one write. */
  public Run change(RunId id, UnaryOperator<Controls> change, @Nullable List<Symbol> symbols) {
    ConfigRef before = runs.get(id.value()).value().controls().config();
    Run changed =
        runs.update(
            id,
            run -> {
              Controls controls = change.apply(run.controls());
              checkShorts(versions.get(controls.config()), run.settings());
              Portfolio portfolio = run.progress().portfolio();

              return with(
                  run,
                  controls,
                  symbols == null || symbols.equals(run.universe().requested())
                      ? portfolio
                      : portfolio.requesting(symbols, run.settings()::instrument));
            });
    if (changed.controls().config().equals(before)) {
      return symbols == null ? changed : wakeIfUnread(changed);
    }
    subscriptions.close(id, versions.get(before), versions.get(changed.controls().config()));
    return wakeIfUnread(changed);
  }

  private static void checkShorts(Config config, Settings settings) {
    if (config.allowsShort() && settings.mode() == Settings.Mode.LIVE) {
      throw new InvalidDocument(
          "config_id",
          Fault.Code.CONFLICT,
          "this config has allow_short, and a live run trades a spot market, where it cannot be short; run it on paper");
    }
  }

  /**
   * Deletes the run. Its orders outlast it, so they are stored first, and none as if it could still
   * trade.
   */
  public void delete(Versioned<Run> read) {
    Run run = read.value();
    if (run.settings().mode() == Settings.Mode.LIVE
        && (run.controls().running()
            || run.controls().closing()
            || run.account().openOrders().stream()
                .anyMatch(order -> order.status() != Order.Status.PENDING))) {
      throw new Conflict(
          "a live run can be deleted once it is stopped, and its open orders are cancelled or settled");
    }
    Config config = versions.get(run.controls().config());
    Run retired = run.retired(clock.millis());
    Versioned<Run> last = read;
    if (!retired.progress().unsaved().isEmpty()) {
      last = runs.replace(read, retired).orElseThrow(() -> Conflict.changedMeanwhile("run"));
      for (Order order : retired.progress().unsaved()) {
        records.saveSettled(run.id(), last.version(), order);
      }
    }
    runs.delete(last);
    subscriptions.close(run.id(), config, null);
  }

  private Run stopped(Run run) {
    Run stopped = run.stopped(clock.millis());
    return run.controls().running()
        ? stopped.with(run.progress().bookmarks().stopped(log::end))
        : stopped;
  }

  private Run started(Run run) {
    Config config = versions.get(run.controls().config());
    long now = clock.millis();
    subscriptions.open(run.id(), config);
    return run.started(
        config.schedule(),
        run.progress().bookmarks().started(config.matchers(run.universe()), log::end, now),
        now);
  }

  private Run with(Run run, Controls changed, Portfolio portfolio) {
    boolean sameConfig = changed.config().equals(run.controls().config());
    if (sameConfig && portfolio.equals(run.progress().portfolio())) {
      return run.with(changed);
    }
    run.requireIdle(clock.millis());
    Config config = versions.get(changed.config());
    UniverseLimits.require(config, portfolio.universe(), run.settings().symbol().quote());
    StateMigration migration =
        new StateMigration(
            versions.get(run.controls().config()), run.universe(), config, portfolio.universe());
    subscriptions.open(run.id(), config);
    Bookmarks bookmarks = migration.bookmarks(run.progress().bookmarks(), log::end, clock.millis());
    Run moved = run.revoked().withMembers(portfolio, bookmarks);
    return sameConfig
        ? moved.with(changed)
        : moved.reconfigured(
            changed, config.schedule(), migration.timers(records.memory(run).timers()));
  }

  private Run wakeIfUnread(Run run) {
    Inbox inbox = new Inbox(log, run.progress().bookmarks());
    if (versions.get(run.controls().config()).interests(run.universe()).entrySet().stream()
        .anyMatch(
            matcher ->
                inbox.hasNews(matcher.getKey(), matcher.getValue().listener(), Long.MAX_VALUE))) {
      waker.wake(List.of(run.id()), Cause.SIGNAL);
    }
    return run;
  }
}
