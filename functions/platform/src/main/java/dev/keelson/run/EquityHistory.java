package dev.keelson.run;

import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A run's equity over its whole life, in a few points. It is small enough to be written with each
 * commit and read with each list, since its steps double whenever it is full.
 *
 * @param start when its first step began
 * @param step in milliseconds
 * @param returns the profit at the end of each step, in ten-thousandths of the budget
 */
public record EquityHistory(long start, long step, List<Long> returns) {
  static final int MAX_POINTS = 48;
  static final EquityHistory NONE = new EquityHistory(0, Times.MINUTE, List.of());

  /** Adds the equity at that time. A step without a cycle keeps the value of the step before. */
  EquityHistory at(long time, BigDecimal equity, BigDecimal budget) {
    long value = Math.round(10_000 * (equity.doubleValue() / budget.doubleValue() - 1));
    if (returns.isEmpty()) {
      return new EquityHistory(time, step, List.of(value));
    }
    long index = Math.max(returns.size() - 1, (time - start) / step);
    if (index >= MAX_POINTS) {
      return coarser().at(time, equity, budget);
    }
    List<Long> longer = new ArrayList<>(returns);
    while (longer.size() <= index) {
      longer.add(returns.get(returns.size() - 1));
    }
    longer.set((int) index, value);
    return new EquityHistory(start, step, List.copyOf(longer));
  }

  private EquityHistory coarser() {
    return new EquityHistory(
        start,
        2 * step,
        IntStream.range(0, (returns.size() + 1) / 2)
            .mapToObj(pair -> returns.get(Math.min(2 * pair + 1, returns.size() - 1)))
            .toList());
  }
}
