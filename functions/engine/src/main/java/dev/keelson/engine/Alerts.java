package dev.keelson.engine;

import dev.keelson.log.ActivityLog;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.UnsentAlerts;
import dev.keelson.step.Messenger;
import dev.keelson.step.StepFailure;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/**
 * Writes to a run's alert chat, if it has one. A message that fails is stored with the run, and
 * sent again.
 */
@Singleton
final class Alerts {
  private static final Duration LIMIT = Duration.ofSeconds(5);

  private final ActivityLog log;
  private final Messenger messenger;
  private final Runs runs;
  private final Clock clock;

  Alerts(ActivityLog log, Messenger messenger, Runs runs, Clock clock) {
    this.runs = runs;
    this.clock = clock;
    this.log = log;
    this.messenger = messenger;
  }

  /**
   * Sends a message, unless earlier ones are waiting. It then waits behind them, so that the chat
   * hears all in order.
   */
  void send(Run run, String news) {
    if (run.controls().alertChat() != null && (run.unsentAlerts() != null || !deliver(run, news))) {
      try {
        runs.update(
            run.id(),
            latest ->
                latest.withUnsentAlerts(
                    UnsentAlerts.adding(latest.unsentAlerts(), news, clock.millis())));
      } catch (RuntimeException e) {
        log.warning(run.id(), "The alert could not be kept: " + e.getMessage());
      }
    }
  }

  /** Sends the waiting messages if their time has come. */
  void sendAgain(Run run) {
    UnsentAlerts waiting = run.unsentAlerts();
    if (waiting == null || waiting.retryAt() > clock.millis()) {
      return;
    }
    List<String> sent = waiting.texts().stream().takeWhile(text -> deliver(run, text)).toList();
    runs.update(
        run.id(),
        latest ->
            latest.unsentAlerts() == null
                ? latest
                : latest.withUnsentAlerts(latest.unsentAlerts().without(sent, clock.millis())));
  }

  private boolean deliver(Run run, String news) {
    Long chat = run.controls().alertChat();
    try {
      if (chat != null) {
        messenger.send(chat, news, LIMIT);
      }
      return true;
    } catch (StepFailure | RuntimeException e) {
      log.warning(run.id(), "The alert could not be sent: " + e.getMessage());
      return false;
    }
  }
}
