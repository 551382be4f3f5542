package dev.keelson.run;

import dev.keelson.health.Problem;
import dev.keelson.ledger.Order;
import dev.keelson.message.Bookmarks;
import dev.keelson.universe.Portfolio;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a run has come to. A commit replaces it as a whole. The portfolio alone also moves within a
 * cycle, before and after each request that can trade.
 *
 * @param time that of the latest finished cycle, or of the run's latest start
 * @param lastCycle that of the latest cycle with a report, if there is one
 * @param unsaved the orders that have changed since the last commit, which their own items lack
 * @param memorySlot which of two items holds the context and the timers, if there are any
 * @param deferred the keys of the turns that were due and could not run
 * @param problems what went wrong the last time that a strategy's tools, or its outcomes, ran
 * @param keptTimers those that the config's previous version left, until the next cycle
 * @param pnlInferred whether the run was stored before format 3, which kept no PnL. The parts of
 *     its PnL then add up, but earlier adjustments and fees are not told apart in them
 */
public record Progress(
    long time,
    @Nullable Long lastCycle,
    long nextDue,
    Portfolio portfolio,
    List<Order> unsaved,
    Bookmarks bookmarks,
    @Nullable Integer memorySlot,
    Set<String> deferred,
    List<Problem> problems,
    @Nullable Map<String, Long> keptTimers,
    EquityHistory history,
    boolean pnlInferred) {
  static Progress starting(long time, long nextDue, Portfolio portfolio, Bookmarks bookmarks) {
    return new Progress(
        time,
        null,
        nextDue,
        portfolio,
        List.of(),
        bookmarks,
        null,
        Set.of(),
        List.of(),
        null,
        EquityHistory.NONE,
        false);
  }

  /** Starts a copy in which some parts are changed. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  /** The progress after news of some orders, which are noted as unsaved. */
  Progress recording(List<Order> news) {
    Map<Long, Order> changed = new LinkedHashMap<>();
    Stream.concat(unsaved.stream(), news.stream())
        .forEach(order -> changed.put(order.number(), order));
    return toBuilder()
        .portfolio(
            portfolio.after(account -> news.forEach(account::record)),
            List.copyOf(changed.values()))
        .build();
  }

  /** A changed copy of a progress. */
  public static final class Builder {
    private final boolean pnlInferred;
    private long time;
    private @Nullable Long lastCycle;
    private long nextDue;
    private Portfolio portfolio;
    private List<Order> unsaved;
    private Bookmarks bookmarks;
    private @Nullable Integer memorySlot;
    private Set<String> deferred;
    private List<Problem> problems;
    private @Nullable Map<String, Long> keptTimers;
    private EquityHistory history;

    private Builder(Progress from) {
      pnlInferred = from.pnlInferred;
      time = from.time;
      lastCycle = from.lastCycle;
      nextDue = from.nextDue;
      portfolio = from.portfolio;
      unsaved = from.unsaved;
      bookmarks = from.bookmarks;
      memorySlot = from.memorySlot;
      deferred = from.deferred;
      problems = from.problems;
      keptTimers = from.keptTimers;
      history = from.history;
    }

    public Builder time(long newTime, long newNextDue) {
      time = newTime;
      nextDue = newNextDue;
      return this;
    }

    public Builder lastCycle(long cycleTime) {
      lastCycle = cycleTime;
      return this;
    }

    public Builder portfolio(Portfolio changed, List<Order> unsavedOrders) {
      portfolio = changed;
      unsaved = unsavedOrders;
      return this;
    }

    public Builder bookmarks(Bookmarks changed) {
      bookmarks = changed;
      return this;
    }

    /** Points at the item with the memory, or with null at none. */
    public Builder memory(@Nullable Integer slot) {
      memorySlot = slot;
      keptTimers = null;
      return this;
    }

    public Builder deferred(Set<String> keys) {
      deferred = keys;
      return this;
    }

    public Builder problems(List<Problem> standing) {
      problems = standing;
      return this;
    }

    /** Drops the memory, except for these timers. */
    Builder keepingOnly(Map<String, Long> timers) {
      memorySlot = null;
      keptTimers = timers;
      return this;
    }

    Builder history(EquityHistory changed) {
      history = changed;
      return this;
    }

    public Progress build() {
      return new Progress(
          time,
          lastCycle,
          nextDue,
          portfolio,
          unsaved,
          bookmarks,
          memorySlot,
          deferred,
          problems,
          keptTimers,
          history,
          pnlInferred);
    }
  }
}
