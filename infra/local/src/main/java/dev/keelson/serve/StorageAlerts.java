package dev.keelson.serve;

import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.step.Messenger;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Excerpts;
import java.time.Duration;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the runs' alert chats that the storage takes no writes, and later that it does again. A run
 * cannot store such a problem, so the chats that have been told are kept in memory.
 */
final class StorageAlerts {
  private static final Logger LOG = LoggerFactory.getLogger(StorageAlerts.class);
  private static final Duration LIMIT = Duration.ofSeconds(5);

  private final Runs runs;
  private final Messenger messenger;
  private final Set<Long> told = new HashSet<>();

  StorageAlerts(Runs runs, Messenger messenger) {
    this.runs = runs;
    this.messenger = messenger;
  }

  /** Sends what each chat has not heard yet. A message that fails is sent at the next call. */
  void update(Optional<String> writeFailure) {
    if (writeFailure.isEmpty()) {
      told.removeIf(chat -> send(chat, "Keelson can write to its storage again."));
      return;
    }
    String news =
        "Keelson cannot write to its storage (%s). It sends no orders, so only the stops that rest on the exchange protect your positions. Is the disk full?"
            .formatted(Excerpts.of(writeFailure.get(), 200));
    LOG.error(news);
    for (long chat : chats()) {
      if (!told.contains(chat) && send(chat, news)) {
        told.add(chat);
      }
    }
  }

  private Set<Long> chats() {
    return runs.all().stream()
        .map(Run::controls)
        .filter(controls -> controls.running() || controls.closing())
        .map(controls -> controls.alertChat())
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  private boolean send(long chat, String text) {
    try {
      messenger.send(chat, text, LIMIT);
      return true;
    } catch (StepFailure | RuntimeException e) {
      LOG.warn("an alert could not be sent: {}", e.getMessage());
      return false;
    }
  }
}
