package dev.keelson.strategy;

import dev.keelson.call.Instruction;
import dev.keelson.execution.Decision;
import dev.keelson.execution.OrderManager;
import dev.keelson.ledger.Order;
import dev.keelson.market.Cadence;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Inbox;
import dev.keelson.message.Listener;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Failure;
import dev.keelson.step.Feed;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.Step;
import dev.keelson.step.StepError;
import dev.keelson.step.StepFailure;
import dev.keelson.step.StepReport;
import dev.keelson.step.Tool;
import dev.keelson.step.Workspace;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one strategy on one symbol within one evaluator, and keeps the result of its latest turn.
 *
 * <p>In a universe that calls drive, each strategy also has a runner for the universe's call
 * reader. That runner only runs the call matchers, which report the calls that no member answers
 * for.
 */
public final class TurnRunner {
  private final StrategyTurn turn;
  private final Strategy strategy;
  private final Cadence cadence;
  private final Cycle cycle;

  /** Null for the call reader. */
  private final @Nullable OrderManager orders;

  private final List<Tool> tools;
  private final List<Outcome> outcomes;

  /** The outcomes that act on a reply to a call. */
  private final List<Outcome> callFollowers;

  /** The listeners of all its matchers, by the keys of their bookmarks. */
  private final Map<String, Listener> matchers = new LinkedHashMap<>();

  /**
   * The keys of the matchers that read although the symbol has no prices: the call reader's own.
   */
  private final Set<String> alwaysReading = new HashSet<>();

  private final @Nullable Feed feed;
  private final List<LongConsumer> actionListeners;
  private final List<LongConsumer> haltListeners;
  private final boolean hasStopLoss;

  private long due;

  /** Whether the turn was due and could not run, and so runs in the next cycle. */
  private boolean deferred;

  private long ranAt = Long.MIN_VALUE;
  private boolean permit;
  private @Nullable StepError error;

  /** The outcomes that the latest decision calls for. */
  private List<Outcome> acting = List.of();

  /** The tools' reports, if an interrupted attempt made the decision. */
  private @Nullable List<StepReport> recalledTools;

  TurnRunner(
      StrategyTurn turn,
      Cadence cadence,
      Workspace workspace,
      @Nullable OrderManager orders,
      long previousCycle) {
    this.turn = turn;
    this.cadence = cadence;
    this.orders = orders;
    strategy = turn.strategy();
    cycle = workspace.cycle();
    strategy.matchers().forEach((path, listener) -> matchers.put(cycle.reader(path), listener));
    Binding binding = new Binding(workspace, strategy.interval());
    List<Tool> written = Plan.bindAll(strategy.tools(), binding);
    outcomes = Plan.bindAll(strategy.outcomes(), binding);
    if (orders == null) {
      tools = binding.callMatchers();
      feed = null;
      tools.forEach(tool -> alwaysReading.add(cycle.reader(tool.identity().path())));
    } else {
      tools = written;
      feed = binding.feed();
    }
    callFollowers = binding.callFollowers();
    hasStopLoss = binding.hasStopLoss();
    actionListeners = binding.actionListeners();
    haltListeners = binding.haltListeners();
    due = cadence.next(previousCycle);
  }

  /** The next time at which the turn is due. If that cycle is missed, the turn runs in the next. */
  public long due() {
    return due;
  }

  /** Makes the turn next due at its first due time after that one. */
  public void scheduleAfter(long time) {
    due = cadence.next(time);
  }

  public Cadence cadence() {
    return cadence;
  }

  public Cycle cycle() {
    return cycle;
  }

  public List<Tool> tools() {
    return tools;
  }

  /** The strategy's own candles, or null if none of its steps reads them. */
  public @Nullable Feed feed() {
    return feed;
  }

  /** Whether the strategy has a matcher. */
  public boolean listens() {
    return !matchers.isEmpty();
  }

  /** Whether the turn ran in the cycle of that time. */
  public boolean ranAt(long time) {
    return ranAt == time;
  }

  String key() {
    return turn.key();
  }

  /** The keys of its matchers' bookmarks. */
  Set<String> matcherKeys() {
    return matchers.keySet();
  }

  boolean isDue(long time, Cause cause) {
    return due <= time
        || deferred
        || cause == Cause.HAND
        || (listens() && (cause == Cause.SIGNAL || cycle.inbox().hasTurn()) && hasMessages());
  }

  boolean isDeferred() {
    return deferred;
  }

  void defer() {
    deferred = true;
  }

  /** Defers the turn, and keeps later messages back until it has seen those of this cycle. */
  void deferWithMessages() {
    deferred = true;
    matchers.forEach((key, listener) -> cycle.inbox().postpone(key, listener, cycle.time()));
  }

  /** Defers a turn whose market could not answer. */
  void deferBecause(Unavailable why) {
    matchers.keySet().forEach(cycle.inbox()::forgetBacklog);
    deferred = true;
    fail(
        StepError.of(StepError.Kind.UNAVAILABLE, why.reason() + "; it is tried again each minute"));
  }

