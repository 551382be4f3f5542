package dev.keelson.backtest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.ResultRecorder.Detail;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Market;
import dev.keelson.market.RecordedMarket;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.MessageSource;
import dev.keelson.simulation.SimulatedMarkets;
import dev.keelson.simulation.Simulation;
import dev.keelson.simulation.SimulationContext;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.Memory;
import dev.keelson.strategy.CallUniverse;
import dev.keelson.universe.Portfolio;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a scenario in memory, through the evaluator that also runs live. */
public final class Backtest {
  public static final String CUSTOM_TOOL_ADVICE = "\"replay --call-custom\" sends its requests";

  private Backtest() {}

  /**
   * Runs the scenario the fast way: without reports, and skipping the cycles whose result is known.
   */
  public static Performance run(Scenario scenario) {
    return run(scenario, null);
  }

  /** Runs the scenario, and hands each cycle's report to the trace if there is one. */
  public static Performance run(Scenario scenario, @Nullable Consumer<JsonNode> trace) {
    Detail detail = trace == null ? Detail.ORDERS : Detail.EVERY_CLOSE;
    return simulate(
        scenario,
        scenario.markets(),
        ColumnStore.UNSHARED,
        new ResultRecorder(scenario, detail, trace, Long.MAX_VALUE));
  }

  /** Runs the scenario through every close, to note for a chart where the exits stood. */
  public static Performance forChart(Scenario scenario) {
    return withAtMost(Long.MAX_VALUE, scenario);
  }

  /** As {@link #forChart}, but throws {@link BadInput} once there are more orders than that. */
  public static Performance withAtMost(long orders, Scenario scenario) {
    return simulate(
        scenario,
        scenario.markets(),
        ColumnStore.UNSHARED,
        new ResultRecorder(scenario, Detail.EVERY_CLOSE, null, orders));
  }

  /** Runs one of many backtests over the same candles, which share their indicators' values. */
  public static Performance sharing(Scenario scenario, RecordedMarket market, ColumnStore columns) {
    return simulate(
        scenario,
        scenario.together(List.of(market)),
        columns,
        new ResultRecorder(scenario, Detail.ORDERS, null, Long.MAX_VALUE));
  }

  /**
   * As {@link #sharing}, with a market for each track, and for the metrics alone. The result lists
   * no orders. The store has to tell the markets' candles apart.
   */
  public static Performance forScore(
      Scenario scenario, List<RecordedMarket> markets, ColumnStore columns) {
    return simulate(
        scenario,
        scenario.together(markets),
        columns,
        new ResultRecorder(scenario, Detail.FILLS, null, Long.MAX_VALUE));
  }

  private static Performance simulate(
      Scenario scenario,
      List<RecordedMarket> markets,
      ColumnStore columns,
      ResultRecorder recorder) {
    Requirements.withoutCustomTools(scenario.config(), CUSTOM_TOOL_ADVICE);
    Requirements.withMessages(scenario.config(), scenario.chat());
    SimulationContext context =
        new SimulationContext(
            Scenario.RUN,
            Scenario.RUN_NAME,
            scenario.limits(),
            new TrackMarkets(scenario.tracks(), markets),
            scenario.timetable().everyClose().compact(),
            requireNonNullElse(scenario.chat(), MessageSource.NONE),
            CustomEndpoints.NOT_SENT,
            columns,
            recorder.allowsSkipping());
    Portfolio portfolio =
        Portfolio.opening(
            scenario.budget(), scenario.lineup(), symbol -> scenario.track(symbol).instrument());
    Simulation simulation =
        new Simulation(
            context,
            new Simulation.Opening(
                scenario.start(), scenario.config(), portfolio, Memory.EMPTY, Bookmarks.NONE),
            recorder);
    simulation.run(List.of(), scenario.end());
    return recorder.result(simulation);
  }

  /** A scenario's tracks as a simulation's markets. */
  private static final class TrackMarkets implements SimulatedMarkets {
    private final Map<Symbol, Market> markets = new HashMap<>();
    private final Map<Symbol, Terms> terms = new HashMap<>();

    TrackMarkets(List<Track> tracks, List<RecordedMarket> recorded) {
      for (int i = 0; i < recorded.size(); i++) {
        markets.put(tracks.get(i).symbol(), recorded.get(i));
        terms.put(tracks.get(i).symbol(), tracks.get(i).terms());
      }
    }

    @Override
    public Market market(Symbol symbol) {
      return requireNonNull(markets.get(symbol));
    }

    @Override
    public Terms terms(Symbol symbol) {
      return requireNonNull(terms.get(symbol));
    }

    @Override
    public Optional<String> whyUntradable(Symbol symbol, long time) {
      return CallUniverse.whyNoCandles(symbol, markets.get(symbol), time);
    }
  }
}
