package dev.keelson.scorecard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.call.CallSource;
import dev.keelson.ledger.Order;
import dev.keelson.step.StepError;
import dev.keelson.step.StepReport;
import dev.keelson.strategy.CycleReport;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run did about one call, or about a reply to one. It is made from the cycle's report, so a
 * backtest, a replay and a live run tell it alike.
 *
 * @param call as the matcher's report lists it
 * @param code why the call was refused, or null if it was taken
 * @param orders the ids of its entries
 */
public record Verdict(
    String time,
    ObjectNode call,
    @Nullable String code,
    @Nullable String reason,
    List<String> orders) {
  /** The verdicts in a report from a trace, in the order of the cycle's turns. */
  public static List<Verdict> in(JsonNode report) {
    return in(CycleReport.fromJson(report, Order.UNNAMED));
  }

  /** The verdicts of a cycle, in the order of its turns. */
  @Internal
  public static List<Verdict> in(CycleReport report) {
    List<Verdict> verdicts = new ArrayList<>();
    String time = Times.format(report.time());
    for (StrategyReport strategy : report.strategies()) {
      for (StepReport matcher : ofType(strategy.tools(), CallSource.MATCHER)) {
        for (JsonNode row : matcher.details().path("calls")) {
          ObjectNode call = row.<ObjectNode>deepCopy().put("strategy", strategy.name());
          verdicts.add(
              row.has("code")
                  ? new Verdict(
                      time,
                      call.without(List.of("code", "reason")),
                      row.get("code").asText(),
                      row.path("reason").asText(),
                      List.of())
                  : afterMatch(time, call, strategy));
        }
      }
    }
    return verdicts;
  }

  public boolean isTaken() {
    return code == null;
  }

  public ObjectNode toJson() {
    ObjectNode json = Json.object().put("time", time).setAll(call);
    json.put("taken", isTaken()).put("code", code).put("reason", reason);
    return json.set("orders", Json.tree(orders));
  }

  /** The verdict on a call that its matcher accepted, which the other steps may still refuse. */
  private static Verdict afterMatch(String time, ObjectNode call, StrategyReport strategy) {
    if (!strategy.permit()) {
      return new Verdict(time, call, "filtered", firstRefusal(strategy.tools()), List.of());
    }
    List<StepReport> followers = ofType(strategy.outcomes(), CallSource.FOLLOWER);
    if (followers.isEmpty()) {
      return new Verdict(
          time, call, "no_follower", "no call-follower of its strategy ran", List.of());
    }
    StepReport follower =
        followers.stream()
            .filter(each -> each.error() == null)
            .findFirst()
            .orElse(followers.get(0));
    StepError error = follower.error();
    if (error == null) {
      return new Verdict(
          time, call, null, null, follower.details().path("orders").findValuesAsText("id"));
    }
    String code = error.refusal() == null ? "failed" : error.refusal().code();
    return new Verdict(time, call, code, error.explanation(), List.of());
  }

  private static String firstRefusal(List<StepReport> tools) {
    for (int i = 0; i < tools.size(); i++) {
      StepReport tool = tools.get(i);
      if (!tool.permitted()) {
        String name = "tools[%d] (%s)".formatted(i, tool.type());
        return name
            + (tool.error() != null ? " failed: " + tool.error().message() : " did not permit it");
      }
    }
    return "another tool did not permit it";
  }

  private static List<StepReport> ofType(List<StepReport> steps, String type) {
    return steps.stream()
        .flatMap(StepReport::withDescendants)
        .filter(step -> step.type().equals(type))
        .toList();
  }
}