  /**
   * Passes over the messages while the symbol has no prices, so that it never acts on them later.
   */
  void skipMessagesWithoutPrices() {
    if (cycle.isAway()) {
      matchers.forEach(
          (key, listener) -> {
            if (!alwaysReading.contains(key)) {
              cycle.inbox().forgetBacklog(key);
              cycle.inbox().skip(key, listener, cycle.time());
            }
          });
    }
  }

  /** Whether the turn's candles or its due time in that cycle have been overtaken by now. */
  boolean isOutdated(long time, long now) {
    return cadence.next(time) <= now
        || strategy.interval().floor(time) != strategy.interval().floor(now);
  }

  /**
   * Runs every tool, and returns whether any outcome has to run. It throws if the market cannot
   * answer, or if the position is out of date, on which only a stop-loss may decide.
   */
  boolean decide(long now) {
    begin(now);
    requireMarket();
    if (cycle.inbox().isAnyBehind()) {
      matchers.keySet().forEach(cycle.inbox()::forgetBacklog);
    }
    String missing = feed == null ? null : feed.missingCandle(cycle);
    if (missing != null) {
      fail(StepError.of(StepError.Kind.MISSING_CANDLE, missing));
      return false;
    }
    boolean all = true;
    for (int i = 0; i < tools.size(); i++) {
      all &= tools.get(i).run(cycle);
    }
    if (isReply(cycle.instruction())) {
      // The tools that filter a channel's calls must not keep one of them from being closed.
      permit(callFollowers);
    } else if (all && orders != null) {
      if (cycle.journal().allowsRetry()) {
        orders.account().engine().requireNoPendingClose(cycle.symbol());
      }
      permit(outcomes);
      for (int i = 0; i < actionListeners.size(); i++) {
        actionListeners.get(i).accept(ranAt);
      }
    }
    return permit;
  }

  /** Whether the latest turn ran its tools, and one of them did not permit. */
  boolean wasRefused() {
    return !permit && error == null;
  }

  /** The latest decision to act, for a checkpoint. */
  Checkpoint.ActingTurn toActing(int index) {
    Decision decision = cycle.orderDecision();
    return new Checkpoint.ActingTurn(
        index, decision.time(), decision.stopLoss(), cycle.instruction(), toolReports());
  }

  /** Takes over an earlier attempt's decision to act. */
  void recall(Checkpoint.ActingTurn saved) {
    begin(saved.decidedAt());
    if (saved.stopLoss()) {
      cycle.stopLoss();
    }
    cycle.instruct(saved.instruction());
    recalledTools = saved.tools();
    permit(isReply(saved.instruction()) ? callFollowers : outcomes);
  }

  void act() {
    for (int i = 0; i < acting.size(); i++) {
      acting.get(i).run(cycle);
    }
    if (!haltListeners.isEmpty() && cycle.wasHalted() && !hasPlacedOrder()) {
      haltListeners.forEach(listener -> listener.accept(ranAt));
    }
  }

  private boolean hasPlacedOrder() {
    return orders != null
        && orders.account().engine().changedOrders().stream()
            .anyMatch(
                order ->
                    order.origin().time() == ranAt
                        && order.symbol().equals(cycle.symbol())
                        && order.purpose().reason().equals(turn.name())
                        && order.status() != Order.Status.REJECTED);
  }

  StrategyReport report() {
    return new StrategyReport(
        turn.name(),
        cycle.symbol(),
        permit,
        error,
        toolReports(),
        permit ? Step.toReports(acting) : List.of());
  }

  private List<StepReport> toolReports() {
    if (recalledTools != null) {
      return recalledTools;
    }
    return error == null ? Step.toReports(tools) : List.of();
  }

  private void begin(long decidedAt) {
    cycle.turn(turn.name(), strategy.period(), decidedAt);
    deferred = false;
    permit = false;
    error = null;
    recalledTools = null;
    ranAt = cycle.time();
    due = cadence.next(ranAt);
    cycle.waiting().start(strategy.timeout());
  }

  private void requireMarket() {
    if (orders == null) {
      return;
    }
    if (orders.outage() != null && !hasStopLoss) {
      throw orders.outage();
    }
    // An outcome whose market fails is given up if a retry would hold up other symbols. So the
    // market is asked before the decision, while the signal can still wait.
    if (cycle.journal().allowsRetry() && cycle.universe().readers().size() > 1) {
      orders.requirePrice();
    }
  }

  private void permit(List<Outcome> toRun) {
    permit = true;
    acting = toRun;
  }

  private void fail(StepError why) {
    permit = false;
    error = why;
    cycle.failed(Failure.Stage.TOOL, "", new StepFailure(why));
  }

  private boolean hasMessages() {
    Inbox inbox = cycle.inbox();
    boolean noPrices = cycle.isAway();
    return matchers.entrySet().stream()
        .filter(matcher -> !noPrices || alwaysReading.contains(matcher.getKey()))
        .anyMatch(
            matcher ->
                inbox.isBehind(matcher.getKey())
                    || (strategy.onSignal()
                        && inbox.hasNews(matcher.getKey(), matcher.getValue(), cycle.time())));
  }

  private static boolean isReply(@Nullable Instruction instruction) {
    return instruction != null && instruction.reply() != null;
  }
}
