package dev.keelson.simulation;

import dev.keelson.account.Account;
import dev.keelson.account.Posting;
import dev.keelson.call.CallRejection;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Channel;
import dev.keelson.message.Inbox;
import dev.keelson.message.Listener;
import dev.keelson.message.Message;
import dev.keelson.message.MessageSource;
import dev.keelson.paper.PaperMonitor;
import dev.keelson.step.Memory;
import dev.keelson.step.Messenger;
import dev.keelson.step.RunContext;
import dev.keelson.step.Tally;
import dev.keelson.step.Waiting;
import dev.keelson.strategy.CallUniverse;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.Evaluator;
import dev.keelson.strategy.StateMigration;
import dev.keelson.universe.Member;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Takes a run from an opening state through past time, with simulated execution. It is for one
 * thread.
 */
public final class Simulation {
  /**
   * The state from which a simulation starts.
   *
   * @param time the first cycle comes after this
   */
  public record Opening(
      long time, Config config, Portfolio portfolio, Memory memory, Bookmarks bookmarks) {}

  /** The run goes on with this config after that time. */
  public record ConfigChange(long time, Config config) {}

  /** Hears what a simulation does. */
  public interface Observer {
    /** Hears what an event did to the account. */
    void onPosting(Posting posting);

    /** Hears of a cycle that has run. It may throw to end the simulation. */
    default void afterCycle(Simulation simulation, boolean warmingUp) {}

    /** Hears of a poll between two cycles. */
    default void afterPoll(Simulation simulation, long time) {}

    /** Hears how many scheduled cycles were skipped. None of them was part of a warm-up. */
    default void onSkipped(int cycles) {}
  }

  private final SimulationContext context;
  private final Observer observer;
  private final Inbox inbox;
  private final Map<String, Tally> tallies = new HashMap<>();
  private Map<Symbol, CallRejection> rejectedSymbols = Map.of();
  private Config config;
  private Universe universe;
  private ExecutionEngine engine;
  private Evaluator evaluator;
  private Stepper stepper;
  private long polledAt = Long.MIN_VALUE;

  public Simulation(SimulationContext context, Opening opening, Observer observer) {
    this.context = context;
    this.observer = observer;
    config = opening.config();
    inbox = new Inbox(context.messages(), opening.bookmarks());
    open(opening.portfolio(), opening.memory(), opening.time());
  }

  /** Runs up to and including that time. The changes have to be in the order of their times. */
  public void run(List<ConfigChange> changes, long end) {
    for (ConfigChange change : changes) {
      runUntil(change.time());
      changeConfig(change);
    }
    runUntil(end);
    addTallies();
  }

  public Portfolio portfolio() {
    return new Portfolio(universe, engine.account().snapshot());
  }

  public Universe universe() {
    return universe;
  }

  public Account account() {
    return engine.account();
  }

  /** The evaluator of the latest cycle. */
  public Evaluator evaluator() {
    return evaluator;
  }

  /** Whether a matcher has reported a message in the latest cycle. */
  public boolean heardMessages() {
    return inbox.hasMatches();
  }

  /**
   * How often each tool permitted, refused and failed, by its path. It is complete after the run.
   */
  public Map<String, Tally> tallies() {
    return tallies;
  }

  private void runUntil(long end) {
    for (long arrival : wakingMessages(evaluator.time(), end)) {
      runScheduled(arrival - 1);
      runCycle(Math.max(arrival, evaluator.time() + 1), Cause.SIGNAL);
    }
    runScheduled(end);
    observer.onSkipped(stepper.finish(end));
  }

  /**
   * Runs the scheduled cycles. Between them it polls at the closes, as a live run does each minute.
   */
  private void runScheduled(long until) {
    while (true) {
      long now = Math.max(polledAt, evaluator.time());
      long pollFrom = stepper.nextPoll(now);
      long cycle = stepper.nextCycle(now, pollFrom);
      long poll =
          pollFrom < cycle ? context.closes().next(Math.max(now, pollFrom - 1)) : Long.MAX_VALUE;
      if (Math.min(cycle, poll) > until) {
        return;
      }
      if (poll < cycle) {
        polledAt = poll;
        engine.begin(poll);
        stepper.poll(engine);
        observer.afterPoll(this, poll);
      } else {
        runCycle(cycle, Cause.SCHEDULE);
      }
    }
  }

