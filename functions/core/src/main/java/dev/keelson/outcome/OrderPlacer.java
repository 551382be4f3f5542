package dev.keelson.outcome;

import dev.keelson.account.Position;
import dev.keelson.execution.OrderAmount;
import dev.keelson.formula.Amount;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Size;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;

/** Places one order from the run's own budget. */
final class OrderPlacer extends OrderOutcome {

  private static final Field<Side> SIDE =
      Field.required("side", Types.oneOf(Side.values()), "Whether to buy or sell the base asset.");
  private static final Field<Amount> QUANTITY =
      Field.optional("quantity", Amount.POSITIVE, "How much of the base asset, or a percentage.");
  private static final Field<Boolean> PERCENT =
      Field.optional(
              "percent",
              Types.BOOLEAN,
              "The quantity is a share of the free quote balance (buy) or position (sell).")
          .orElse(false);
  private static final Field<Amount> QUOTE_QUANTITY =
      Field.optional("quote_quantity", Amount.POSITIVE, "The order's value, before the fee.");

  static final Shape<Plan<Outcome>> SHAPE =
      Outcomes.FAMILY
          .shape(
              "order-placer",
              "Places a market, limit or stop order.",
              fields(SIDE, QUANTITY, PERCENT, QUOTE_QUANTITY),
              OrderPlacer::new)
          .rule(OrderPlacer::checkAcrossFields);

  private final Side side;
  private final Size.Unit unit;
  private final Amount.Bound amount;

  private OrderPlacer(Identity identity, Values values, Binding binding) {
    super(identity, values, binding);
    side = values.get(SIDE);
    boolean inQuote = values.has(QUOTE_QUANTITY);
    unit = inQuote ? Size.Unit.QUOTE : values.get(PERCENT) ? Size.Unit.PERCENT : Size.Unit.BASE;
    amount = values.get(inQuote ? QUOTE_QUANTITY : QUANTITY).bind(binding);
  }

  private static void checkAcrossFields(Values values) {
    boolean percent = values.find(PERCENT).orElse(false);
    if (values.has(QUANTITY) && values.has(QUOTE_QUANTITY)) {
      values.conflict(QUANTITY, QUOTE_QUANTITY);
    } else if (!values.has(QUANTITY) && !values.has(QUOTE_QUANTITY)) {
      values.at(QUANTITY).fault(Fault.Code.REQUIRED, "is required, unless quote_quantity is given");
    } else if (percent && values.has(QUOTE_QUANTITY)) {
      values.conflict(PERCENT, QUOTE_QUANTITY);
    }
    if (percent
        && values.find(QUANTITY).orElse(null) instanceof Amount.Fixed share
        && share.number().compareTo(Decimals.HUNDRED) > 0) {
      values
          .at(QUANTITY)
          .fault(Fault.Code.OUT_OF_RANGE, "cannot be more than 100 when percent is true");
    }
    check(values, values.find(SIDE).orElse(null) == Side.BUY ? 1 : 0);
  }

  @Override
  protected boolean isStop(Cycle cycle) {
    Position position = cycle.account().position();
    return cycle.orderDecision().stopLoss() && side == position.closingSide() && position.isOpen();
  }

  @Override
  OrderAmount amount(Cycle cycle) throws StepFailure {
    BigDecimal value = amount.value(cycle);
    if (unit == Size.Unit.PERCENT && value.compareTo(Decimals.HUNDRED) > 0) {
      throw new StepFailure(
          "quantity is " + Decimals.plain(value) + " percent, and the most is 100");
    }
    return new OrderAmount.Sized(side, new Size(unit, value));
  }
}
