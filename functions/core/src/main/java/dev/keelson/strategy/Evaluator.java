package dev.keelson.strategy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.execution.OrderManager;
import dev.keelson.market.Cadence;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Inbox;
import dev.keelson.step.Cycle;
import dev.keelson.step.Failure;
import dev.keelson.step.Journal;
import dev.keelson.step.Memory;
import dev.keelson.step.RunContext;
import dev.keelson.step.StepReport;
import dev.keelson.step.Tally;
import dev.keelson.step.Workspace;
import dev.keelson.step.Workspaces;
import dev.keelson.text.Json;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a config's cycles. In each, it polls the orders, and then gives each strategy that is due a
 * turn on each of its symbols. A simulation runs many cycles through one evaluator. A stored run
 * makes one for each cycle, from what the cycle before left behind. It is for one thread.
 */
public final class Evaluator {
  private static final int NOBODY = -1;

  /** Stores the account, with the cycle's checkpoint once the cycle has decided to act. */
  @FunctionalInterface
  public interface Saver {
    void save(@Nullable Checkpoint checkpoint);
  }

  private final Schedule schedule;
  private final Universe universe;
  private final ExecutionEngine engine;
  private final Inbox inbox;
  private final Workspaces workspaces;
  private final Cycle[] cycles;
  private final TurnRunner[] turns;
  private final List<TurnRunner> listening;

  /**
   * The due times of the strategies on the symbols that they leave out. A run has a cycle then too.
   */
  private final List<Cadence> idleCadences = new ArrayList<>();

  /** Why the latest cycle deferred turns, by their symbols. */
  private final Map<Symbol, Unavailable> unanswered = new HashMap<>();

  private CycleSkipper skipper = CycleSkipper.NONE;
  private long previous;
  private long time;
  private Cause cause = Cause.SCHEDULE;
  private int acting = NOBODY;

  /** The reports of the turns that an interrupted attempt had finished. */
  private List<StrategyReport> recalled = List.of();

  /** Binds the config. The previous cycle is the time of the run's latest one, or of its start. */
  public Evaluator(Config config, RunContext run, Memory memory, long previousCycle) {
    schedule = config.schedule();
    universe = run.universe();
    engine = run.engine();
    inbox = run.inbox();
    time = previousCycle;
    workspaces = Workspaces.open(run, memory);
    cycles = workspaces.readers().stream().map(Workspace::cycle).toArray(Cycle[]::new);
    turns = bindTurns(config).toArray(TurnRunner[]::new);
    listening = Stream.of(turns).filter(TurnRunner::listens).toList();
    inbox.forgetBacklogsBut(config.matchers(universe).keySet());
    Map<String, String> symbolOfMatcher = new HashMap<>();
    listening.forEach(
        turn ->
            turn.matcherKeys().forEach(key -> symbolOfMatcher.put(key, turn.cycle().reader(""))));
    inbox.wakeFor(config.interests(universe), symbolOfMatcher);
  }

  /** Finishes an interrupted cycle. Its decision stands, whatever the market says by now. */
  public static Evaluator resume(
      Config config, RunContext run, long previousCycle, Checkpoint checkpoint, Saver saver) {
    Evaluator evaluator = new Evaluator(config, run, checkpoint.memory(), previousCycle);
    run.inbox().restore(checkpoint.bookmarks());
    evaluator.defer(checkpoint.deferred());
    evaluator.finish(checkpoint, evaluator.journal(saver));
    return evaluator;
  }

  /**
   * Runs the cycle of that time, and saves each decision and each outcome's intent before it acts
   * on them.
   */
  public void run(long cycleTime, Cause why, Saver saver) {
    runCycle(cycleTime, why, journal(saver));
  }

  /** Runs the cycle of that time for a simulation, which saves nothing. */
  public void simulate(long cycleTime, Cause why) {
    runCycle(cycleTime, why, null);
  }

  /** Lets a simulation skip work from now on. */
  public void skipWith(CycleSkipper newSkipper) {
    skipper = newSkipper;
  }

  /** Each strategy on each of its symbols, in the order of their turns. */
  public List<TurnRunner> turns() {
    return List.of(turns);
  }

