package dev.keelson.tool;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.schema.Shape;
import dev.keelson.step.CustomCall;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Tool;
import dev.keelson.text.Json;

/** Asks the user's own server whether to go on. */
public final class CustomTool extends Tool {
  /**
   * A note that the config reader keeps for each custom tool, so that a backtest can refuse the
   * config.
   */
  public record Use() {}

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY
          .shape(
              "custom",
              "Asks your own server whether to go on.",
              CustomCall.FIELDS,
              (identity, values, binding) -> new CustomTool(identity, new CustomCall(values)))
          .rule(values -> values.at().note(new Use()));

  private final CustomCall call;

  private CustomTool(Identity identity, CustomCall call) {
    super(identity);
    this.call = call;
  }

  @Override
  protected boolean permits(Cycle cycle) throws StepFailure {
    CustomEndpoints.Reply reply = call.send(this, call.body(cycle), cycle);
    JsonNode permit = Json.readOrMissing(reply.body()).path("permit");
    if (reply.status() != 200 || !permit.isBoolean()) {
      throw call.failure(reply, ", but the reply must be 200 with a boolean \"permit\" in JSON");
    }
    return permit.asBoolean();
  }
}
