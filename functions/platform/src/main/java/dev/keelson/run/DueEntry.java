package dev.keelson.run;

import dev.keelson.storage.Item;
import dev.keelson.text.Times;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands in the due index. Moving an entry costs two write units, while one that is too
 * early costs a read, since a worker decides from the run itself. So an entry is never later than
 * {@link Run#dueAt}, and stays where it is whenever the next tick would find it anyway.
 */
final class DueEntry {
  private static final long EVERY_TICK = 0;

  private DueEntry() {}

  static Item.@Nullable Due of(Run run) {
    OptionalLong due = run.dueAt();
    if (due.isEmpty()) {
      return null;
    }
    long at = due.getAsLong();
    Attempt attempt = run.attempt();
    if (attempt != null) {
      // Where it stood before the claim, which lapses at about the next tick.
      at =
          Math.min(
              Math.min(at, attempt.time()), Math.min(run.progress().nextDue(), run.nextPoll()));
    }
    return new Item.Due(isDueAtEachTick(run, at) ? EVERY_TICK : at, run.settings().market());
  }

  private static boolean isDueAtEachTick(Run run, long at) {
    Progress progress = run.progress();
    return progress.lastCycle() != null
        && at <= Times.floor(progress.time(), Times.MINUTE) + Times.MINUTE;
  }
}
