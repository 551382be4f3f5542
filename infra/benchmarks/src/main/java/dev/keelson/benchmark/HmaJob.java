package dev.keelson.benchmark;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The job that is timed: hold one unit while HMA 20 is above HMA 100, without fees. */
final class HmaJob {
  static final int FAST = 20;
  static final int SLOW = 100;

  /** The index of the first candle at which the slow average has a value. */
  static final int FIRST = SLOW + 10 - 2;

  private static final int FRESH_SUMS = 4096;

  private static final String STRATEGY =
      """
      {"candle_interval": "1m",
       "tools": [{"type": "hma", "field": "close", "length": 20, "condition":
                   {"type": "indicator", "indicator": {"type": "hma", "field": "close", "length": 100}, "operator": "%s"}},
                 {"type": "position", "condition": {"type": "constant", "target": "0", "operator": "%s"}}],
       "outcomes": [{"type": "order-placer", "side": "%s", "quantity": "1"}]}
      """;

  static final String CONFIG =
      "{\"strategies\": {\"enter\": %s, \"exit\": %s}}"
          .formatted(STRATEGY.formatted("gt", "eq", "buy"), STRATEGY.formatted("lt", "gt", "sell"));

  /** The same, tool for tool. */
  static final String FORMULAS =
      """
      define: {fast: "hma(close, 20)", slow: "hma(close, 100)"}
      strategies:
        enter:
          candle_interval: 1m
          tools: [fast > slow, position == 0]
          outcomes: [{type: order-placer, side: buy, quantity: 1}]
        exit:
          candle_interval: 1m
          tools: [fast < slow, position > 0]
          outcomes: [{type: order-placer, side: sell, quantity: 1}]
      """;

  static final BigDecimal BUDGET = BigDecimal.valueOf(10_000_000);

  private HmaJob() {}

  /** The limit: running sums in arrays, with no money, no reports and no guard against noise. */
  static List<Integer> bareLoop(double[] close) {
    double[] fast = hma(close, FAST);
    double[] slow = hma(close, SLOW);
    List<Integer> trades = new ArrayList<>();
    boolean holding = false;
    for (int i = FIRST; i < close.length; i++) {
      if (holding ? fast[i] < slow[i] : fast[i] > slow[i]) {
        holding = !holding;
        trades.add(i);
      }
    }
    return trades;
  }

  static double[] hma(double[] values, int length) {
    double[] lead = wma(values, length / 2);
    double[] full = wma(values, length);
    Arrays.setAll(lead, i -> 2 * lead[i] - full[i]);
    return wma(lead, (int) Math.sqrt(length));
  }

  /** The sums start afresh now and then, or their errors would add up to other trades. */
  private static double[] wma(double[] values, int length) {
    double[] means = new double[values.length];
    double share = 2 / (length * (length + 1.0));
    for (int start = 0; start < values.length; start += FRESH_SUMS) {
      int first = Math.max(0, start - length);
      int end = Math.min(values.length, start + FRESH_SUMS);
      double sum = 0;
      double weighted = 0;
      for (int i = first; i < end; i++) {
        weighted += length * values[i] - sum;
        sum += values[i] - (i - length >= first ? values[i - length] : 0);
        if (i >= start) {
          means[i] = weighted * share;
        }
      }
    }
    return means;
  }
}
