package dev.keelson.serve;

import dev.keelson.event.EventTime;
import dev.keelson.host.Host;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.Waker;
import dev.keelson.step.Messenger;

/** Looks at each tick for the faults of a machine that no run would notice by itself. */
final class HostWatch {
  private final MonitoredTable table;
  private final Host host;
  private final Runs runs;
  private final StorageAlerts alerts;

  /** It starts in the future, since the clock may have been set back while the server was down. */
  private long previousTick = Long.MAX_VALUE;

  HostWatch(MonitoredTable table, Host host) {
    this.table = table;
    this.host = host;
    runs = new Runs(table);
    alerts = new StorageAlerts(runs, host.bean(Messenger.class));
  }

  void tick(long now) {
    table.probe(now);
    alerts.update(table.writeFailure());
    if (now < previousTick) {
      promptRunsAheadOf(now);
    }
    previousTick = now;
  }

  /** Sends for the runs that the index of due runs would not find until the clock has caught up. */
  private void promptRunsAheadOf(long now) {
    for (Run run : runs.all()) {
      if (run.isAheadOf(now)
          || (run.attempt() != null && EventTime.isAhead(run.attempt().deadline(), now))) {
        host.bean(Waker.class).prompt(run.id());
      }
    }
  }
}
