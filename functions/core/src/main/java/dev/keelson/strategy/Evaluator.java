package dev.keelson.strategy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.desk.Desk;
import dev.keelson.desk.Wallet;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Inbox;
import dev.keelson.step.Cycle;
import dev.keelson.step.Failure;
import dev.keelson.step.Journal;
import dev.keelson.step.Lanes;
import dev.keelson.step.Memory;
import dev.keelson.step.Surroundings;
import dev.keelson.step.Tally;
import dev.keelson.step.Workspace;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a config's cycles. A backtest makes one and runs all its cycles through it. A live run makes
 * one for each cycle, from what the cycle before left behind. It is for one thread.
 */
public final class Evaluator {
  private static final int NONE = -1;

  /** Stores the wallet's ledger, with the cycle's checkpoint once it has decided to act. */
  @FunctionalInterface
  public interface Saver {
    void save(@Nullable Checkpoint checkpoint);
  }

  private final Schedule schedule;
  private final Wallet wallet;
  private final Inbox inbox;
  private final Lanes lanes;
  private final Cycle[] cycles;

  private final Roster roster;

  private long previous;
  private long time;
  private Cause cause = Cause.SCHEDULE;
  private int acting = NONE;

  /** Why the latest cycle put strategies off. */
  private final Map<Symbol, Unavailable> silent = new HashMap<>();

  /** The reports of the strategies that an interrupted attempt had finished. */
  private List<JsonNode> recalled = List.of();

  /** The previous cycle is the time of the run's latest one, or of its start. */
  public Evaluator(Config config, Surroundings surroundings, Memory memory, long previousCycle) {
    schedule = config.schedule();
    wallet = surroundings.wallet();
    inbox = surroundings.inbox();
    lanes = Lanes.open(surroundings, memory);
    cycles = lanes.all().stream().map(Workspace::cycle).toArray(Cycle[]::new);
    time = previousCycle;
    inbox.forgetBacklogsBut(config.matchers(wallet.ledger()).keySet());
    roster = new Roster(config, lanes, previousCycle);
    inbox.wakeFor(config.interests(wallet.ledger()), roster.lanesOfReaders());
  }

  /** Finishes an interrupted cycle. Its decision stands, whatever the market says by now. */
  public static Evaluator resume(
      Config config,
      Surroundings surroundings,
      long previousCycle,
      Checkpoint checkpoint,
      Saver saver) {
    Evaluator evaluator = new Evaluator(config, surroundings, checkpoint.memory(), previousCycle);
    surroundings.inbox().restore(checkpoint.bookmarks());
    evaluator.owe(checkpoint.owed());
    evaluator.finish(checkpoint, evaluator.journal(saver));
    return evaluator;
  }

  /** Makes these strategies due in the next cycle. */
  public void owe(Set<String> names) {
    roster.owe(names);
  }

  /** The strategies that were due and could not run. */
  public Set<String> owed() {
    return roster.owed();
  }

  /** That of the latest cycle, or of the start. */
  public long time() {
    return time;
  }

  /** When the next scheduled cycle is. */
  public long nextDue() {
    return roster.nextDue(time);
  }

  /** Runs the latest cycle that is due by now, if one is, and saves nothing on the way. */
  public boolean runIfDue(long now) {
    long due = nextDue();
    if (now < due) {
      return false;
    }
    runCycle(now == due ? due : schedule.latest(now), Cause.SCHEDULE, null);
    return true;
  }

  /** Runs the scheduled cycle at this time, and saves nothing on the way. */
  public void runAt(long cycleTime) {
    runCycle(cycleTime, Cause.SCHEDULE, null);
  }

  /** Lets its strategies rest, for a backtest whose reports nobody reads. */
  public Shortcut shortcut() {
    return roster.shortcut(schedule.cadence());
  }

  /** Runs a cycle for a message, at this time or just after the latest cycle. It saves nothing. */
  public void wake(long now) {
    runCycle(Math.max(now, time + 1), Cause.SIGNAL, null);
  }

  /** Runs the cycle at this time, and saves each decision, intent and result before going on. */
  public void run(long cycleTime, Cause why, Saver saver) {
    runCycle(cycleTime, why, journal(saver));
  }

  /** The steps that failed in the latest cycle. */
  public List<Failure> failures() {
    return lanes.failures();
  }

  /** Why the latest cycle could not follow a symbol's orders, or put a strategy on it off. */
  public Map<Symbol, Unavailable> outages() {
    Map<Symbol, Unavailable> outages = new LinkedHashMap<>();
    for (Desk desk : wallet.desks()) {
      outages.compute(desk.symbol(), (symbol, none) -> silent.getOrDefault(symbol, desk.outage()));
    }
    return outages;
  }

