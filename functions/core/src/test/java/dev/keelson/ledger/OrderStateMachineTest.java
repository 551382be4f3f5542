package dev.keelson.ledger;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.backtest.Scenario;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OrderStateMachineTest {
  private static Order order(Order.Status status, int filled) {
    BigDecimal quantity = BigDecimal.valueOf(filled);
    return new Order(
        new Origin(Scenario.RUN, 0, "outcomes[0]"),
        1,
        Side.BUY,
        Order.Kind.LIMIT,
        BigDecimal.TEN,
        BigDecimal.ONE,
        status,
        Fill.of(quantity, quantity, ZERO),
        null);
  }

  @ParameterizedTest
  @EnumSource(names = {"FILLED", "CANCELLED", "REJECTED"})
  void anEndedOrderNeverChanges(Order.Status ended) {
    assertThat(Order.Status.values()).noneMatch(next -> OrderStateMachine.allows(ended, next));
  }

  /** The first two would trade an order that was not saved, and the last would send one again. */
  @ParameterizedTest
  @CsvSource({"PENDING,OPEN", "PENDING,FILLED", "OPEN,PENDING"})
  void aChangeThatCouldPlaceAnOrderTwiceIsRefused(Order.Status from, Order.Status to) {
    assertThatThrownBy(() -> OrderStateMachine.check(order(from, 0), order(to, 0)))
        .hasMessageContaining("cannot go from " + from.spelling() + " to " + to.spelling());
  }

  @Test
  void theFilledQuantityNeverFalls() {
    assertThatThrownBy(
            () -> OrderStateMachine.check(order(Order.Status.OPEN, 2), order(Order.Status.OPEN, 1)))
        .hasMessageContaining("cannot fall");
  }
}