  /** Whether a tool reads a position's best price, which has to be noted at every cycle. */
  public boolean needsMarks() {
    return workspaces.needsMarks();
  }

  /** Makes the turns of those keys due in the next cycle. */
  public void defer(Set<String> keys) {
    Stream.of(turns).filter(turn -> keys.contains(turn.key())).forEach(TurnRunner::defer);
  }

  /** The keys of the turns that were due and could not run. */
  public Set<String> deferred() {
    return Stream.of(turns)
        .filter(TurnRunner::isDeferred)
        .map(TurnRunner::key)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The time of the latest cycle, or of the start. */
  public long time() {
    return time;
  }

  /** The time of the next scheduled cycle. */
  public long nextDue() {
    long due = Long.MAX_VALUE;
    for (TurnRunner turn : turns) {
      due = Math.min(due, turn.due());
    }
    for (Cadence cadence : idleCadences) {
      due = Math.min(due, cadence.next(time));
    }
    return due;
  }

  /** The steps that failed in the latest cycle. */
  public List<Failure> failures() {
    return workspaces.failures();
  }

  /** Why the latest cycle could not poll a symbol's orders, or deferred a turn on that symbol. */
  public Map<Symbol, Unavailable> outages() {
    Map<Symbol, Unavailable> pollFailures = new HashMap<>();
    engine
        .managers()
        .forEach(
            manager -> pollFailures.put(manager.account().member().symbol(), manager.outage()));
    Map<Symbol, Unavailable> outages = new LinkedHashMap<>();
    for (Cycle cycle : cycles) {
      outages.compute(
          cycle.symbol(),
          (symbol, none) -> unanswered.getOrDefault(symbol, pollFailures.get(symbol)));
    }
    return outages;
  }

  /** The report of the latest cycle. */
  public CycleReport report() {
    return CycleReport.of(
        time,
        cause,
        schedule.countBetween(previous, time),
        reportsBefore(turns.length),
        failures(),
        universe.namesSymbols());
  }

  /** The context and the timers that the next cycle has to be given. */
  public Memory memory() {
    return workspaces.memory(time);
  }

  /** How often each tool has permitted, refused and failed, by its path. */
  public Map<String, Tally> tallies() {
    return workspaces.tallies();
  }

  /**
   * Whether, in the latest cycle, a tool had too little history on every symbol that had a turn.
   */
  public boolean isWarmingUp() {
    boolean any = false;
    for (Cycle cycle : cycles) {
      if (cycle.hasHadTurn() && !cycle.isWarmingUp()) {
        return false;
      }
      any |= cycle.isWarmingUp();
    }
    return any;
  }

  private List<TurnRunner> bindTurns(Config config) {
    List<TurnRunner> bound = new ArrayList<>();
    List<Workspace> readers = workspaces.readers();
    int firstMember = readers.size() - engine.managers().size();
    config
        .strategies()
        .forEach(
            (name, strategy) -> {
              for (int i = 0; i < readers.size(); i++) {
                Workspace workspace = readers.get(i);
                Cadence cadence = schedule.of(strategy, workspace.symbol());
                if (strategy.trades(workspace.symbol())) {
                  OrderManager orders =
                      i < firstMember ? null : engine.managers().get(i - firstMember);
                  StrategyTurn turn = new StrategyTurn(name, strategy, workspace.member());
                  bound.add(new TurnRunner(turn, cadence, workspace, orders, time));
                } else {
                  idleCadences.add(cadence);
                }
              }
            });
    return bound;
  }

  private void runCycle(long cycleTime, Cause why, @Nullable SavingJournal journal) {
    begin(cycleTime, why, journal, List.of());
    inbox.begin(0);
    skipper.poll(engine);
    long now = engine.now();
    long staleBefore = now - engine.limits().delay();
    // A backtest has no cycles that only poll, so such a cycle must leave the marks as they are.
    if (why != Cause.ORDER) {
      skipper.markToMarket(engine);
      inbox.takeTurn(time, staleBefore);
      for (int i = 0; i < listening.size(); i++) {
        listening.get(i).skipMessagesWithoutPrices();
      }
    }
    if (!listening.isEmpty()) {
      inbox.catchUp(time, staleBefore, deferredMatchers());
    }
    for (int i = 0; i < turns.length; i++) {
      if (!skipper.skips(i, time) && turns[i].isDue(time, cause)) {
        runTurn(i, now, journal);
      }
    }
    end();
  }

  /**
   * Runs the saved turn's outcomes. The later turns decide only if their candles are still the
   * latest.
   */
  private void finish(Checkpoint checkpoint, SavingJournal journal) {
    begin(checkpoint.time(), checkpoint.cause(), journal, checkpoint.finished());
    journal.restore(checkpoint);
    failures().addAll(checkpoint.failures());
    inbox.begin(reportedBytes(checkpoint));
    acting = checkpoint.acting().index();
    turns[acting].recall(checkpoint.acting());
    engine.poll();
    turns[acting].act();
    for (int i = acting + 1; i < turns.length; i++) {
      if (!turns[i].isDue(time, cause)) {
        continue;
      }
      if (turns[i].isOutdated(time, engine.now())) {
        turns[i].deferWithMessages();
      } else {
        runTurn(i, checkpoint.acting().decidedAt(), journal);
      }
    }
    end();
  }

  private void begin(
      long cycleTime, Cause why, @Nullable SavingJournal journal, List<StrategyReport> finished) {
    cause = why;
    previous = time;
    time = cycleTime;
    recalled = finished;
    acting = NOBODY;
    failures().clear();
    unanswered.clear();
    for (Cycle cycle : cycles) {
      cycle.begin(cycleTime, journal == null ? Journal.NONE : journal);
    }
    if (journal == null) {
      engine.begin(cycleTime);
    } else {
      engine.begin(cycleTime, journal::save);
    }
  }

  /** Runs one turn. A market that cannot answer defers its own turn, and holds up no other. */
  private void runTurn(int index, long now, @Nullable SavingJournal journal) {
    TurnRunner turn = turns[index];
    Bookmarks unread = journal == null || !turn.listens() ? null : inbox.bookmarks();
    try {
      if (!turn.decide(now)) {
        if (turn.wasRefused()) {
          skipper.afterRefusal(index);
        }
        return;
      }
    } catch (Unavailable why) {
      unanswered.put(turn.cycle().symbol(), why);
      if (unread != null) {
        inbox.restore(unread);
      }
      turn.deferBecause(why);
      return;
    }
    acting = index;
    if (journal != null) {
      journal.decided();
    }
    skipper.beforeOutcomes(index);
    turn.act();
  }

  private void end() {
    if (!listening.isEmpty()) {
      inbox.endTurn(time, deferredMatchers());
    }
  }

  private List<String> deferredMatchers() {
    return listening.stream()
        .filter(TurnRunner::isDeferred)
        .flatMap(turn -> turn.matcherKeys().stream())
        .toList();
  }

  private SavingJournal journal(Saver saver) {
    return new SavingJournal(journal -> saver.save(acting == NOBODY ? null : checkpoint(journal)));
  }

  private Checkpoint checkpoint(SavingJournal journal) {
    return new Checkpoint(
        time,
        cause,
        reportsBefore(acting),
        turns[acting].toActing(acting),
        journal.results(),
        journal.intents(),
        List.copyOf(failures()),
        deferred(),
        memory(),
        inbox.bookmarks());
  }

  /** The reports of this cycle's turns before that index. */
  private List<StrategyReport> reportsBefore(int end) {
    return Stream.concat(
            recalled.stream(),
            Arrays.stream(turns, 0, end).filter(turn -> turn.ranAt(time)).map(TurnRunner::report))
        .toList();
  }

  /** How much of the report's room for messages the interrupted attempt has used, at most. */
  private int reportedBytes(Checkpoint checkpoint) {
    ArrayNode reports = StepReport.toJson(checkpoint.acting().tools(), false);
    checkpoint
        .finished()
        .forEach(report -> reports.add(report.toJson(universe.namesSymbols(), false)));
    return Json.write(reports).getBytes(UTF_8).length;
  }
}
