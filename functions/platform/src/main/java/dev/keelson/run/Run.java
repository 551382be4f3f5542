package dev.keelson.run;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.AccountState;
import dev.keelson.event.EventTime;
import dev.keelson.health.AccountProblems;
import dev.keelson.health.Problem;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Placement;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.storage.Conflict;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Checkpoint;
import dev.keelson.strategy.Schedule;
import dev.keelson.text.Times;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run as it stands. All that must change together is in this one value, which is stored as one
 * item.
 *
 * @param wake a cycle that was asked for, and is not claimed yet. On a stopped run, it is the cycle
 *     that puts the exits back
 * @param attempt a cycle that is claimed, and not committed yet
 * @param error why the latest attempt at a cycle failed, until one succeeds
 */
public record Run(
    RunId id,
    Settings settings,
    Controls controls,
    Progress progress,
    @Nullable Wake wake,
    @Nullable Attempt attempt,
    @Nullable String error,
    @Nullable UnsentAlerts unsentAlerts) {
  public static Run starting(
      RunId id,
      Settings settings,
      Portfolio portfolio,
      Controls controls,
      Schedule schedule,
      Bookmarks bookmarks) {
    long time = settings.createdAt();
    return new Run(
        id,
        settings,
        controls,
        Progress.starting(time, schedule.next(time), portfolio, bookmarks),
        null,
        null,
        null,
        null);
  }

  public AccountState account() {
    return progress.portfolio().account();
  }

  public Universe universe() {
    return progress.portfolio().universe();
  }

  public boolean isLive() {
    return settings.mode() == Settings.Mode.LIVE;
  }

  /** The decision that an unfinished cycle has saved, if there is one. */
  public @Nullable Checkpoint checkpoint() {
    return attempt == null ? null : attempt.checkpoint();
  }

  /**
   * Whether the run was stopped while it was closing, and its resting exits have yet to be put
   * back.
   */
  public boolean isRestoringExits() {
    return !controls.running() && !controls.closing() && wake != null;
  }

  /** When the run next needs a worker, for a cycle or to send its alerts again. */
  public OptionalLong dueAt() {
    OptionalLong cycle = cycleDueAt();
    return unsentAlerts == null
        ? cycle
        : OptionalLong.of(Math.min(unsentAlerts.retryAt(), cycle.orElse(Long.MAX_VALUE)));
  }

  /**
   * When the next cycle is due, or one whose worker died. A stopped run only finishes what it had
   * begun.
   */
  private OptionalLong cycleDueAt() {
    if (attempt != null
        && (controls.running()
            || isRestoringExits()
            || controls.closing()
            || attempt.checkpoint() != null)) {
      return OptionalLong.of(attempt.deadline());
    }
    if (controls.closing() || isRestoringExits()) {
      return OptionalLong.of(nextClosing());
    }
    if (!controls.running()) {
      return OptionalLong.empty();
    }
    long due = Math.min(progress.nextDue(), nextPoll());
    return OptionalLong.of(wake == null ? due : Math.min(wake.time(), due));
  }

  /**
   * Whether the run's time is in the future, because the clock was ahead. A run's time never goes
   * back, since its orders' ids are made from it. Its schedule waits for the clock, and its other
   * cycles follow each other by a millisecond.
   */
  public boolean isAheadOf(long now) {
    return EventTime.isAhead(progress.time(), now);
  }

  /** All that is wrong with the run, the most pressing first. */
  public List<Problem> problems() {
    List<Problem> problems =
        new ArrayList<>(
            AccountProblems.of(progress.portfolio(), controls.running() || controls.closing()));
    problems.addAll(progress.problems());
    if (isLive() && !controls.running() && !controls.closing()) {
      problems.addAll(AccountProblems.ofUnwatched(account()));
    }
    if (error != null) {
      problems.add(0, new Problem(Problem.Kind.CYCLE, "", error));
    }
    problems.sort(Comparator.comparing(Problem::kind));
    return problems;
  }

  /** The text of the most pressing problem. */
  public Optional<String> problem() {
    return problems().stream().findFirst().map(Problem::text);
  }

  public Run started(Schedule schedule, Bookmarks bookmarks, long now) {
    requireIdle(now);
    Progress resumed = resuming(withoutPendingClose(), schedule, now).bookmarks(bookmarks).build();
    return with(controls.running(true, now)).with(resumed).withWake(null).withAttempt(null);
  }

  public Run stopped(long now) {
    // A close may have taken the stop off the exchange for a sale that is now called off.
    boolean restores = isLive() && (controls.closing() || isRestoringExits());
    return with(controls.running(false, now))
        .with(withoutPendingClose())
        .withWake(restores ? new Wake(now, Cause.ORDER) : null);
  }

  /** The run as stopped, and due to have its orders cancelled and its positions closed. */
  public Run closing(long now) {
    return with(controls.closing(now)).withWake(null);
  }

  /**
   * A stopped copy of a run whose original may still be trading. The copy finishes no cycle, and
   * looks up the orders that were waiting before it sends them.
   */
  public Run parked(long now) {
    Placement doubt =
        new Placement(null, now, 0, "the run that this is a copy of may have sent it");
    Progress parked =
        progress.recording(
            openOrders(order -> isLive() && order.status() == Order.Status.PENDING)
                .map(order -> order.with(doubt).with(Order.Status.UNKNOWN, order.fill()))
                .toList());
    Run copy =
        with(controls.running(false, controls.running() ? now : controls.updatedAt())).with(parked);
    Checkpoint saved = checkpoint();
    if (saved != null) {
      // The messages that led to the saved decision must not lead to another.
      copy = copy.with(saved.bookmarks().withGaps(progress.bookmarks().gaps()));
    }
    return copy.withWake(null).withAttempt(null);
  }

  /** The run just before it is deleted. Its orders end, and an unfinished decision is given up. */
  public Run retired(long now) {
    requireUnclaimed(now);
    Progress ended = progress.recording(openOrders(order -> true).map(Order::cancelled).toList());
    return with(controls.running(false, now)).with(ended).withWake(null).withAttempt(null);
  }

  /** The run on another version of its config. It keeps only these timers of its memory. */
  public Run reconfigured(Controls changed, Schedule schedule, Map<String, Long> timers) {
    Progress fresh =
        resuming(progress, schedule, changed.updatedAt())
            .keepingOnly(timers)
            .problems(List.of())
            .build();
    return with(changed).with(fresh).withAttempt(null);
  }

  /** The run with other members. Those that stay keep their orders and their problems. */
  public Run withMembers(Portfolio portfolio, Bookmarks bookmarks) {
    Map<Long, Order> open = new HashMap<>();
    portfolio.account().openOrders().forEach(order -> open.put(order.number(), order));
    List<Order> unsaved =
        progress.unsaved().stream().map(order -> open.getOrDefault(order.number(), order)).toList();
    List<Problem> problems =
        progress.problems().stream()
            .filter(
                problem ->
                    problem.symbol() == null || portfolio.universe().contains(problem.symbol()))
            .toList();
    return with(
        progress.toBuilder()
            .portfolio(portfolio, unsaved)
            .bookmarks(bookmarks)
            .problems(problems)
            .build());
  }

  /**
   * The run with a person's correction of its account. A cycle that cannot finish does not stand in
   * the way, and its worker loses the right to write.
   *
   * @param settled the orders that the correction has ended, whose own items the caller writes
   */
  public Run corrected(Portfolio portfolio, List<Order> settled, long now) {
    requireUnclaimed(now);
    Map<Long, Order> unsaved = new LinkedHashMap<>();
    progress.unsaved().forEach(order -> unsaved.put(order.number(), order));
    // A resumed cycle looks for its orders here, and would place one again that it did not find.
    settled.forEach(order -> unsaved.replace(order.number(), order));
    return revoked()
        .with(progress.toBuilder().portfolio(portfolio, List.copyOf(unsaved.values())).build());
  }

  /**
   * The run without the problem of a stop that failed on that symbol, which is then judged anew.
   */
  public Run withoutStopProblem(Symbol symbol) {
    List<Problem> left =
        progress.problems().stream()
            .filter(
                problem -> problem.kind() != Problem.Kind.STOP || !symbol.equals(problem.symbol()))
            .toList();
    return with(progress.toBuilder().problems(left).build());
  }

  /** The run with its claim revoked, so that a worker which still believes in it cannot write. */
  public Run revoked() {
    return withAttempt(attempt == null ? null : attempt.revoked());
  }

  /** The run with a request for a cycle. It is then due until that cycle commits. */
  public Run woken(Wake asked) {
    return withWake(asked.and(wake));
  }

  public Run with(Controls changed) {
    return new Run(id, settings, changed, progress, wake, attempt, error, unsentAlerts);
  }

  public Run with(Bookmarks changed) {
    return with(progress.toBuilder().bookmarks(changed).build());
  }

  /** Throws if a worker is on the run, or if a saved decision has yet to be carried out. */
  public void requireIdle(long now) {
    if (attempt != null && attempt.isBinding(now)) {
      throw busy();
    }
  }

  /**
   * When the orders are next polled. That is at each tick, however seldom the strategies are due.
   */
  long nextPoll() {
    return account().needsPolling() || !progress.deferred().isEmpty() ? nextTick() : Long.MAX_VALUE;
  }

  /**
   * When a run next tries to close, or to put its exits back: at once after the request, and then
   * at each tick.
   */
  long nextClosing() {
    return progress.time() <= controls.updatedAt() ? controls.updatedAt() : nextTick();
  }

  Run claimed(Attempt newAttempt, boolean servesWake) {
    return withWake(servesWake ? null : wake).withAttempt(newAttempt);
  }

  Run saved(Attempt newAttempt, AccountState account, List<Order> unsaved) {
    return with(progress.toBuilder().portfolio(progress.portfolio().with(account), unsaved).build())
        .withAttempt(newAttempt);
  }

  /**
   * The run after its cycle. A backlog of messages asks for the next cycle at once. The gaps in the
   * messages are taken from the stored run, since a person may have stopped it meanwhile.
   */
  Run committed(Progress after) {
    Progress merged =
        after.toBuilder()
            .bookmarks(after.bookmarks().withGaps(progress.bookmarks().gaps()))
            .history(
                progress
                    .history()
                    .at(after.time(), after.portfolio().account().equity(), settings.budget()))
            .build();
    boolean behind = controls.running() && !after.bookmarks().behind().isEmpty();
    return new Run(
        id,
        settings,
        controls,
        merged,
        behind ? new Wake(after.time() + 1, Cause.SIGNAL).and(wake) : wake,
        null,
        null,
        unsentAlerts);
  }

  public Run withUnsentAlerts(@Nullable UnsentAlerts changed) {
    return new Run(id, settings, controls, progress, wake, attempt, error, changed);
  }

  Run exitsRestored() {
    return isRestoringExits() ? withWake(null) : this;
  }

  Run closed() {
    return controls.closing() ? with(controls.running(false, controls.updatedAt())) : this;
  }

  Run failed(String reason, long now) {
    return new Run(
        id,
        settings,
        controls,
        progress,
        wake,
        requireNonNull(attempt).lapsingAt(now),
        reason,
        unsentAlerts);
  }

  /** Goes on from now, without counting the cycles before as missed. */
  private static Progress.Builder resuming(Progress progress, Schedule schedule, long now) {
    long start = Math.max(progress.time(), now);
    return progress.toBuilder().time(start, schedule.next(start));
  }

  /**
   * Gives up the waiting orders of a close that is called off, so that they do not go out later.
   */
  private Progress withoutPendingClose() {
    return progress.recording(
        openOrders(
                order ->
                    order.status() == Order.Status.PENDING
                        && order.purpose().source() instanceof OrderSource.Manual)
            .map(Order::cancelled)
            .toList());
  }

  private Stream<Order> openOrders(Predicate<Order> wanted) {
    return account().openOrders().stream().filter(wanted);
  }

  private long nextTick() {
    return Times.floor(progress.time(), Times.MINUTE) + Times.MINUTE;
  }

  private void requireUnclaimed(long now) {
    if (attempt != null && attempt.isHeld(now)) {
      throw busy();
    }
  }

  private static Conflict busy() {
    return new Conflict("this run is in the middle of a cycle; try again in a moment");
  }

  private Run with(Progress changed) {
    return new Run(id, settings, controls, changed, wake, attempt, error, unsentAlerts);
  }

  private Run withWake(@Nullable Wake changed) {
    return new Run(id, settings, controls, progress, changed, attempt, error, unsentAlerts);
  }

  private Run withAttempt(@Nullable Attempt changed) {
    return new Run(id, settings, controls, progress, wake, changed, error, unsentAlerts);
  }
}
