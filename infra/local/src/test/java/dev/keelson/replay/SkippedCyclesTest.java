package dev.keelson.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.account.Instrument;
import dev.keelson.account.Posting;
import dev.keelson.account.SymbolState;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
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
import dev.keelson.testkit.Effort;
import dev.keelson.universe.Portfolio;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A traced backtest and a replay run every cycle, and any other backtest skips what it can. */
class SkippedCyclesTest {
  private static final int TIMES = Effort.of(1, 20);

  @Test
  void skippingChangesNoOrderNoCountAndNoMetric() {
    Set<String> reasons = new HashSet<>();
    for (int seed = 0; seed < 200 * TIMES; seed++) {
      Scenario scenario = RandomScenario.of(seed, 300);
      Performance traced = Backtest.run(scenario, report -> {});
      Performance fast = Backtest.run(scenario);

      String which = "seed " + seed + ": " + scenario.config().source();
      assertThat(fast.orders()).as(which).isEqualTo(traced.orders());
      assertThat(fast.pnl()).as(which).isEqualTo(traced.pnl());
      assertThat(endState(fast)).as(which).isEqualTo(endState(traced));
      assertThat(fast.toJson()).as(which).isEqualTo(traced.toJson());
      fast.orders().forEach(order -> reasons.add(order.purpose().reason()));
    }
    assertThat(reasons)
        .contains("a", "b", "c", "m", "stop", "trail", "target", "max_age", "liquidated");
  }

  /** Without this, the comparison above would also pass if nothing were ever skipped. */
  @Test
  void cyclesAreSkippedOnlyWhenThatIsAllowed() {
    int skipped = 0;
    for (int seed = 0; seed < 20; seed++) {
      Scenario scenario = RandomScenario.of(seed, 300);
      assertThat(skippedCycles(scenario, false)).isZero();
      skipped += skippedCycles(scenario, true);
    }
    assertThat(skipped).isGreaterThan(300);
  }

  private static int skippedCycles(Scenario scenario, boolean maySkip) {
    List<RecordedMarket> recorded = scenario.markets();
    SimulatedMarkets markets =
        new SimulatedMarkets() {
          @Override
          public Market market(Symbol symbol) {
            return recorded.get(scenario.symbols().indexOf(symbol));
          }

          @Override
          public Terms terms(Symbol symbol) {
            return scenario.terms();
          }

          @Override
          public Optional<String> whyUntradable(Symbol symbol, long time) {
            return Optional.empty();
          }
        };
    AtomicInteger skipped = new AtomicInteger();
    Simulation.Observer counter =
        new Simulation.Observer() {
          @Override
          public void onPosting(Posting posting) {}

          @Override
          public void onSkipped(int cycles) {
            skipped.addAndGet(cycles);
          }
        };
    Portfolio portfolio =
        Portfolio.opening(
            scenario.budget(),
            scenario.symbols(),
            symbol -> Instrument.spot(symbol, scenario.terms().rules()));
    new Simulation(
            new SimulationContext(
                Scenario.RUN,
                Scenario.RUN_NAME,
                scenario.limits(),
                markets,
                scenario.timetable().everyClose(),
                MessageSource.NONE,
                CustomEndpoints.NOT_SENT,
                ColumnStore.UNSHARED,
                maySkip),
            new Simulation.Opening(
                scenario.start(), scenario.config(), portfolio, Memory.EMPTY, Bookmarks.NONE),
            counter)
        .run(List.of(), scenario.end());
    return skipped.get();
  }

  @Test
  void aReplayGivesWhatTheSkippingBacktestGives() {
    int orders = 0;
    for (int seed = 0; seed < 4 * TIMES; seed++) {
      Scenario scenario = RandomScenario.of(seed, 90);
      Performance fast = Backtest.run(scenario);
      Performance replayed = Replay.onSqlite(scenario, CustomEndpoints.NOT_SENT, report -> {});

      assertThat(replayed.toJson()).as("seed " + seed).isEqualTo(fast.toJson());
      orders += fast.orders().size();
    }
    assertThat(orders).isGreaterThan(10);
  }

  /**
   * The positions, orders and exits. Prices are noted at every cycle only where something reads
   * them.
   */
  private static List<SymbolState> endState(Performance result) {
    return result.portfolio().account().symbols().stream()
        .map(state -> state.withPrices(BigDecimal.ZERO, BigDecimal.ZERO))
        .toList();
  }
}
