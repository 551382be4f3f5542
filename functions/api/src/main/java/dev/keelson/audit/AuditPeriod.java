package dev.keelson.audit;

import dev.keelson.history.Transaction;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a run's past that one request goes through: the cycles after one time, and up to
 * another.
 *
 * @param goesOn whether the requested range goes on after this period
 * @param expiredBefore before this time, only the reports of cycles that acted are left
 * @param leadIn the cycles before it, from which the run's memory is rebuilt
 * @param fromStart whether the lead-in reaches back to the run's first cycle
 * @param following the first finished cycle after it, which tells what was missed at its end
 */
record AuditPeriod(
    long from,
    long to,
    boolean goesOn,
    long expiredBefore,
    List<PastCycle> leadIn,
    boolean fromStart,
    List<PastCycle> cycles,
    @Nullable PastCycle following) {

  Stream<PastCycle> all() {
    return Stream.concat(leadIn.stream(), cycles.stream());
  }

  /** Returns the period without the cycles before that time. */
  AuditPeriod notBefore(long time) {
    List<PastCycle> kept = leadIn.stream().filter(cycle -> cycle.time() >= time).toList();
    List<PastCycle> own = cycles.stream().filter(cycle -> cycle.time() >= time).toList();
    return new AuditPeriod(
        Math.max(from, time - 1),
        to,
        goesOn,
        expiredBefore,
        kept,
        fromStart && kept.size() == leadIn.size() && own.size() == cycles.size(),
        own,
        following);
  }

  /**
   * Whether a cycle of the period made that transaction, or was the first that could know of it.
   */
  boolean holds(Transaction transaction) {
    return transaction.time() > from + 1 && transaction.time() <= to + 1;
  }
}
