package dev.keelson.tool;

import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Plan;
import dev.keelson.step.Tool;
import java.util.List;

/** Gives a fixed answer. */
final class PlaceholderTool extends Tool implements Skippable {
  private static final Field<Boolean> PERMIT =
      Field.optional("permit", Types.BOOLEAN, "Its answer.").orElse(false);

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY.shape(
          "placeholder",
          "Always gives the same answer.",
          List.of(PERMIT),
          (identity, values, binding) -> new PlaceholderTool(identity, values.get(PERMIT)));

  private final boolean answer;

  private PlaceholderTool(Identity identity, boolean answer) {
    super(identity);
    this.answer = answer;
  }

  @Override
  protected boolean permits(Cycle cycle) {
    return answer;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return Long.MAX_VALUE;
  }
}
