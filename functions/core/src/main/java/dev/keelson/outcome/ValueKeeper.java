package dev.keelson.outcome;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.formula.Amount;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Family;
import dev.keelson.step.Identity;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Evaluates formulas and keeps their values in the context, until the outcome runs again. */
final class ValueKeeper extends Outcome {
  /** The context is stored with the run, whose size is bounded. */
  private static final int MAX_VALUES = 50;

  /**
   * A value's name. It cannot be {@code error}, the key under which a failed step leaves its error.
   */
  private static final Type<String> NAME =
      Types.matching("[A-Za-z0-9_-]{1,100}", "a name must be 1 to 100 letters, digits, - and _")
          .check(
              name -> !name.equals("error"), Fault.Code.CONFLICT, "choose another name than error");

  private static final Field<Map<String, Amount>> VALUES =
      Field.required(
          "values",
          Types.map(NAME, Amount.SIGNED, MAX_VALUES),
          "A formula for each name. The result is outcomes.<context_id>.<name>.");

  static final Shape<Plan<Outcome>> SHAPE =
      Outcomes.FAMILY
          .shape(
              "value-keeper",
              "Keeps numbers in the context until it runs again.",
              List.of(VALUES),
              ValueKeeper::new)
          .rule(ValueKeeper::checkId);

  private final Map<String, Amount.Bound> amounts = new LinkedHashMap<>();
  private Map<String, BigDecimal> kept = Map.of();

  private ValueKeeper(Identity identity, Values values, Binding binding) {
    super(identity);
    values.get(VALUES).forEach((name, amount) -> amounts.put(name, amount.bind(binding)));
  }

  private static void checkId(Values values) {
    if (!values.has(Family.CONTEXT_ID)) {
      values
          .at(Family.CONTEXT_ID)
          .fault(Fault.Code.REQUIRED, "is required, since the values are kept under it");
    }
  }

  /**
   * Evaluates all formulas before it replaces any value, so that each can read the values from last
   * time.
   */
  @Override
  protected boolean perform(Cycle cycle) throws StepFailure {
    Map<String, BigDecimal> results = new LinkedHashMap<>();
    for (Map.Entry<String, Amount.Bound> amount : amounts.entrySet()) {
      results.put(amount.getKey(), amount.getValue().value(cycle));
    }
    kept = results;
    return true;
  }

  @Override
  protected void explain(ObjectNode report) {
    ObjectNode values = report.putObject(VALUES.name());
    kept.forEach((name, value) -> values.put(name, Decimals.plain(value)));
  }

  /**
   * Publishes the values under their own names. They are read from the report, which is all that a
   * resumed cycle has of a finished outcome.
   */
  @Override
  protected void publish(Map<String, String> keys) {
    keys.keySet().removeIf(key -> key.startsWith(VALUES.name() + "."));
    report().path(VALUES.name()).forEachEntry((name, value) -> keys.put(name, value.asText()));
  }
}
