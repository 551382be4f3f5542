package dev.keelson.market;

import java.util.ArrayList;
import java.util.List;

/** A cadence that is due whenever any of several cadences is. */
public final class JointCadence implements Cadence {
  private final Cadence[] parts;

  public JointCadence(List<Cadence> parts) {
    this.parts = parts.toArray(Cadence[]::new);
  }

  @Override
  public long latest(long time) {
    long latest = Long.MIN_VALUE;
    for (Cadence part : parts) {
      latest = Math.max(latest, part.latest(time));
    }
    return latest;
  }

  @Override
  public long next(long time) {
    long next = Long.MAX_VALUE;
    for (Cadence part : parts) {
      next = Math.min(next, part.next(time));
    }
    return next;
  }

  /** Drops the parts that repeat another, since most symbols' candles close at the same times. */
  @Override
  public Cadence compact() {
    List<Cadence> distinct = new ArrayList<>();
    for (Cadence each : parts) {
      Cadence part = each.compact();
      if (!(part instanceof RecordedCadence recorded
          && distinct.stream().anyMatch(recorded::isSameAs))) {
        distinct.add(part);
      }
    }
    return distinct.size() == 1 ? distinct.get(0) : new JointCadence(distinct);
  }
}
