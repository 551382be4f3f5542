package dev.keelson.outcome;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cancels the run's own open orders. Having none to cancel is a success. */
final class OrderCanceller extends Outcome {
  private static final Field<Side> SIDE =
      Field.optional("side", Types.oneOf(Side.values()), "Cancel only this side's orders.");

  private static final Field<String> NAME =
      Field.optional("name", OrderOutcome.NAME.type(), "Cancel only the order of this name.");

  static final Shape<Plan<Outcome>> SHAPE =
      Outcomes.FAMILY.shape(
          "order-canceller",
          "Cancels this run's open orders.",
          List.of(SIDE, NAME),
          (identity, values, binding) -> new OrderCanceller(identity, values));

  private final @Nullable Side side;
  private final @Nullable String name;
  private int count;

  private OrderCanceller(Identity identity, Values values) {
    super(identity);
    side = values.find(SIDE).orElse(null);
    name = values.find(NAME).orElse(null);
  }

  /** Whether the order matches. The position's exits, and a stop that is on its way, never do. */
  private boolean cancels(Order order) {
    Purpose purpose = order.purpose();
    return purpose.effect() != Purpose.Effect.EXIT
        && !(purpose.effect().protects() && order.kind() == Order.Kind.MARKET)
        && (side == null || order.side() == side)
        && (name == null || name.equals(purpose.name()));
  }

  /**
   * Cancels the orders. A retry starts from the saved account and cancels them again, which is
   * harmless.
   */
  @Override
  protected boolean perform(Cycle cycle) throws StepFailure {
    List<Order> after;
    try {
      after = cycle.trader().cancel(cycle.account().openOrders(this::cancels));
    } catch (Refusal refusal) {
      throw new StepFailure(refusal);
    }
    long left = after.stream().filter(Order::mayTrade).count();
    if (left > 0) {
      throw new StepFailure(
          left
              + " of "
              + after.size()
              + " orders are not known to have ended; the run keeps trying");
    }
    count = (int) after.stream().filter(order -> order.status() == Order.Status.CANCELLED).count();
    return true;
  }

  @Override
  protected void explain(ObjectNode report) {
    report.put("count", count);
  }
}
