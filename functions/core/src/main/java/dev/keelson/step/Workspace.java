package dev.keelson.step;

import static java.util.Objects.requireNonNull;

import dev.keelson.Internal;
import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.universe.Member;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the strategies share for one symbol: the context, the timers and the candles. */
public final class Workspace {
  private final Workspaces workspaces;
  private final Member member;
  private final Context context;
  private @Nullable Cycle cycle;
  private final Map<String, Tally> tallies = new HashMap<>();
  private final Map<String, Long> storedTimers;
  private final Map<String, Timer> timers = new HashMap<>();
  private final Map<Interval, Feed> feeds = new EnumMap<>(Interval.class);

  Workspace(Workspaces workspaces, Member member, Memory memory) {
    this.workspaces = workspaces;
    this.member = member;
    context = new Context(memory.context(), member::key);
    storedTimers = memory.timers();
  }

  public Symbol symbol() {
    return member.symbol();
  }

  @Internal
  public Member member() {
    return member;
  }

  /** Whether the symbol has been removed from the run. */
  public boolean isLeaving() {
    return member.removed();
  }

  /** The symbol's cycle. A workspace that is only bound, to find what a config reads, has none. */
  public Cycle cycle() {
    return requireNonNull(cycle);
  }

  /** How many candles of each interval the bound steps read. */
  public Map<Interval, Integer> demand() {
    Map<Interval, Integer> counts = new EnumMap<>(Interval.class);
    feeds.forEach((interval, feed) -> counts.put(interval, feed.wanted()));
    return counts;
  }

  void open(Cycle own) {
    cycle = own;
  }

  Workspaces workspaces() {
    return workspaces;
  }

  /** The context and the running timers after the cycle at that time. */
  Memory memory(long time) {
    Map<String, Long> running = new TreeMap<>();
    timers.forEach(
        (path, timer) -> {
          if (timer.isRunning(time)) {
            running.put(path, timer.until());
          }
        });
    return new Memory(context.snapshot(), running);
  }

  /** Each tool's counts since it was bound, by its path. */
  Map<String, Tally> tallies() {
    return Collections.unmodifiableMap(tallies);
  }

  /** The indicators that the bound tools read. */
  public Map<Interval, Set<Indicator>> indicators() {
    Map<Interval, Set<Indicator>> indicators = new EnumMap<>(Interval.class);
    feeds.forEach((interval, feed) -> indicators.put(interval, feed.indicators()));
    return indicators;
  }

  void register(Tool tool) {
    tallies.put(tool.identity().path(), tool.tally());
  }

  Context context() {
    return context;
  }

  Timer timer(String path) {
    return timers.computeIfAbsent(
        member.key(path), key -> new Timer(storedTimers.getOrDefault(key, Long.MIN_VALUE)));
  }

  Feed feed(Interval interval) {
    return feeds.computeIfAbsent(
        interval, key -> new Feed(key, this::feed, new PeerSeries(this, key)));
  }
}
