package dev.keelson.outcome;

import dev.keelson.execution.OrderAmount;
import dev.keelson.formula.Amount;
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
import java.util.Optional;

/** Orders the difference between the position and a target. */
public final class PositionSetter extends OrderOutcome {
  private static final String NO_SHORTS =
      "a negative target needs allow_short: true at the top of the config";

  /**
   * The config's {@code allow_short} field. It has to be read before the strategies, whose
   * validation depends on it.
   */
  public static final Field<Boolean> ALLOW_SHORT =
      Field.optional(
              "allow_short",
              Types.BOOLEAN.then(
                  (allowed, at) -> {
                    at.shared(Shorts.class, Shorts::new).allowed = allowed;
                    return Optional.of(allowed);
                  }),
              "Whether a position may be negative. Backtests and paper runs only.")
          .orElse(false);

  private static final Field<Amount> QUANTITY =
      Field.optional("quantity", Amount.SIGNED, "The position to have, in the base asset.");
  private static final Field<Amount> PERCENT =
      Field.optional(
          "percent", Amount.SIGNED, "The position to have, as a percentage of the equity.");
  private static final Field<BigDecimal> TOLERANCE =
      Field.optional(
              "tolerance",
              Types.DECIMAL.check(
                  share -> share.signum() >= 0 && share.compareTo(Decimals.HUNDRED) <= 0,
                  Fault.Code.OUT_OF_RANGE,
                  "must be from 0 to 100"),
              "A percentage of the equity, under which a difference is left.")
          .orElse(BigDecimal.ZERO);

  static final Shape<Plan<Outcome>> SHAPE =
      Outcomes.FAMILY
          .shape(
              "position-setter",
              "Orders the difference between the position and a target.",
              fields(QUANTITY, PERCENT, TOLERANCE),
              PositionSetter::new)
          .rule(PositionSetter::checkAcrossFields);

  private static final class Shorts {
    boolean allowed;
  }

  private final Amount.Bound target;
  private final boolean ofEquity;
  private final BigDecimal tolerance;
  private final boolean mayShort;

  private PositionSetter(Identity identity, Values values, Binding binding) {
    super(identity, values, binding);
    ofEquity = values.has(PERCENT);
    target = values.get(ofEquity ? PERCENT : QUANTITY).bind(binding);
    tolerance = values.get(TOLERANCE);
    mayShort = mayShort(values);
  }

  /** Whether the config that these values belong to has {@code allow_short}. */
  public static boolean mayShort(Values values) {
    return values.at().shared(Shorts.class, Shorts::new).allowed;
  }

  private static void checkAcrossFields(Values values) {
    if (values.has(QUANTITY) && values.has(PERCENT)) {
      values.conflict(QUANTITY, PERCENT);
    } else if (!values.has(QUANTITY) && !values.has(PERCENT)) {
      values.at(QUANTITY).fault(Fault.Code.REQUIRED, "is required, unless percent is given");
    }
    Field<Amount> field = values.has(PERCENT) ? PERCENT : QUANTITY;
    BigDecimal fixed = values.find(field).flatMap(Amount::fixed).orElse(BigDecimal.ZERO);
    if (!mayShort(values) && fixed.signum() < 0) {
      values.at(field).fault(Fault.Code.OUT_OF_RANGE, NO_SHORTS);
    }
    if (values.has(PERCENT) && fixed.abs().compareTo(Decimals.HUNDRED) > 0) {
      values
          .at(PERCENT)
          .fault(Fault.Code.OUT_OF_RANGE, "cannot be more than 100, since there is no leverage");
    }
    check(values, fixed.signum());
  }

  @Override
  OrderAmount amount(Cycle cycle) throws StepFailure {
    BigDecimal amount = target.value(cycle);
    if (amount.signum() < 0 && !mayShort) {
      throw new StepFailure("the target is " + Decimals.plain(amount) + ", and " + NO_SHORTS);
    }
    return new OrderAmount.TargetPosition(amount, ofEquity, tolerance);
  }

  @Override
  protected boolean isStop(Cycle cycle) {
    return cycle.orderDecision().stopLoss() && cycle.account().position().isOpen();
  }
}
