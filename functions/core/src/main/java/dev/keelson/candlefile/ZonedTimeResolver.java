package dev.keelson.candlefile;

import dev.keelson.text.Times;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Converts local times of one time zone. It must be called once for each row, in the file's order,
 * since only that order tells apart the two passes through a repeated hour.
 */
final class ZonedTimeResolver implements LocalTimeResolver {
  private final ZoneId zone;
  private final boolean newestFirst;

  private @Nullable ZoneOffsetTransition repeat;
  private final Set<Long> shownInRepeat = new HashSet<>();
  private long previous;
  private boolean secondPass;
  private @Nullable LocalDateTime firstSkipped;

  ZonedTimeResolver(ZoneId zone, boolean newestFirst) {
    this.zone = zone;
    this.newestFirst = newestFirst;
  }

  @Override
  public long instant(long shown) {
    LocalDateTime local =
        LocalDateTime.ofEpochSecond(Math.floorDiv(shown, 1000), 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = zone.getRules().getTransition(local);
    if (change == null) {
      return at(shown, zone.getRules().getOffset(local));
    }
    if (change.isOverlap()) {
      boolean later = isSecondPass(shown, change) != newestFirst;
      return at(shown, later ? change.getOffsetAfter() : change.getOffsetBefore());
    }
    // Where the clocks go forward at midnight, a date still stands for the start of its day.
    if (firstSkipped == null && shown % Times.DAY != 0) {
      firstSkipped = local;
    }
    return local.equals(change.getDateTimeBefore()) ? at(shown, change.getOffsetBefore()) : SKIPPED;
  }

  @Override
  public LocalTimeResolver in(ZoneId named) {
    return named.equals(zone) ? this : LocalTimeResolver.super.in(named);
  }

  @Override
  public Optional<String> note() {
    return Optional.ofNullable(firstSkipped)
        .map(
            time ->
                "the clocks of %s skip %s, so check that this is the file's time zone"
                    .formatted(zone, time));
  }

  /**
   * Returns whether a time in a repeated hour is in its second pass. Either the times have turned
   * back, or the file was sorted by local time and has this time for the second time.
   */
  private boolean isSecondPass(long shown, ZoneOffsetTransition change) {
    if (change.equals(repeat)) {
      secondPass |= newestFirst ? shown > previous : shown < previous;
    } else {
      repeat = change;
      shownInRepeat.clear();
      secondPass = false;
    }
    previous = shown;
    return secondPass || !shownInRepeat.add(shown);
  }

  private static long at(long shown, ZoneOffset offset) {
    return shown - 1000L * offset.getTotalSeconds();
  }
}
