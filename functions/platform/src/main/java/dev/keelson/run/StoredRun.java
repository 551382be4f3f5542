package dev.keelson.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.config.ConfigRef;
import dev.keelson.health.Problem;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.storage.Item;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Checkpoint;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A run's item in format 3. The components of this record and of the other stored records are the
 * JSON names, so changing one changes the format. Renaming anything in a domain class does not.
 *
 * <p>Values of the promised Java API, such as {@code Terms} and {@code Exits}, are stored as they
 * are, since their names can never change. {@code StoredNamesTest} pins every name.
 */
public record StoredRun(
    int format,
    RunId id,
    StoredSettings settings,
    StoredControls controls,
    StoredProgress progress,
    @Nullable StoredWake wake,
    @Nullable StoredAttempt attempt,
    @Nullable String error,
    @Nullable StoredAlerts unsentAlerts) {
  record StoredAlerts(List<String> texts, long since, long retryAt) {}

  static final int FORMAT = 3;

  /** How the body of an item starts that needs neither unpacking nor migrating. */
  private static final String PLAIN_START = "{\"format\":" + FORMAT + ",";

  record StoredSettings(
      String exchange,
      Symbol symbol,
      BigDecimal budget,
      Settings.Mode mode,
      Terms terms,
      long createdAt) {}

  record StoredControls(
      String name,
      StoredConfigRef config,
      Limits limits,
      @Nullable Long alertChat,
      boolean alertFills,
      boolean running,
      boolean closing,
      long updatedAt) {}

  record StoredConfigRef(String id, long version) {}

  record StoredProgress(
      long time,
      @Nullable Long lastCycle,
      long nextDue,
      StoredPortfolio portfolio,
      List<StoredOrder> unsaved,
      Bookmarks bookmarks,
      @Nullable Integer memorySlot,
      Set<String> deferred,
      List<StoredProblem> problems,
      @Nullable Map<String, Long> keptTimers,
      StoredHistory history,
      boolean pnlInferred) {}

  record StoredProblem(Problem.Kind kind, String subject, String text, @Nullable Symbol symbol) {}

  record StoredHistory(long start, long step, List<Long> returns) {}

  record StoredWake(long time, Cause cause) {}

  record StoredAttempt(
      long time, Cause cause, long fence, long deadline, @Nullable StoredCheckpoint checkpoint) {}

  /** Reads a run's item in any format. The item is written in the latest one at its next change. */
  public static Run read(Item item) {
    if (item.body().startsWith(PLAIN_START)) {
      return item.as(StoredRun.class).toRun();
    }
    ObjectNode json = RunCompression.unpacked(item.as(ObjectNode.class));
    return Json.convert(RunMigrations.toLatest(json), StoredRun.class).toRun();
  }

  /**
   * Adds a request for a cycle, and leaves the item in the format that it has. During an upgrade
   * {@code webhooks} is replaced first, and the old {@code evaluate} must still be able to run that
   * cycle.
   */
  static Item woken(Item item, Wake wake) {
    Run run = read(item).woken(wake);
    Wake merged = requireNonNull(run.wake());
    JsonNode stored = Json.tree(new StoredWake(merged.time(), merged.cause()));
    String body = Json.write(item.as(ObjectNode.class).set("wake", stored));
    return new Item(item.key(), item.version() + 1, body, null, DueEntry.of(run), item.format());
  }

  static StoredRun of(Run run) {
    Settings settings = run.settings();
    Controls controls = run.controls();
    Wake wake = run.wake();
    UnsentAlerts alerts = run.unsentAlerts();
    Attempt attempt = run.attempt();
    return new StoredRun(
        FORMAT,
        run.id(),
        new StoredSettings(
            settings.exchange(),
            settings.symbol(),
            settings.budget(),
            settings.mode(),
            settings.terms(),
            settings.createdAt()),
        new StoredControls(
            controls.name(),
            new StoredConfigRef(controls.config().id(), controls.config().version()),
            controls.limits(),
            controls.alertChat(),
            controls.alertFills(),
            controls.running(),
            controls.closing(),
            controls.updatedAt()),
        of(run.progress()),
        wake == null ? null : new StoredWake(wake.time(), wake.cause()),
        attempt == null ? null : of(attempt),
        run.error(),
        alerts == null ? null : new StoredAlerts(alerts.texts(), alerts.since(), alerts.retryAt()));
  }

  private static StoredProgress of(Progress progress) {
    EquityHistory history = progress.history();
    return new StoredProgress(
        progress.time(),
        progress.lastCycle(),
        progress.nextDue(),
        StoredPortfolio.of(progress.portfolio()),
        progress.unsaved().stream().map(StoredOrder::of).toList(),
        progress.bookmarks(),
        progress.memorySlot(),
        progress.deferred(),
        progress.problems().stream()
            .map(each -> new StoredProblem(each.kind(), each.subject(), each.text(), each.symbol()))
            .toList(),
        progress.keptTimers(),
        new StoredHistory(history.start(), history.step(), history.returns()),
        progress.pnlInferred());
  }

  private static StoredAttempt of(Attempt attempt) {
    Checkpoint checkpoint = attempt.checkpoint();
    return new StoredAttempt(
        attempt.time(),
        attempt.cause(),
        attempt.fence(),
        attempt.deadline(),
        checkpoint == null ? null : StoredCheckpoint.of(checkpoint));
  }

  private Run toRun() {
    Settings own =
        new Settings(
            settings.exchange(),
            settings.symbol(),
            settings.budget(),
            settings.mode(),
            settings.terms(),
            settings.createdAt());
    return new Run(
        id,
        own,
        new Controls(
            controls.name(),
            new ConfigRef(controls.config().id(), controls.config().version()),
            controls.limits(),
            controls.alertChat(),
            controls.alertFills(),
            controls.running(),
            controls.closing(),
            controls.updatedAt()),
        toProgress(own),
        wake == null ? null : new Wake(wake.time(), wake.cause()),
        attempt == null ? null : toAttempt(attempt),
        error,
        unsentAlerts == null
            ? null
            : new UnsentAlerts(unsentAlerts.texts(), unsentAlerts.since(), unsentAlerts.retryAt()));
  }

  private Progress toProgress(Settings own) {
    StoredHistory history = progress.history();
    return new Progress(
        progress.time(),
        progress.lastCycle(),
        progress.nextDue(),
        progress.portfolio().toPortfolio(own),
        progress.unsaved().stream().map(order -> order.toOrder(own.symbol())).toList(),
        progress.bookmarks(),
        progress.memorySlot(),
        progress.deferred(),
        progress.problems().stream()
            .map(each -> new Problem(each.kind(), each.subject(), each.text(), each.symbol()))
            .toList(),
        progress.keptTimers(),
        new EquityHistory(history.start(), history.step(), history.returns()),
        progress.pnlInferred());
  }

  private Attempt toAttempt(StoredAttempt stored) {
    StoredCheckpoint checkpoint = stored.checkpoint();
    return new Attempt(
        stored.time(),
        stored.cause(),
        stored.fence(),
        stored.deadline(),
        checkpoint == null ? null : checkpoint.toCheckpoint(settings.symbol()));
  }
}
