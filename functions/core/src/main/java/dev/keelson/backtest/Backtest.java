package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.Order;
import dev.keelson.market.Cadence;
import dev.keelson.market.RecordedMarket;
import dev.keelson.message.ChatExport;
import dev.keelson.message.Listener;
import dev.keelson.message.Message;
import dev.keelson.step.Failure;
import dev.keelson.text.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a scenario in memory, through the evaluator that also runs live. */
public final class Backtest {
  public static final String CUSTOM_TOOL_ADVICE = "\"replay --call-custom\" sends its requests";

  /** What a result is wanted for, which says how much work can be left out. */
  private enum Use {
    /** Every close is visited. */
    STEPS,
    RESULT,
    /** The orders are not kept, which spares the collector. */
    SCORE
  }

  private final Scenario scenario;
  private final @Nullable Consumer<JsonNode> trace;
  private final Stage stage;
  private final long maxOrders;
  private final Use use;
  private final List<Order> orders = new ArrayList<>();
  private final Tape tape;
  private final CycleCounts counts = new CycleCounts();
  private final Cadence closes;
  private final boolean scoresCalls;
  private long followed = Long.MIN_VALUE;

  private Backtest(
      Scenario scenario,
      @Nullable Consumer<JsonNode> trace,
      List<RecordedMarket> markets,
      ColumnStore columns,
      long maxOrders,
      Use use) {
    this.use = use;
    this.maxOrders = maxOrders;
    Requirements.withoutCustomTools(scenario.config(), CUSTOM_TOOL_ADVICE);
    Requirements.withMessages(scenario.config(), scenario.chat());
    this.scenario = scenario;
    this.trace = trace;
    scoresCalls = !scenario.config().callSources().isEmpty();
    closes = scenario.timetable().everyClose().compact();
    tape = new Tape(scenario);
    stage = new Stage(scenario, markets, columns, use != Use.STEPS, this::file);
  }

  /** Builds no report and skips the cycles whose result is known, which is the fast way. */
  public static Performance run(Scenario scenario) {
    return run(scenario, null);
  }

  /** Hands each cycle's report to the trace. */
  public static Performance run(Scenario scenario, @Nullable Consumer<JsonNode> trace) {
    return new Backtest(
            scenario,
            trace,
            scenario.markets(),
            ColumnStore.UNSHARED,
            Long.MAX_VALUE,
            trace == null ? Use.RESULT : Use.STEPS)
        .run();
  }

  /** Visits every close, to note where the exits stood. */
  public static Performance forChart(Scenario scenario) {
    return withAtMost(Long.MAX_VALUE, scenario);
  }

  /** For one of many backtests over the same candles. */
  public static Performance sharing(Scenario scenario, RecordedMarket market, ColumnStore columns) {
    return sharing(scenario, List.of(market), columns, Use.RESULT);
  }

  /**
   * The same with a market for each symbol, whose candles the store has to tell apart. The result
   * has its fills as deals, and lists no orders.
   */
  public static Performance forScore(
      Scenario scenario, List<RecordedMarket> markets, ColumnStore columns) {
    return sharing(scenario, markets, columns, Use.SCORE);
  }

  /** As {@link #forChart}, and stops with {@link BadInput} once there are more orders than that. */
  public static Performance withAtMost(long orders, Scenario scenario) {
    return new Backtest(scenario, null, scenario.markets(), ColumnStore.UNSHARED, orders, Use.STEPS)
        .run();
  }

  private static Performance sharing(
      Scenario scenario, List<RecordedMarket> markets, ColumnStore columns, Use use) {
    List<RecordedMarket> own = markets.stream().map(RecordedMarket::forAnotherRun).toList();
    return new Backtest(scenario, null, own, columns, Long.MAX_VALUE, use).run();
  }

  private Performance run() {
    for (long wake : wakes()) {
      runScheduled(wake - 1);
      wake(wake);
      finished();
    }
    runScheduled(scenario.end());
    counts.skipped(stage.pace().finish(scenario.end()));
    return counts.with(
        scenario,
        stage.tallies(),
        stage.wallet().ledger(),
        Collections.unmodifiableList(orders),
        tape.deals());
  }

  /** Orders are numbered from 1, without gaps. */
  private void file(Order order) {
    int index = (int) order.number() - 1;
    tape.add(order, index);
    if (index < orders.size()) {
      orders.set(index, order);
    } else if (use != Use.SCORE) {
      orders.add(index, order);
    }
  }

  /** Between cycles, orders are followed at the closes, as a run's are each minute. */
  private void runScheduled(long until) {
    while (true) {
      long now = Math.max(followed, stage.evaluator().time());
      long look = stage.pace().nextLook(now);
      long due = stage.pace().nextCycle(now, look);
      long close = look < due ? closes.next(Math.max(now, look - 1)) : Long.MAX_VALUE;
      if (Math.min(due, close) > until) {
        return;
      }
      if (close < due) {
        followed = close;
        stage.wallet().begin(close, () -> {});
        stage.wallet().follow();
        noteExits(close);
      } else {
        stage.readyFor(due).runAt(due);
        finished();
      }
    }
  }

  private void wake(long now) {
    stage.readyFor(Math.max(now, stage.evaluator().time() + 1)).wake(now);
  }

  private void finished() {
    while (true) {
      if (stage.wallet().orders() > maxOrders) {
        throw new BadInput(
            "the backtest places more than "
                + maxOrders
                + " orders; use fewer candles, or the command line");
      }
      boolean warmingUp = stage.evaluator().isWarmingUp();
      counts.cycle(stage.evaluator().time(), warmingUp);
      stage.pace().ran(warmingUp);
      noteExits(stage.evaluator().time());
      countFailures();
      if (scoresCalls && stage.inbox().hasMatches()) {
        counts.calls(stage.evaluator().report());
      }
      if (trace != null) {
        trace.accept(stage.evaluator().report());
      }
      if (!stage.inbox().isAnyBehind()) {
        return;
      }
      wake(Long.MIN_VALUE);
    }
  }

  private void noteExits(long time) {
    if (use == Use.STEPS) {
      counts.exits(time, stage.wallet().ledger());
    }
  }

  private void countFailures() {
    List<Failure> failures = stage.evaluator().failures();
    for (int i = 0; i < failures.size(); i++) {
      Failure failure = failures.get(i);
      if (failure.stage() != Failure.Stage.TOOL) {
        counts.failure(
            stage.evaluator().time(),
            failure.path(),
            failure.code(),
            stage.wallet().ledger().hasSeveralSymbols() ? failure.symbol().toString() : "",
            failure.message());
      }
    }
  }

  /** The times of the messages that wake the run. */
  private long[] wakes() {
    ChatExport chat = scenario.chat();
    List<Listener> wakers =
        scenario.config().wakers().stream()
            .filter(waker -> chat != null && waker.channels().contains(chat.channel()))
            .toList();
    return scenario.messages().stream()
        .filter(
            message ->
                message.receivedAt() > scenario.start()
                    && message.receivedAt() <= scenario.end()
                    && wakers.stream().anyMatch(waker -> waker.wants(message)))
        .mapToLong(Message::receivedAt)
        .toArray();
  }
}
