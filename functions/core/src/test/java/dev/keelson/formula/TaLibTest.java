package dev.keelson.formula;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.testkit.Python;
import dev.keelson.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaLibTest {
  private static final int CANDLES = 4000;

  /** TA-Lib starts these in another way than TradingView, which fades within this many candles. */
  private static final int SETTLED = 600;

  private static final Pattern STARTS_OTHERWISE = Pattern.compile("(rma|atr|macd|adx)\\(.*");

  @Test
  void everyIndicatorAndPatternAgreesWithTaLib(@TempDir Path folder)
      throws IOException, InterruptedException {
    Candles candles = Walks.smooth(1, CANDLES);
    Path file = Files.write(folder.resolve("candles.csv"), rows(candles));
    JsonNode expected = Json.read(Python.run("talib_values.py", file), JsonNode.class);

    expected.forEachEntry((formula, values) -> assertAgrees(formula, candles, values));
    // TA-Lib has no supertrend. That one is compared with ta4j.
    assertThat(
            Builtins.toJson()
                .valueStream()
                .filter(TaLibTest::isComputed)
                .map(builtin -> builtin.get("name").asText()))
        .filteredOn(name -> !name.equals("supertrend"))
        .isSubsetOf(
            expected.propertyStream().map(each -> each.getKey().split("\\(", 2)[0]).toList());
  }

  private static boolean isComputed(JsonNode builtin) {
    return !List.of("Events", "Elsewhere", "The run, now", "Truths")
        .contains(builtin.get("group").asText());
  }

  private static void assertAgrees(String formula, Candles candles, JsonNode expected) {
    Indicator column = Formulas.column(formula);
    double[] values = column.compute(candles);
    int first = STARTS_OTHERWISE.matcher(formula).matches() ? SETTLED : column.history() - 1;
    int nonZero = 0;
    for (int i = first; i < CANDLES; i++) {
      // It gives a few of them their first value some candles later.
      if (i >= SETTLED || !expected.get(i).isNull()) {
        double theirs = expected.get(i).asDouble(Double.NaN);
        if (!(Math.abs(values[i] - theirs) <= 1e-8 * (1 + Math.abs(theirs)))) {
          throw new AssertionError(
              "%s at %d is %s, not %s".formatted(formula, i, values[i], theirs));
        }
        nonZero += theirs == 0 ? 0 : 1;
      }
    }
    assertThat(nonZero).as("how often %s is not zero", formula).isGreaterThan(5);
  }

  private static List<String> rows(Candles c) {
    return IntStream.range(0, c.size())
        .mapToObj(
            i ->
                "%s,%s,%s,%s,%s".formatted(c.open(i), c.high(i), c.low(i), c.close(i), c.volume(i)))
        .toList();
  }
}
