package dev.keelson.tool;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Field;
import dev.keelson.schema.Place;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Tool;
import dev.keelson.text.Json;
import java.util.List;
import java.util.Optional;

/** Permits when its trigger refuses. An error stays an error, so a fault never reads as a yes. */
final class NotTool extends Tool implements Skippable {
  private static final Field<Plan<Tool>> TRIGGER =
      Field.required("trigger", new OneTool(), "The one tool that it inverts.");

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY.shape(
          "not",
          "Permits when its trigger refuses.",
          List.of(TRIGGER),
          (identity, values, binding) -> new NotTool(identity, values.get(TRIGGER).bind(binding)));

  /** A list of one tool, as a repeater has. The tool alone is taken for such a list. */
  private static final class OneTool implements Type<Plan<Tool>> {
    private final Type<List<Plan<Tool>>> list = Types.list(Tools.FAMILY, 1, 1);

    @Override
    public Optional<Plan<Tool>> read(JsonNode json, Place at) {
      return list.read(json.isObject() || json.isTextual() ? Json.array().add(json) : json, at)
          .map(tools -> tools.get(0));
    }

    @Override
    public ObjectNode schema(ObjectNode definitions) {
      return list.schema(definitions);
    }
  }

  private final Tool trigger;

  private NotTool(Identity identity, Tool trigger) {
    super(identity);
    this.trigger = trigger;
  }

  @Override
  protected boolean permits(Cycle cycle) throws StepFailure {
    return !trigger.runOrFail(cycle);
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return Long.MAX_VALUE;
  }

  @Override
  protected List<Tool> partsThatRan() {
    return List.of(trigger);
  }
}
