package dev.keelson.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.ledger.Refusal;
import dev.keelson.text.Json;
import dev.keelson.text.Times;

/**
 * How often an outcome failed, or was refused, for one reason.
 *
 * @param first the time of the first cycle with that failure
 * @param message the error in that cycle
 */
public record FailedOutcome(String path, String code, int count, long first, String message) {
  public FailedOutcome again() {
    return new FailedOutcome(path, code, count + 1, first, message);
  }

  /**
   * Whether it is an entry that found every place taken, which is how that limit is meant to work.
   */
  @Internal
  public boolean isRoutine() {
    return code.equals(Refusal.Reason.MAX_OPEN_POSITIONS.code());
  }

  public ObjectNode toJson() {
    return Json.object()
        .put("path", path)
        .put("code", code)
        .put("count", count)
        .put("first", Times.format(first))
        .put("message", message);
  }
}
