package dev.keelson.exits;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Interval;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A position of 1 from 100, in a market whose orders must be worth 10. */
class ExitPlanTest {
  private static final BigDecimal ENTRY = BigDecimal.valueOf(100);
  private static final TradingRules RULES = Terms.of(ZERO, ZERO, BigDecimal.TEN).rules();

  private static Protection protection(int stop, int firstPercent) {
    List<Target> targets =
        List.of(
            new Target(level(110), BigDecimal.valueOf(firstPercent)), new Target(level(120), null));
    return Protection.starting(
        new Exits(level(stop), targets, null, null, null, null, Interval.H1),
        BigDecimal.ONE,
        ENTRY,
        ENTRY,
        0);
  }

  private static Level level(int price) {
    return new Level(BigDecimal.valueOf(price), false);
  }

  /** The 0.11 that would be left is worth 11 at the entry, and 8.8 at the stop. */
  @Test
  void aTargetTakesARemainderThatTheStopCouldNotSell() {
    ExitPlan plan = ExitPlan.of(protection(80, 89), BigDecimal.ONE, ENTRY, RULES);

    assertThat(plan.targets())
        .singleElement()
        .satisfies(target -> assertThat(target.quantity()).isEqualByComparingTo("1"));
  }

  @Test
  void aTargetWithOnlyDustUnfilledCountsAsHit() {
    ExitPlan plan =
        ExitPlan.of(
            protection(90, 50).sold(new BigDecimal("0.49")), new BigDecimal("0.51"), ENTRY, RULES);

    assertThat(plan.hit()).isEqualTo(1);
    assertThat(plan.targets())
        .singleElement()
        .satisfies(target -> assertThat(target.quantity()).isEqualByComparingTo("0.51"));
  }
}
