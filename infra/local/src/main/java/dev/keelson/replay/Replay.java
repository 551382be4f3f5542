package dev.keelson.replay;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.ReportTotals;
import dev.keelson.backtest.Scenario;
import dev.keelson.config.ConfigVersions;
import dev.keelson.host.FunctionName;
import dev.keelson.host.Host;
import dev.keelson.host.LocalBus;
import dev.keelson.host.SimulatedClock;
import dev.keelson.inbound.MessageLog;
import dev.keelson.inbound.MessageReceiver;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import dev.keelson.market.WindowedMarket;
import dev.keelson.message.Channel;
import dev.keelson.message.Message;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.secret.Vault;
import dev.keelson.sqlite.SqliteTable;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.Messenger;
import dev.keelson.storage.Item;
import dev.keelson.storage.Range;
import dev.keelson.storage.Table;
import dev.keelson.strategy.CycleReport;
import dev.keelson.text.Json;
import dev.keelson.venue.Exchanges;
import dev.keelson.venue.SimulatedExchange;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a scenario through the real handlers and a real table, one schedule event at a time. */
public final class Replay {
  private static final String EXCHANGE = "recorded";

  private final Scenario scenario;
  private final Table table;
  private final SimulatedClock clock;
  private final CustomEndpoints endpoints;
  private final Queue<String> bus = new ArrayDeque<>();
  private @Nullable String lastReport;
  private long ticked;
  private final ReportTotals totals;
  private final Deque<Message> messages;

  /** Prepares a replay. The table must be empty, and must use the given clock. */
  public Replay(Scenario scenario, Table table, SimulatedClock clock, CustomEndpoints endpoints) {
    this.scenario = scenario;
    this.table = table;
    this.clock = clock;
    this.endpoints = endpoints;
    messages = new ArrayDeque<>(scenario.messages());
    ticked = scenario.start();
    totals = new ReportTotals(scenario.config());
  }

  public static Performance onSqlite(
      Scenario scenario, CustomEndpoints endpoints, Consumer<JsonNode> trace) {
    SimulatedClock clock = new SimulatedClock(scenario.start());
    try (SqliteTable table = SqliteTable.temporary(clock)) {
      return new Replay(scenario, table, clock, endpoints).run(trace);
    }
  }

  /** Runs the scenario. The trace gets each cycle's report as it was read back from the table. */
  public Performance run(Consumer<JsonNode> trace) {
    clock.set(scenario.start());

    List<Symbol> symbols = scenario.symbols();
    List<WindowedMarket> markets = scenario.markets().stream().map(WindowedMarket::new).toList();
    Exchanges recorded =
        // A call may name a market that has no prices.
        id ->
            new SimulatedExchange(
                symbol ->
                    symbols.contains(symbol)
                        ? markets.get(symbols.indexOf(symbol))
                        : new NoCandles());
    RunRecords records = new RunRecords(table);

    Vault vault = Vault.temporary();
    ConfigVersions configs = new ConfigVersions(table, vault, clock, scenario.timetable());
    try (Host host =
        new Host(table, clock, bus::add, vault, configs, recorded, endpoints, Messenger.NOT_SENT)) {

      host.startRun(
          Scenario.RUN,
          Scenario.RUN_NAME,
          scenario.config(),
          scenario.limits(),
          new Settings(
              EXCHANGE,
              scenario.symbol(),
              scenario.budget(),
              Settings.Mode.PAPER,
              scenario.terms(),
              scenario.start()),
          scenario.lineup());
      long end = scenario.end();
      for (long tick = nextTick(); tick <= end || hasMessageBy(end); tick = nextTick()) {
        if (hasMessageBy(Math.min(tick, end))) {
          receive(host, messages.removeFirst());
        } else {
          clock.set(tick);
          ticked = tick;
          host.invoke(FunctionName.DISPATCH, LocalBus.scheduleEvent(tick));
        }
        deliver(host, trace);
        totals.noteExits(clock.millis(), storedRun().account());
      }
    }
    Run run = storedRun();
    return totals.result(scenario, run.progress().portfolio(), records.allOrders(run));
  }

  /**
   * Returns the next tick of the schedule that can find work: a due cycle, or a new candle while
   * orders are open.
   */
  private long nextTick() {
    long after = Math.max(ticked, clock.millis() - 1);
    long cycle = scenario.config().schedule().next(after);
    long close = scenario.nextClose(after);
    return close < cycle && storedRun().account().needsPolling() ? close : cycle;
  }

  private boolean hasMessageBy(long time) {
    return !messages.isEmpty() && messages.getFirst().receivedAt() <= time;
  }

  private Run storedRun() {
    return new Runs(table).find(Scenario.RUN).orElseThrow().value();
  }

  /**
   * Delivers a message. One that arrives during the first candle is stored for the first cycle, and
   * wakes nothing.
   */
  private void receive(Host host, Message message) {
    Channel channel = requireNonNull(scenario.chat()).channel();
    if (message.receivedAt() <= scenario.start()) {
      host.bean(MessageLog.class).append(channel, message, () -> {});
    } else {
      clock.set(message.receivedAt());
      host.bean(MessageReceiver.class).accept(channel, message);
    }
  }

  private void deliver(Host host, Consumer<JsonNode> trace) {
    while (!bus.isEmpty()) {
      JsonNode result =
          Json.read(host.invoke(FunctionName.EVALUATE, bus.remove()), JsonNode.class)
              .path("runs")
              .path(0);
      if (result.has("error")) {
        throw new IllegalStateException(
            "the cycle at " + clock.instant() + " failed: " + result.get("error").asText());
      }
      for (Item item :
          table.query(Range.all(RunRecords.reportsOf(Scenario.RUN)).beyond(lastReport))) {
        CycleReport report = CycleReport.fromJson(item.as(JsonNode.class), scenario.symbol());
        lastReport = item.key().sort();
        totals.add(report);
        trace.accept(report.toJson());
      }
    }
  }

  /** The market of a symbol that has no candles in the scenario. It never begins. */
  private record NoCandles() implements Market {
    @Override
    public boolean hasBegun(long time) {
      return false;
    }

    @Override
    public Candles candles(Interval interval, long time, int count) {
      throw new Unavailable("there are no candles");
    }

    @Override
    public double ticker(TickerField field, long time) {
      throw new Unavailable("there are no candles");
    }
  }
}