  /** Runs a cycle, and then further ones for as long as a matcher has messages waiting. */
  private void runCycle(long time, Cause cause) {
    runOneCycle(time, cause);
    while (inbox.isAnyBehind()) {
      runOneCycle(evaluator.time() + 1, Cause.SIGNAL);
    }
  }

  private void runOneCycle(long time, Cause cause) {
    if (universe.followsCalls()) {
      selectUniverse(time);
    }
    evaluator.simulate(time, cause);
    observer.afterCycle(this, stepper.afterCycle(evaluator.isWarmingUp()));
  }

  private void selectUniverse(long time) {
    CallUniverse.Before before =
        new CallUniverse.Before(
            portfolio(),
            inbox.bookmarks(),
            evaluator.deferred(),
            () -> evaluator.memory().timers());
    CallUniverse selected =
        CallUniverse.select(time, config, before, context.messages(), context.markets().at(time));
    rejectedSymbols = selected.rejected();
    if (selected.changed()) {
      addTallies();
      inbox.restore(selected.bookmarks());
      open(selected.portfolio(), evaluator.memory(), evaluator.time());
    }
  }

  /**
   * Changes the config as a stored run does: cooldowns and bookmarks go on, and the context ends.
   */
  private void changeConfig(ConfigChange change) {
    addTallies();
    StateMigration migration = new StateMigration(config, universe, change.config(), universe);
    long time = Math.max(change.time(), evaluator.time());
    inbox.restore(
        migration.bookmarks(inbox.bookmarks(), channel -> latestMessage(channel, time), time));
    Memory memory = new Memory(Map.of(), migration.timers(evaluator.memory().timers()));
    config = change.config();
    open(portfolio(), memory, time);
  }

  /** Makes an engine and an evaluator from what a stored run would have kept. */
  private void open(Portfolio portfolio, Memory memory, long previousCycle) {
    universe = portfolio.universe();
    Account account = new Account(portfolio.account());
    account.subscribe(observer::onPosting);
    engine = ExecutionEngine.forSimulation(context.run(), account, context.limits());
    List<PaperMonitor> monitors = new ArrayList<>();
    for (Member member : universe.members()) {
      Symbol symbol = member.symbol();
      monitors.add(
          PaperMonitor.connect(
              engine, member, context.markets().terms(symbol), context.markets().market(symbol)));
    }
    RunContext run =
        new RunContext(
            context.name(),
            universe,
            engine,
            symbol -> rejectedSymbols.get(symbol),
            context.columns(),
            inbox,
            context.endpoints(),
            Messenger.NOT_SENT,
            Waiting.never());
    evaluator = new Evaluator(config, run, memory, previousCycle);
    // Calls can change the members before any cycle, so such a universe skips none.
    stepper =
        context.maySkip() && !universe.followsCalls()
            ? new FastForward(evaluator, engine, monitors, config.schedule().cadence())
            : new Stepper.EveryMoment(evaluator, account);
    evaluator.skipWith(stepper);
  }

  private void addTallies() {
    evaluator
        .tallies()
        .forEach((path, tally) -> tallies.computeIfAbsent(path, key -> new Tally()).add(tally));
  }

  /** The arrival times of the messages that wake the run, after one time and up to another. */
  private long[] wakingMessages(long from, long to) {
    List<Listener> wakers = config.wakers();
    return config.channels().stream()
        .flatMap(
            channel ->
                messagesOf(channel)
                    .map(MessageSource.Entry::message)
                    .filter(
                        message ->
                            wakers.stream()
                                .anyMatch(
                                    waker ->
                                        waker.channels().contains(channel)
                                            && waker.wants(message))))
        .mapToLong(Message::receivedAt)
        .filter(time -> time > from && time <= to)
        .sorted()
        .toArray();
  }

  private long latestMessage(Channel channel, long time) {
    return messagesOf(channel)
        .filter(entry -> entry.message().receivedAt() <= time)
        .mapToLong(MessageSource.Entry::number)
        .max()
        .orElse(0);
  }

  private Stream<MessageSource.Entry> messagesOf(Channel channel) {
    int pageSize = 1000;
    return Stream.iterate(
            context.messages().after(channel, 0, pageSize),
            page -> !page.isEmpty(),
            page -> context.messages().after(channel, page.get(page.size() - 1).number(), pageSize))
        .flatMap(List::stream);
  }
}
