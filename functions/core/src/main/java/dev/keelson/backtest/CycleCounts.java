package dev.keelson.backtest;

import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Order;
import dev.keelson.result.Deals;
import dev.keelson.result.FailedOutcome;
import dev.keelson.scorecard.Verdict;
import dev.keelson.step.Tally;
import dev.keelson.strategy.CycleReport;
import dev.keelson.universe.Portfolio;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts a result's cycles, failures and verdicts on calls. A backtest feeds it as it runs, and a
 * replay feeds it from stored reports.
 */
final class CycleCounts {
  private final Map<List<String>, FailedOutcome> failures = new LinkedHashMap<>();
  private final List<Verdict> verdicts = new ArrayList<>();
  private final ExitHistory exits = new ExitHistory();
  private int cycles;
  private int warmUp;
  private long warmedUpAt = Long.MIN_VALUE;

  void cycle(long time, boolean warmingUp) {
    cycles++;
    if (warmingUp) {
      warmUp++;
      warmedUpAt = Long.MAX_VALUE;
    } else if (warmedUpAt == Long.MAX_VALUE) {
      warmedUpAt = time;
    }
  }

  /** Counts cycles that were skipped. None of them is part of a warm-up, or the first after one. */
  void skipped(int count) {
    cycles += count;
  }

  void calls(CycleReport report) {
    verdicts.addAll(Verdict.in(report));
  }

  void failure(long time, CycleReport.OutcomeFailure failure, boolean withSymbol) {
    failures.compute(
        List.of(failure.path(), failure.code()),
        (key, earlier) ->
            earlier == null
                ? new FailedOutcome(
                    failure.path(),
                    failure.code(),
                    1,
                    time,
                    (withSymbol ? failure.symbol() + ": " : "") + failure.message())
                : earlier.again());
  }

  void exits(long time, SymbolState state) {
    exits.note(time, state);
  }

  Performance result(
      Scenario scenario,
      Map<String, Tally> tallies,
      Portfolio portfolio,
      List<Order> orders,
      List<Deals> deals) {
    return new Performance(
        scenario,
        cycles,
        warmUp,
        tallies,
        portfolio,
        orders,
        deals,
        warmedUpAt,
        List.copyOf(failures.values()),
        List.copyOf(verdicts),
        exits);
  }
}
