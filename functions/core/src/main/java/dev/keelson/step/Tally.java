package dev.keelson.step;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;

/** How often a tool has permitted, refused and failed. It answers why a strategy did not trade. */
public final class Tally {
  int permitted;
  int refused;
  int failed;

  /** Counts one of the tool's reports. */
  public void add(JsonNode report) {
    add(StepReport.fromJson(report));
  }

  @Internal
  public void add(StepReport report) {
    if (report.error() != null) {
      failed++;
    } else if (report.permitted()) {
      permitted++;
    } else {
      refused++;
    }
  }

  public void add(Tally other) {
    permitted += other.permitted;
    refused += other.refused;
    failed += other.failed;
  }

  public ObjectNode addTo(ObjectNode json) {
    return json.put("permitted", permitted).put("refused", refused).put("failed", failed);
  }
}
