package dev.keelson.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class EquityHistoryTest {
  private static final BigDecimal BUDGET = BigDecimal.valueOf(10_000);

  @Test
  void aStepWithoutACycleKeepsTheValueBeforeIt() {
    EquityHistory history =
        EquityHistory.NONE
            .at(0, BigDecimal.valueOf(10_100), BUDGET)
            .at(3 * Times.MINUTE, BigDecimal.valueOf(9_000), BUDGET)
            .at(3 * Times.MINUTE + 1, BigDecimal.valueOf(9_950), BUDGET);

    assertThat(history.returns()).containsExactly(100L, 100L, 100L, -50L);
  }

  @Test
  void yearsOfCyclesStayAFewHundredBytesAndEachPointEndsItsStep() {
    int hours = 3 * 365 * 24;
    long hour = 60 * Times.MINUTE;
    EquityHistory history = EquityHistory.NONE;
    for (int i = 0; i <= hours; i++) {
      history = history.at(i * hour, BigDecimal.valueOf(10_000 + i), BUDGET);
    }

    assertThat(history.returns()).hasSizeBetween(24, 48);
    assertThat(Json.write(history).length()).isLessThan(400);
    for (int i = 0; i < history.returns().size(); i++) {
      assertThat(history.returns().get(i))
          .isEqualTo(Math.min(hours, ((i + 1) * history.step() - 1) / hour));
    }
  }
}
