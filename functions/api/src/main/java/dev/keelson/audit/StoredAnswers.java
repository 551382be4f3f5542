package dev.keelson.audit;

import dev.keelson.http.Request;
import dev.keelson.ledger.RunId;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.StepFailure;
import dev.keelson.step.StepReport;
import dev.keelson.text.Json;
import dev.keelson.universe.Universe;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Gives custom steps the answers that their servers gave at the time. It sends nothing. */
final class StoredAnswers implements CustomEndpoints {
  private final Map<String, StepReport> byDelivery = new HashMap<>();

  StoredAnswers(RunId run, Universe universe, AuditPeriod period) {
    period
        .all()
        .forEach(
            cycle ->
                cycle.forEachStep(
                    universe,
                    (member, step) -> {
                      if (step.type().equals("custom")) {
                        byDelivery.put(
                            member.origin(run, cycle.time(), step.path()).id(), step.report());
                      }
                    }));
  }

  /**
   * Returns the stored answer. Without one, a tool fails, and an outcome succeeds as it does in a
   * backtest.
   */
  @Override
  public Reply post(Request request, Duration limit) throws StepFailure {
    StepReport report = byDelivery.get(request.delivery());
    if (report == null) {
      return NOT_SENT.post(request, limit);
    }
    if (report.error() != null) {
      throw new StepFailure(report.error());
    }
    return new Reply(200, Json.write(report.toJson()));
  }
}
