package dev.keelson.tool;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.condition.Condition;
import dev.keelson.condition.Conditions;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Tool;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/** Compares what the run holds with a target. */
final class PositionTool extends Tool implements Skippable {
  private static final Field<Boolean> QUOTE_ASSET =
      Field.optional("quote_asset", Types.BOOLEAN, "Look at the quote asset, not the base asset.")
          .orElse(false);

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY.shape(
          "position",
          "What this run holds.",
          List.of(QUOTE_ASSET, Conditions.FIELD),
          PositionTool::new);

  private final boolean quoteAsset;
  private final Condition condition;

  private BigDecimal value = BigDecimal.ZERO;

  private PositionTool(Identity identity, Values values, Binding binding) {
    super(identity);
    quoteAsset = values.get(QUOTE_ASSET);
    condition = values.get(Conditions.FIELD).bind(binding);
  }

  @Override
  protected boolean permits(Cycle cycle) throws StepFailure {
    BigDecimal held = quoteAsset ? cycle.account().cash() : cycle.account().tradableQuantity();
    boolean holds = condition.test(held, cycle);
    value = held;
    return holds;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return Math.min(
        condition.resultUnchangedUntil(lookahead),
        quoteAsset ? lookahead.cashUnchangedUntil() : lookahead.positionUnchangedUntil());
  }

  @Override
  protected void explain(ObjectNode report) {
    report.put("value", Decimals.plain(value)).set("condition", condition.report());
  }
}
