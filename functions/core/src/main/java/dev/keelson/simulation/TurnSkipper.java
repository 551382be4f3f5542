package dev.keelson.simulation;

import dev.keelson.account.Subaccount;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.step.Feed;
import dev.keelson.step.Tool;
import dev.keelson.strategy.TurnRunner;
import java.util.List;

/**
 * Skips one strategy's turns on one symbol, for as long as each of its tools would repeat the
 * verdict of its last refusal. Those verdicts are counted when the skipping ends.
 */
final class TurnSkipper {
  /**
   * After this many refusals in a row that allowed no skipping, only one in as many is looked at.
   */
  private static final int BACKOFF = 16;

  private final TurnRunner runner;
  private final Subaccount subaccount;
  private final Lookahead lookahead;
  private int misses;
  private boolean skipping;

  /** The time of the last turn that ran, while later ones are skipped. */
  private long since;

  /** The first due time that is not skipped. */
  private long resumeAt;

  /**
   * The symbol's event count when the skipping began. A later event may change a tool's verdict.
   */
  private long eventCount;

  TurnSkipper(TurnRunner runner, Subaccount subaccount) {
    this.runner = runner;
    this.subaccount = subaccount;
    lookahead = new Lookahead(runner.cycle());
  }

  /** Starts skipping after a refusal, if every tool's verdict holds beyond the next due time. */
  void trySkipping() {
    // A message may make a strategy with a matcher due at any time.
    if (runner.listens() || (++misses > BACKOFF && misses % BACKOFF != 0)) {
      return;
    }
    long due = runner.due();
    Feed feed = runner.feed();
    long until = feed == null ? Long.MAX_VALUE : lookahead.candlesCompleteUntil(feed);
    List<Tool> tools = runner.tools();
    for (int i = 0; i < tools.size() && until > due; i++) {
      until = Math.min(until, lookahead.verdictUnchangedUntil(tools.get(i)));
    }
    if (until > due) {
      misses = 0;
      skipping = true;
      since = lookahead.time();
      resumeAt = runner.cadence().next(until - 1);
      eventCount = subaccount.eventCount();
    }
  }

  /** The first time after now at which the turn has to run. */
  long nextDue(long now) {
    if (skipping && eventCount != subaccount.eventCount()) {
      resumeAfter(now);
    }
    return skipping ? resumeAt : runner.due();
  }

  /** Whether the turn is left out of the cycle at that time. */
  boolean skips(long time) {
    if (skipping && (time >= resumeAt || eventCount != subaccount.eventCount())) {
      resumeAfter(time - 1);
    }
    return skipping;
  }

  /** Whether a turn at that time was skipped, on a symbol that has the history which it needs. */
  boolean skippedWithHistory(long time) {
    return !runner.listens()
        && !runner.ranAt(time)
        && runner.cadence().latest(time) == time
        && !runner.cycle().isWarmingUp();
  }

  /** Ends any skipping, and counts the verdicts of the turns that were skipped up to that time. */
  void resumeAfter(long time) {
    if (skipping) {
      skipping = false;
      int skipped = (int) runner.cadence().count(since, time);
      List<Tool> tools = runner.tools();
      for (int i = 0; i < tools.size(); i++) {
        tools.get(i).repeat(skipped);
      }
      runner.scheduleAfter(time);
    }
  }
}
