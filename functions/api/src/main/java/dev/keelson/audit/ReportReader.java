package dev.keelson.audit;

import dev.keelson.config.ConfigRef;
import dev.keelson.config.ConfigVersions;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.step.Family;
import dev.keelson.storage.Item;
import dev.keelson.storage.Range;
import dev.keelson.storage.SortKeys;
import dev.keelson.storage.Table;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.CycleReport;
import dev.keelson.strategy.Strategy;
import dev.keelson.text.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads as many of a run's reports as one request can go through. */
final class ReportReader {
  private static final long USUAL_SPAN = 30 * Times.DAY;
  private static final int MAX_CYCLES = 1500;
  private static final int MAX_LEAD_IN = 200;
  private static final int MAX_STEP_RUNS = 100_000;
  private static final int MAX_SYMBOL_CYCLES = 10_000;
  private static final int MAX_CANDLES = 10_000;
  private static final int FEWEST = 30;
  private static final int MAX_CHARACTERS = 12_000_000;
  private static final int ITEMS_PER_QUERY = 100;

  private final Table table;
  private final ConfigVersions versions;
  private final Run run;
  private final Map<Long, ConfigPaths> pathsByVersion = new HashMap<>();

  ReportReader(Table table, ConfigVersions versions, Run run) {
    this.table = table;
    this.versions = versions;
    this.run = run;
  }

  /** The paths of the run's present config. */
  ConfigPaths paths() {
    return paths(run.controls().config().version());
  }

  /**
   * The default start of a period that ends at this time, chosen so that the period fits into one
   * request.
   */
  long usualStart(long to) {
    return to - Math.min(USUAL_SPAN, longestSpan(paths().config()));
  }

  AuditPeriod read(long from, long to, long expiredBefore) {
    int most = mostCycles(paths().config());
    long end = Math.min(to, from + longestSpan(paths().config()));
    List<PastCycle> cycles = new ArrayList<>();
    PastCycle following = null;
    Range later =
        new Range(RunRecords.reportsOf(run.id()), SortKeys.time(from), false, ITEMS_PER_QUERY);
    long characters = 0;
    for (Iterator<Item> items = items(later); items.hasNext() && following == null; ) {
      Item item = items.next();
      PastCycle cycle = cycle(item);
      if (cycle.time() > run.progress().time()) {
        break;
      }
      // Signals add cycles to the scheduled ones, and an older config may have been a busier one.
      end = Math.min(end, Math.max(from + longestSpan(cycle.config()), cycle.time() - 1));
      if (cycles.size() >= 2 * most || characters > MAX_CHARACTERS) {
        end = Math.min(end, cycle.time() - 1);
      }
      if (cycle.time() <= end) {
        cycles.add(cycle);
        characters += item.body().length();
      } else if (cycle.finished()) {
        following = cycle;
      }
    }
    List<PastCycle> leadIn = new ArrayList<>();
    boolean whole = readBefore(from, Math.min(MAX_LEAD_IN, most / 4), leadIn);
    long createdAt = run.settings().createdAt();
    return new AuditPeriod(
        from,
        end,
        end < to,
        expiredBefore,
        leadIn,
        whole && (createdAt >= expiredBefore || from == createdAt),
        cycles,
        following);
  }

  /** Adds the cycles just before that time, and returns whether the run had no earlier ones. */
  private boolean readBefore(long from, int most, List<PastCycle> leadIn) {
    Iterator<Item> items =
        items(
            Range.last(RunRecords.reportsOf(run.id()), ITEMS_PER_QUERY)
                .beyond(SortKeys.time(from + 1)));
    for (long characters = 0; items.hasNext(); ) {
      Item item = items.next();
      PastCycle cycle = cycle(item);
      characters += item.body().length();
      if (leadIn.size() == most
          || characters > MAX_CHARACTERS / 4
          || cycle.time() < from - longestSpan(cycle.config())) {
        return false;
      }
      leadIn.add(0, cycle);
    }
    return true;
  }

  /** The items of a range. Each page is asked for only when the one before is used up. */
  private Iterator<Item> items(Range range) {
    return Stream.iterate(
            table.query(range),
            page -> !page.isEmpty(),
            page ->
                page.size() < range.limit()
                    ? List.of()
                    : table.query(range.beyond(page.get(page.size() - 1).key().sort())))
        .flatMap(List::stream)
        .iterator();
  }

  private PastCycle cycle(Item item) {
    CycleReport report = RunRecords.report(item, run);
    return new PastCycle(report, paths(report.configVersion()));
  }

  private ConfigPaths paths(long version) {
    return pathsByVersion.computeIfAbsent(
        version,
        key ->
            new ConfigPaths(versions.forEditing(new ConfigRef(run.controls().config().id(), key))));
  }

  private int mostCycles(Config config) {
    int steps = config.findings().notes(Family.Member.class).size() * symbols();
    int most = Math.min(MAX_STEP_RUNS / steps, MAX_SYMBOL_CYCLES / symbols());
    return Math.max(FEWEST, Math.min(MAX_CYCLES, most));
  }

  private long longestSpan(Config config) {
    long period =
        config.strategies().values().stream().mapToLong(Strategy::period).min().orElseThrow();
    long candles = Math.max(MAX_CYCLES / 2, MAX_CANDLES / symbols());
    return Math.min(mostCycles(config) * period, candles * PastMarket.finest(config).millis());
  }

  private int symbols() {
    return run.universe().readers().size();
  }
}
