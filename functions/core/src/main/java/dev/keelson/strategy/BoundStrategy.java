package dev.keelson.strategy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.call.Instruction;
import dev.keelson.desk.AwaitedSales;
import dev.keelson.market.Cadence;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Inbox;
import dev.keelson.message.Listener;
import dev.keelson.steady.Rest;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Failure;
import dev.keelson.step.Feed;
import dev.keelson.step.Journal;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.Step;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Tool;
import dev.keelson.step.Workspace;
import dev.keelson.text.Json;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A strategy on one symbol within one evaluator, with the result of its latest run. */
final class BoundStrategy {
  private final String name;
  private final Strategy strategy;
  private final Cadence cadence;
  private final Cycle cycle;

  /** By the names that they read under. */
  private final Map<String, Listener> matchers = new LinkedHashMap<>();

  private final boolean listens;
  private final boolean amongOthers;
  private final Tool[] tools;
  private final Outcome[] outcomes;

  /** All that acts on a reply to a call. */
  private final Outcome[] followers;

  /** The matchers that read for a wildcard, which is otherwise always away. */
  private final Set<String> doorkeepers = new HashSet<>();

  private final boolean isWildcard;
  private final @Nullable Feed feed;
  private final LongConsumer[] onAction;
  private final boolean hasStopLoss;
  private long due;

  /** Only in a backtest that skips turns. */
  private @Nullable Rest rest;

  private boolean stirred;

  /** Whether it was due and could not run, and so runs in the next cycle. */
  private boolean owed;

  private long ranAt = Long.MIN_VALUE;
  private boolean permit;
  private boolean onlyReplies;
  private @Nullable String error;

  /** The tools' reports, when an interrupted attempt made the decision. */
  private @Nullable JsonNode recalledTools;

  BoundStrategy(
      String name, Strategy strategy, Cadence cadence, Workspace workspace, long previousCycle) {
    this.name = name;
    this.strategy = strategy;
    this.cadence = cadence;
    cycle = workspace.cycle();
    amongOthers = cycle.desk().ledger().hasSeveralSymbols();
    strategy.matchers().forEach((path, listener) -> matchers.put(cycle.reader(path), listener));
    listens = !matchers.isEmpty();
    Binding binding = new Binding(workspace, strategy.interval());
    List<Tool> written = Plan.bindAll(strategy.tools(), binding);
    isWildcard = workspace.symbol().isAny();
    tools = (isWildcard ? binding.callMatchers() : written).toArray(Tool[]::new);
    if (isWildcard) {
      binding.callMatchers().forEach(tool -> doorkeepers.add(cycle.reader(tool.identity().path())));
    }
    outcomes = Plan.bindAll(strategy.outcomes(), binding).toArray(Outcome[]::new);
    followers = binding.callFollowers().toArray(Outcome[]::new);
    feed = isWildcard ? null : binding.feed();
    hasStopLoss = binding.hasStopLoss();
    onAction = binding.actionListeners().toArray(LongConsumer[]::new);
    due = cadence.next(previousCycle);
  }

  /**
   * Its next due time. If the cycle at that time is missed, it is due in the next one that runs.
   */
  long due() {
    return due;
  }

  /** A message may make one that listens due at any time. */
  void allowRest() {
    rest = listens() ? null : new Rest(tools, feed, cadence, cycle);
    cycle.desk().onHolding(() -> stirred = true);
  }

  /** Makes it due at its first turn after this time, if it rests and a fill may change its mind. */
  void stirAfter(long time) {
    if (!stirred) {
      return;
    }
    stirred = false;
    if (rest != null && rest.isDisturbed()) {
      endRest(time);
      due = cadence.next(time);
    }
  }

  void endRest(long time) {
    if (rest != null) {
      rest.end(time);
    }
  }

  /** Whether it rested through a turn at this time. */
  boolean restedAt(long time) {
    return rest != null && ranAt != time && cadence.latest(time) == time;
  }

  boolean isDue(long time, Cause cause) {
    return due <= time
        || owed
        || cause == Cause.HAND
        || (listens && (cause == Cause.SIGNAL || cycle.inbox().hasTurn()) && hasMessages());
  }

  /** What it is stored under while it is owed. */
  String key() {
    return cycle.desk().position().key(name);
  }

  Cycle cycle() {
    return cycle;
  }

  /** A symbol does not act later on what was said before it was listed. */
  void skipMessagesIfAway() {
    if (listens && cycle.isAway()) {
      matchers.forEach(
          (reader, listener) -> {
            if (!doorkeepers.contains(reader)) {
              cycle.inbox().forgetBacklog(reader);
              cycle.inbox().skip(reader, listener, cycle.time());
            }
          });
    }
  }

