package dev.keelson.venue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.simulator.Book;
import dev.keelson.testkit.Effort;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One trade after another, each with its worker killed at another of its writes. */
class ExitCrashesTest extends ExitsVenueTest {
  private static final int STRIDE = Effort.of(13, 1);

  /** They would let a sale of too much go through. */
  private static final BigDecimal OTHER_COINS = BigDecimal.ONE;

  private static final String CONFIG =
      """
      candle_interval: 1m
      every: 1h
      tools: [position == 0]
      outcomes:
        - type: order-placer
          side: buy
          quantity: 0.01
          exits: {stop: 29000, targets: [{price: 31000, percent: 50}], trail: 1500, trail_after: 31500, move_stop: break-even}
      """;

  /** The entry, the target and the move to break-even, the trail's move, and its sale. */
  private static final List<String> PRICES = List.of("30000", "31100", "32000", "30400");

  private String run;

  @Test
  void noCrashSellsTooMuchOrLeavesAStopBehindOrAPositionWithoutOne() {
    exchange.fee = BigDecimal.ZERO;
    exchange.balances.put("BTC", OTHER_COINS);
    run = start("live", CONFIG);
    int crashes = 0;
    for (int step = 0; step < PRICES.size(); step++) {
      // Each write has two moments: before it lands, and after.
      for (int moment = step % STRIDE; trade(step, moment); moment += STRIDE) {
        crashes++;
      }
    }
    assertThat(crashes).isGreaterThanOrEqualTo(Math.max(4, 40 / STRIDE));
  }

  /** False if that step had too few writes to crash. */
  private boolean trade(int crashingStep, int moment) {
    int write = 1 + moment / 2;
    boolean crashed = false;
    keelson.clock.set(
        Times.floor(keelson.clock.millis(), Times.HOUR) + Times.HOUR - Times.MINUTE / 2);
    for (int step = 0; step < PRICES.size(); step++) {
      if (step == crashingStep) {
        keelson.table.failAt(write, moment % 2 == 1, true);
        minuteAt(PRICES.get(step));
        crashed = keelson.table.writes.get() >= write;
        keelson.table.reset();
      }
      minuteAt(PRICES.get(step));
      checkOneTickLater("write %d of step %d, at step %d".formatted(write, crashingStep, step));
    }
    // An order that was saved and never sent takes minutes to be proven lost.
    for (int i = 0; i < 10 && !field(run, "error").equals("null"); i++) {
      keelson.minutes(1);
    }
    return crashed;
  }

  private void checkOneTickLater(String when) {
    BigDecimal held = exchange.balances.get("BTC").subtract(OTHER_COINS);
    BigDecimal stopped =
        stops().stream().map(Book.Entry::remaining).reduce(BigDecimal.ZERO, BigDecimal::add);
    assertThat(held).as(when).isNotNegative();
    assertThat(stopped).as(when).isLessThanOrEqualTo(held);
    if (field(run, "error").equals("null")) {
      assertThat(stopped).as(when).isEqualByComparingTo(held);
    }
  }
}
