package dev.keelson.simulation;

import dev.keelson.execution.ExecutionEngine;
import dev.keelson.execution.OrderManager;
import dev.keelson.market.Cadence;
import dev.keelson.market.Symbol;
import dev.keelson.paper.PaperMonitor;
import dev.keelson.strategy.Evaluator;
import dev.keelson.strategy.TurnRunner;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Passes over the moments at which every strategy would refuse again, and no order could trade.
 *
 * <p>Looking ahead never decides anything. A close call, a gap or a failure ends the skipping, and
 * a real cycle runs.
 */
final class FastForward implements Stepper {
  private final Evaluator evaluator;
  private final ExecutionEngine engine;
  private final Cadence scheduled;
  private final TurnSkipper[] turns;
  private final PollSkipper[] polls;

  /** The index among the polls of each turn's symbol. */
  private final int[] symbolOfTurn;

  private final SolvencyForecast solvency;
  private final long start;

  /** Whether a risk limit or a tool reads the marks, which are then taken at every cycle. */
  private final boolean needsMarks;

  /** Whether a strategy has a matcher. Messages take their turns at every cycle, whoever is due. */
  private final boolean listens;

  /**
   * Whether the latest cycle was a warm-up cycle. The next one then runs, to date the warm-up's
   * end.
   */
  private boolean warmingUp;

  private long chosenCycle = Long.MIN_VALUE;
  private long scheduledCyclesRun;

  /** The monitors are those of the engine's symbols, in the same order. */
  FastForward(
      Evaluator evaluator, ExecutionEngine engine, List<PaperMonitor> monitors, Cadence scheduled) {
    this.evaluator = evaluator;
    this.engine = engine;
    this.scheduled = scheduled;
    List<OrderManager> managers = engine.managers();
    List<Symbol> symbols =
        managers.stream().map(manager -> manager.account().member().symbol()).toList();
    List<TurnRunner> runners = evaluator.turns();
    symbolOfTurn =
        runners.stream().mapToInt(runner -> symbols.indexOf(runner.cycle().symbol())).toArray();
    turns =
        runners.stream()
            .map(runner -> new TurnSkipper(runner, engine.account().of(runner.cycle().symbol())))
            .toArray(TurnSkipper[]::new);
    polls =
        IntStream.range(0, managers.size())
            .mapToObj(i -> new PollSkipper(managers.get(i), monitors.get(i)))
            .toArray(PollSkipper[]::new);
    solvency = new SolvencyForecast(engine);
    start = evaluator.time();
    needsMarks = engine.limits().needMarks() || evaluator.needsMarks();
    listens = runners.stream().anyMatch(TurnRunner::listens);
  }

  @Override
  public long nextPoll(long now) {
    long until = Long.MAX_VALUE;

    for (int i = 0; i < polls.length && until > now; i++) {
      until = Math.min(until, polls[i].quietUntil(now));
    }
    return engine.account().hasShort() && until > now
        ? Math.min(until, solvency.solventUntil(now))
        : until;
  }

  @Override
  public long nextCycle(long now, long nextPoll) {
    long due = Long.MAX_VALUE;
    for (TurnSkipper turn : turns) {
      due = Math.min(due, turn.nextDue(now));
    }
    long from = needsMarks || warmingUp || listens ? now : nextPoll;
    chosenCycle = from < due ? Math.min(due, scheduled.next(Math.max(now, from - 1))) : due;
    return chosenCycle;
  }

  @Override
  public boolean afterCycle(boolean ranWarmingUp) {
    long time = evaluator.time();
    warmingUp = ranWarmingUp && Stream.of(turns).noneMatch(turn -> turn.skippedWithHistory(time));
    // A message's cycle may fall on a scheduled time, and then counts as that cycle too.
    scheduledCyclesRun += time == chosenCycle ? 1 : scheduled.count(time - 1, time);
    return warmingUp;
  }

  @Override
  public int finish(long end) {
    Stream.of(turns).forEach(turn -> turn.resumeAfter(end));
    return (int) (scheduled.count(start, end) - scheduledCyclesRun);
  }

  @Override
  public void poll(ExecutionEngine own) {
    for (PollSkipper poll : polls) {
      poll.pollUnlessQuiet(engine.time());
    }
    if (engine.isInsolvent()) {
      Stream.of(polls).forEach(PollSkipper::catchUp);
      engine.liquidate();
    }
  }

  @Override
  public void markToMarket(ExecutionEngine own) {
    if (needsMarks) {
      engine.markToMarket();
    }
  }

  @Override
  public boolean skips(int turn, long time) {
    return turns[turn].skips(time);
  }

  @Override
  public void afterRefusal(int turn) {
    turns[turn].trySkipping();
  }

  @Override
  public void beforeOutcomes(int turn) {
    polls[symbolOfTurn[turn]].catchUp();
  }
}
