package dev.keelson.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.testkit.Effort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random backtests give what they gave on the release. {@link Differential} explains a failure. */
class RandomBacktestsTest {
  private static final int SEEDS = Effort.of(250, RecordedBacktests.SEEDS);

  /** What shows in a line of a part, by the name of the behaviour. */
  private static final List<Evidence> EVIDENCE =
      List.of(
          new Evidence("a fill", "orders", " FILLED "),
          new Evidence("a closed trade", "trades", "trades[]"),
          new Evidence("a stop", "orders", "EXIT FILLED reason=stop "),
          new Evidence("a target", "orders", "EXIT FILLED reason=target "),
          new Evidence("a trail", "orders", "EXIT FILLED reason=trail "),
          new Evidence("a time limit", "orders", "EXIT FILLED reason=max_age "),
          new Evidence("a liquidation", "orders", "FILLED reason=liquidated "),
          new Evidence("a limit entry", "orders", "LIMIT ADDS FILLED"),
          new Evidence("a stop entry", "orders", "STOP ADDS FILLED"),
          new Evidence("a cancelled entry", "orders", "ADDS CANCELLED"),
          new Evidence("a reduction", "orders", "REDUCES FILLED"),
          new Evidence("a short", "trades", "side:\"short\""),
          new Evidence("a second symbol trading", "trades", "LTC_USDT"),
          new Evidence("a followed call", "orders", "ADDS FILLED reason=follow "),
          new Evidence("a close by reply", "orders", "FILLED reason=close "),
          new Evidence("a refused call", "calls", "result:\"refused\""),
          refusal("below_minimum"),
          refusal("insufficient_funds"),
          refusal("max_order_value"),
          refusal("max_orders_per_day"),
          refusal("max_daily_loss"),
          refusal("max_drawdown"),
          refusal("max_open_positions"));

  private static final List<String> facts = new ArrayList<>();
  private static final Map<String, Integer> seedsWith = new TreeMap<>();
  private static RecordedBacktests recorded;

  private record Evidence(String behaviour, String part, String text) {
    boolean isIn(BacktestOutput output) {
      return output.parts().getOrDefault(part, List.of()).stream()
          .anyMatch(line -> line.contains(text));
    }
  }

  private static Evidence refusal(String code) {
    return new Evidence(code, "trace", "code:\"" + code + "\"");
  }

  @BeforeAll
  static void runTheBacktests() throws IOException {
    recorded = new RecordedBacktests();
    for (int seed = 1; seed <= SEEDS; seed++) {
      RandomBacktest backtest = new RandomBacktest(seed);
      BacktestOutput output = recorded.run(backtest);
      facts.addAll(output.facts(seed));
      Set<String> seen = new TreeSet<>();
      EVIDENCE.stream().filter(each -> each.isIn(output)).forEach(e -> seen.add(e.behaviour()));
      if (seen.contains("a closed trade")) {
        backtest.tags().forEach(tag -> seen.add("a trade with " + tag));
      }
      seen.forEach(behaviour -> seedsWith.merge(behaviour, 1, Integer::sum));
    }
  }

  @Test
  void ordersTradesMetricsAndTracesAreThoseOfTheRelease() {
    Recording recording = recorded.ofSeeds(1, SEEDS);

    assertThat(recording.facts()).hasSizeGreaterThanOrEqualTo(4 * SEEDS);
    recording.assertKeptBy(facts, RecordedBacktests.RELEASE, RecordedBacktests.FILE);
  }

  @ParameterizedTest
  @CsvSource({
    "a fill, 90",
    "a closed trade, 80",
    "a stop, 50",
    "a target, 50",
    "a trail, 20",
    "a time limit, 15",
    "a liquidation, 1",
    "a limit entry, 40",
    "a stop entry, 12",
    "a cancelled entry, 30",
    "a reduction, 30",
    "a short, 18",
    "a second symbol trading, 25",
    "a followed call, 15",
    "a close by reply, 2",
    "a refused call, 15",
    "below_minimum, 15",
    "insufficient_funds, 15",
    "max_order_value, 5",
    "max_orders_per_day, 3",
    "max_daily_loss, 3",
    "max_drawdown, 3",
    "max_open_positions, 2",
    "a trade with calls, 15",
    "a trade with wildcard, 8",
    "a trade with patterns, 2",
    "a trade with portfolio, 20",
    "a trade with ragged ends, 5",
    "a trade with gaps, 18",
    "a trade with limits, 20",
    "a trade with minimum, 35",
    "a trade with strategy named as an exit, 2"
  })
  void theBacktestsCoverEachBehaviour(String behaviour, double leastPercent) {
    assertThat(100.0 * seedsWith.getOrDefault(behaviour, 0) / SEEDS)
        .as("the share of the seeds with %s, of %s", behaviour, seedsWith)
        .isGreaterThanOrEqualTo(leastPercent);
  }
}