  /** The report of the latest cycle. */
  public ObjectNode report() {
    ObjectNode report = Json.object().put("time", Times.format(time));
    if (cause != Cause.SCHEDULE) {
      report.put("woken_by", cause.spelling());
    }
    long missed = schedule.countBetween(previous, time);
    if (missed > 0) {
      report.put("missed", missed);
    }
    report.putArray("strategies").addAll(reportsBefore(roster.size()));
    for (Failure failure : failures()) {
      if (failure.stage() != Failure.Stage.TOOL) {
        ObjectNode row =
            report
                .withArrayProperty("failures")
                .addObject()
                .put("path", failure.path())
                .put("code", failure.code())
                .put("message", failure.message());
        if (wallet.ledger().hasSeveralSymbols()) {
          row.put("symbol", failure.symbol().toString());
        }
      }
    }
    return report;
  }

  /** What the next cycle has to be given. */
  public Memory memory() {
    return lanes.memory(time);
  }

  /** How often each tool has permitted, refused and failed, by its path. */
  public Map<String, Tally> tallies() {
    return lanes.tallies();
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
    return any && !roster.anyRestedWarm(time);
  }

  private void runCycle(long cycleTime, Cause why, @Nullable SavingJournal journal) {
    begin(cycleTime, why, journal, List.of());
    inbox.begin(0);
    wallet.follow();
    // A backtest has no cycles for following orders, and its marks must be the same.
    if (why != Cause.ORDER) {
      wallet.mark();
      inbox.takeTurn(time, wallet.now() - wallet.limits().delay());
      roster.skipMessagesOfAbsent();
    }
    long now = wallet.now();
    if (roster.listens()) {
      inbox.catchUp(time, now - wallet.limits().delay(), roster.owedReaders());
    }
    for (int i = 0; i < roster.size(); i++) {
      roster.get(i).stirAfter(time - 1);
      if (roster.get(i).isDue(time, cause)) {
        take(i, now, journal);
      }
    }
    endTurn();
  }

  private void endTurn() {
    if (roster.listens()) {
      inbox.endTurn(time, roster.owedReaders());
    }
  }

  /**
   * The strategies after the saved one decide only if they still have the same candles to go by.
   */
  private void finish(Checkpoint checkpoint, SavingJournal journal) {
    begin(checkpoint.time(), checkpoint.cause(), journal, checkpoint.finished());
    journal.restore(checkpoint);
    failures().addAll(checkpoint.failures());
    inbox.begin(
        Json.write(List.of(checkpoint.finished(), checkpoint.tools())).getBytes(UTF_8).length);
    acting = checkpoint.acting();
    roster.get(acting).recall(checkpoint);
    wallet.follow();
    roster.get(acting).act();
    for (int i = acting + 1; i < roster.size(); i++) {
      if (!roster.get(i).isDue(time, cause)) {
        continue;
      }
      if (roster.get(i).isStale(time, wallet.now())) {
        roster.get(i).owe();
        roster.get(i).holdTurn();
      } else {
        take(i, checkpoint.decision().at(), journal);
      }
    }
    endTurn();
  }

  private void begin(
      long cycleTime, Cause why, @Nullable SavingJournal journal, List<JsonNode> finished) {
    cause = why;
    previous = time;
    time = cycleTime;
    recalled = finished;
    acting = NONE;
    failures().clear();
    silent.clear();
    for (Cycle cycle : cycles) {
      cycle.begin(cycleTime, journal == null ? Journal.NONE : journal);
    }
    wallet.begin(cycleTime, journal == null ? () -> {} : journal::save);
  }

  /** One strategy's turn. A market that cannot answer it holds up no other. */
  private void take(int index, long now, @Nullable SavingJournal journal) {
    BoundStrategy strategy = roster.get(index);
    Bookmarks unread = journal == null || !strategy.listens() ? null : inbox.bookmarks();
    try {
      if (!strategy.decide(now)) {
        return;
      }
    } catch (Unavailable why) {
      silent.put(strategy.cycle().desk().symbol(), why);
      if (unread != null) {
        inbox.restore(unread);
      }
      strategy.putOff(why);
      return;
    }
    acting = index;
    if (journal != null) {
      journal.decided();
    }
    strategy.act();
  }

  private SavingJournal journal(Saver saver) {
    return new SavingJournal(journal -> saver.save(acting == NONE ? null : checkpoint(journal)));
  }

  private Checkpoint checkpoint(SavingJournal journal) {
    return new Checkpoint(
        time,
        cause,
        reportsBefore(acting),
        acting,
        roster.get(acting).cycle().decision(),
        roster.get(acting).toolReports(),
        journal.results(),
        journal.intents(),
        List.copyOf(failures()),
        owed(),
        memory(),
        inbox.bookmarks());
  }

  private List<JsonNode> reportsBefore(int end) {
    return Stream.concat(recalled.stream(), roster.reports(time, end)).toList();
  }
}
