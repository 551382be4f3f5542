package dev.keelson.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.formula.Rule;
import dev.keelson.indicator.Indicator;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Fault;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Any text is refused with a column, or runs. A rule's cycles then agree with its whole column. */
public final class FormulaFuzzer {
  private static final Symbol SYMBOL = new Symbol("DEMO", "USD");
  private static final Candles CANDLES =
      new DemoMarket(SYMBOL).candles(Interval.H1, Times.parse("2026-01-15T00:00:00Z"), 12);

  private FormulaFuzzer() {}

  /** Loading the whole evaluator can take longer than an input is allowed. */
  public static void fuzzerInitialize() throws IOException {
    fuzzerTestOneInput("sma(hl2, 2) > position".getBytes(UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    String text = new String(bytes, UTF_8);
    ConfigReader.Validation asRule = validate(text, "1");
    for (Fault fault : asRule.errors()) {
      Integer column = fault.column();
      if (column == null || column < 1 || column > text.length() + 1) {
        throw new IllegalStateException("no column of the text: " + fault);
      }
    }
    // A backtest refuses a formula that reads finer candles than it has.
    Refusals.allow(
        () -> {
          asRule
              .config()
              .ifPresent(config -> compare(Rule.TYPE.parse(TextNode.valueOf(text)), run(config)));
          validate("true", text).config().ifPresent(FormulaFuzzer::run);
        });
  }

  private static ConfigReader.Validation validate(String rule, String number) {
    ObjectNode config = Json.object().put("candle_interval", "1h");
    config.putArray("tools").add(rule);
    ObjectNode keeper = config.putArray("outcomes").addObject();
    keeper.put("type", "value-keeper").put("context_id", "k").putObject("values").put("x", number);
    return ConfigReader.validate(config);
  }

  private static List<JsonNode> run(Config config) {
    List<JsonNode> trace = new ArrayList<>();
    Backtest.run(
        new Scenario(config, CANDLES, 0, SYMBOL, BigDecimal.TEN, Terms.DEFAULT), trace::add);
    return trace;
  }

  private static void compare(Rule rule, List<JsonNode> trace) {
    Indicator column = rule.series().orElse(null);
    if (column == null) {
      return;
    }
    double[] truths = column.compute(CANDLES);
    for (int i = column.history() - 1; i < truths.length; i++) {
      double permit = trace.get(i).at("/strategies/0/tools/0/permit").asDouble(Double.NaN);
      if (!Double.isNaN(truths[i]) && permit != truths[i]) {
        throw new IllegalStateException("the column has " + truths[i] + " for " + trace.get(i));
      }
    }
  }
}
