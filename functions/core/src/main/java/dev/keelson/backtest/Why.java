package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.BadInput;
import dev.keelson.text.Times;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the report of one cycle by running the backtest up to it, since a result keeps no reports.
 */
public final class Why implements Consumer<JsonNode> {
  private final long time;
  private final ExitExplanations exits;
  private @Nullable JsonNode latest;

  /** Ends the backtest, whose later cycles cannot change the answer. */
  private static final class Passed extends RuntimeException {
    private final long next;

    Passed(long next) {
      super(null, null, false, false);
      this.next = next;
    }
  }

  private Why(Scenario scenario, long time) {
    this.time = time;
    exits = new ExitExplanations(scenario);
  }

  /**
   * Returns the report of the latest cycle that is not after this time. It gets {@code exits} if
   * any filled in the candle that holds the time, or that closed at it.
   */
  public static JsonNode at(Scenario scenario, long time) {
    if (time > scenario.end()) {
      throw new BadInput(
          "%s is after the backtest's end at %s"
              .formatted(Times.format(time), Times.format(scenario.end())));
    }
    Why why = new Why(scenario, time);
    String first = "it has none";
    try {
      Backtest.run(scenario, why);
    } catch (Passed passed) {
      first = "its first is at " + Times.format(passed.next);
    }
    if (why.latest == null) {
      throw new BadInput(
          "the backtest has no cycle by %s; %s".formatted(Times.format(time), first));
    }
    ArrayNode exits = why.exits.at(time);
    return exits.isEmpty() ? why.latest : ((ObjectNode) why.latest).set("exits", exits);
  }

  @Override
  public void accept(JsonNode report) {
    long at = Times.parse(report.path("time").asText());
    if (at > time) {
      throw new Passed(at);
    }
    exits.note(at, report);
    latest = report;
  }
}
