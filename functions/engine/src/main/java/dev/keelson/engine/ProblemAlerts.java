package dev.keelson.engine;

import dev.keelson.health.Problem;
import dev.keelson.log.ActivityLog;
import dev.keelson.run.Run;
import dev.keelson.text.Excerpts;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells people once of each new problem of a run, and once when it has none left. */
@Singleton
final class ProblemAlerts {
  /** How many problems one message tells of after its first. */
  private static final int MAX_FURTHER = 4;

  private final ActivityLog log;
  private final Alerts alerts;

  ProblemAlerts(ActivityLog log, Alerts alerts) {
    this.log = log;
    this.alerts = alerts;
  }

  /**
   * Tells of a new problem, or of the recovery. The run is as this worker stored it, so only the
   * worker that made the change tells of it. A run that is failing already is spoken of again only
   * for a new problem that puts money at stake.
   */
  void noteChange(List<Problem> before, Run run) {
    List<Problem> now = run.problems();
    String name = "The run " + Excerpts.quote(run.controls().name());
    List<Problem> fresh =
        now.stream()
            .filter(
                problem ->
                    before.isEmpty()
                        || problem.kind() == Problem.Kind.CYCLE
                        || problem.raisesAlarm())
            .filter(problem -> before.stream().noneMatch(problem::continues))
            .toList();
    if (!fresh.isEmpty()) {
      Stream<Problem> further =
          fresh.stream().skip(1).filter(Problem::raisesAlarm).limit(MAX_FURTHER);
      String news =
          name
              + " is failing: "
              + Stream.concat(fresh.stream().limit(1), further)
                  .map(Problem::text)
                  .collect(Collectors.joining("\nAlso: "));
      log.warning(run.id(), news);
      alerts.send(run, news);
    } else if (now.isEmpty() && !before.isEmpty()) {
      log.info(run.id(), name + " has recovered.");
      alerts.send(run, name + " has recovered.");
    }
  }
}
