package dev.keelson.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.testkit.Effort;
import java.util.HashSet;
import java.util.Set;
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
      assertThat(fast.ledger()).as(which).isEqualTo(traced.ledger());
      assertThat(fast.toJson()).as(which).isEqualTo(traced.toJson());
      fast.orders().forEach(order -> reasons.add(order.purpose().reason()));
    }
    assertThat(reasons)
        .contains("a", "b", "c", "m", "stop", "trail", "target", "max_age", "liquidated");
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
}
