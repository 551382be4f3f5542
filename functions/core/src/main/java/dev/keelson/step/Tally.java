package dev.keelson.step;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;

/** How often a tool has permitted, refused and failed. It answers why a strategy did not trade. */
public final class Tally {
  int permitted;
  int refused;
  private int failed;

  /** How many of the failures came from too little history. */
  private int warmUp;

  /** Counts one of the tool's reports. */
  public void add(JsonNode report) {
    add(StepReport.fromJson(report));
  }

  @Internal
  public void add(StepReport report) {
    if (report.error() != null) {
      addFailure(report.error());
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
    warmUp += other.warmUp;
  }

  public ObjectNode addTo(ObjectNode json) {
    return json.put("permitted", permitted)
        .put("refused", refused)
        .put("failed", failed)
        .put("warm_up", warmUp);
  }

  void addFailure(StepError error) {
    failed++;
    warmUp += error.kind() == StepError.Kind.TOO_LITTLE_HISTORY ? 1 : 0;
  }
}