  boolean listens() {
    return listens;
  }

  /** The names that its matchers read under. */
  Set<String> readers() {
    return matchers.keySet();
  }

  boolean isOwed() {
    return owed;
  }

  void owe() {
    owed = true;
  }

  /** Keeps later messages back until it has seen that of this cycle. */
  void holdTurn() {
    matchers.forEach((path, listener) -> cycle.inbox().postpone(path, listener, cycle.time()));
  }

  /** Whether its candles, or its turn, at that time have been overtaken by now. */
  boolean isStale(long time, long now) {
    return cadence.next(time) <= now
        || strategy.interval().floor(time) != strategy.interval().floor(now);
  }

  boolean ranAt(long time) {
    return ranAt == time;
  }

  /**
   * Runs every tool, and says whether they all permit. It throws if the market cannot answer, or if
   * the position is out of date, which only a stop-loss may decide on.
   */
  boolean decide(long now) {
    begin(now);
    Unavailable outage = cycle.desk().outage();
    if (outage != null && !hasStopLoss) {
      throw outage;
    }
    // Found out after the decision, it would lose the signal.
    if (amongOthers && !isWildcard && cycle.journal() != Journal.NONE) {
      cycle.desk().requirePrice();
    }
    if (cycle.inbox().isAnyBehind()) {
      matchers.keySet().forEach(cycle.inbox()::forgetBacklog);
    }
    error = feed == null ? null : feed.missingCandle(cycle);
    boolean all = error == null;
    if (all) {
      for (Tool tool : tools) {
        all &= tool.run(cycle);
      }
    } else {
      cycle.failed(Failure.Stage.TOOL, "", new StepFailure(requireNonNull(error)));
    }
    // What filters a channel's calls must not keep one of them from being closed.
    onlyReplies = isReply(cycle.instruction());
    all &= !isWildcard && !onlyReplies;
    if (all && amongOthers && cycle.journal() != Journal.NONE) {
      AwaitedSales.requireNone(cycle.desk());
    }
    permit = all || onlyReplies;
    if (!all && error == null && rest != null) {
      due = rest.begin(due);
    }
    for (int i = 0; all && i < onAction.length; i++) {
      onAction[i].accept(ranAt);
    }
    return permit;
  }

  /** Leaves a strategy that could not decide to the next cycle. */
  void putOff(Unavailable why) {
    matchers.keySet().forEach(cycle.inbox()::forgetBacklog);
    owed = true;
    permit = false;
    error = why.reason() + "; it is tried again each minute";
    cycle.failed(Failure.Stage.TOOL, "", new StepFailure(error));
  }

  /** Takes over an earlier attempt's decision to act. */
  void recall(Checkpoint checkpoint) {
    begin(checkpoint.decision().at());
    if (checkpoint.decision().stop()) {
      cycle.stopLoss();
    }
    cycle.instruct(checkpoint.decision().instruction());
    onlyReplies = isReply(cycle.instruction());
    recalledTools = checkpoint.tools();
    permit = true;
  }

  void act() {
    cycle.desk().catchUp();
    for (Outcome outcome : acting()) {
      outcome.run(cycle);
    }
  }

  JsonNode toolReports() {
    if (recalledTools != null) {
      return recalledTools;
    }
    return error == null ? Step.reports(Arrays.asList(tools)) : Json.array();
  }

  ObjectNode report() {
    ObjectNode report = Json.object().put("name", name);
    if (amongOthers) {
      report.put("symbol", cycle.desk().symbol().toString());
    }
    report.put("permit", permit);
    if (error != null) {
      report.put("error", error);
    }
    report.set("tools", toolReports());
    return report.set("outcomes", permit ? Step.reports(Arrays.asList(acting())) : Json.array());
  }

  private Outcome[] acting() {
    return onlyReplies ? followers : outcomes;
  }

  private static boolean isReply(@Nullable Instruction instruction) {
    return instruction != null && instruction.reply() != null;
  }

  private void begin(long decidedAt) {
    endRest(cycle.time() - 1);
    cycle.turn(name, strategy.period(), decidedAt);
    owed = false;
    ranAt = cycle.time();
    due = cadence.next(ranAt);
    recalledTools = null;
    cycle.waiting().start(strategy.timeout());
  }

  private boolean hasMessages() {
    Inbox inbox = cycle.inbox();
    boolean away = cycle.isAway();
    return matchers.entrySet().stream()
        .filter(matcher -> !away || doorkeepers.contains(matcher.getKey()))
        .anyMatch(
            matcher ->
                inbox.isBehind(matcher.getKey())
                    || (strategy.onSignal()
                        && inbox.hasNews(matcher.getKey(), matcher.getValue(), cycle.time())));
  }
}
