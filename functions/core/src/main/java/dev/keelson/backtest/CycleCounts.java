package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Order;
import dev.keelson.result.Deals;
import dev.keelson.result.FailedOutcome;
import dev.keelson.scorecard.Verdict;
import dev.keelson.step.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is counted from cycle to cycle, by a backtest as it goes and by a replay from reports. */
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

  /** None of them is part of a warm-up, or the first after one. */
  void skipped(int count) {
    cycles += count;
  }

  void calls(JsonNode report) {
    verdicts.addAll(Verdict.in(report));
  }

  /** The symbol is empty in a run of one. */
  void failure(long time, String path, String code, String symbol, String message) {
    failures.compute(
        List.of(path, code),
        (key, earlier) ->
            earlier == null
                ? new FailedOutcome(
                    path, code, 1, time, symbol.isEmpty() ? message : symbol + ": " + message)
                : earlier.again());
  }

  void exits(long time, Ledger ledger) {
    exits.note(time, ledger);
  }

  Performance with(
      Scenario scenario,
      Map<String, Tally> tallies,
      Ledger ledger,
      List<Order> orders,
      List<Deals> deals) {
    return new Performance(
        scenario,
        cycles,
        warmUp,
        tallies,
        inOrderOfTracks(ledger, scenario),
        orders,
        deals,
        warmedUpAt,
        List.copyOf(failures.values()),
        List.copyOf(verdicts),
        exits);
  }

  /** Under a wildcard the markets have come and gone. It goes last, with what they have counted. */
  private static Ledger inOrderOfTracks(Ledger ledger, Scenario scenario) {
    return ledger.takesGuests()
        ? ledger.listing(
            Stream.concat(scenario.symbols().stream(), ledger.lineup().stream()).toList())
        : ledger;
  }
}
