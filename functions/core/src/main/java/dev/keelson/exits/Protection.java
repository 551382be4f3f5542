package dev.keelson.exits;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A position's exits together with their progress: the filled targets, the moved stop and the
 * trailing stop.
 *
 * @param since the time from which candles count. Earlier ones may have prices from before the
 *     entry
 * @param moved the price to which a filled target has moved the stop, or null
 * @param trail the trailing stop's state, or null without a trailing stop
 * @param due the exit that has triggered, so that the whole position must be closed at the market.
 *     Null until one has
 * @param fault why the stop is not resting on the exchange, if it should be and is not
 * @param unpaired whether the exchange has refused to pair the stop with a target
 */
public record Protection(
    Exits exits,
    long since,
    Ladder ladder,
    @Nullable BigDecimal moved,
    @Nullable Trail trail,
    @Nullable ExitReason due,
    @Nullable String fault,
    boolean unpaired) {

  /**
   * Starts the exits of a position. A trailing stop without {@code trail_after} is active at once.
   */
  public static Protection starting(
      Exits exits, BigDecimal quantity, BigDecimal entry, BigDecimal price, long since) {
    return new Protection(exits, since, Ladder.of(quantity.abs()), null, null, null, null, false)
        .trailing(price, entry, quantity.signum(), since);
  }

  /**
   * Returns the exits with the fields that the change names replaced. Filled targets stay filled
   * unless the targets' shares change.
   */
  public Protection changedBy(
      Exits change, BigDecimal quantity, BigDecimal entry, BigDecimal price, long time) {
    boolean sameShares = change.targets() == null || shares(change).equals(shares(exits));
    return new Protection(
            exits.changedBy(change),
            since,
            sameShares ? ladder : Ladder.of(quantity.abs()),
            change.stop() == null ? moved : null,
            trail,
            due,
            fault,
            unpaired)
        .trailing(price, entry, quantity.signum(), time);
  }

  /**
   * Whether both give the same stop and targets, even if their trailing stops have seen different
   * prices.
   */
  public boolean hasLevelsOf(Protection other) {
    return exits.equals(other.exits)
        && ladder.equals(other.ladder)
        && same(moved, other.moved)
        && same(trailStop(), other.trailStop());
  }

  public Protection entered(BigDecimal quantity) {
    return with(ladder.entered(quantity.abs()), moved);
  }

  public Protection sold(BigDecimal atTarget) {
    return with(ladder.selling(atTarget), moved);
  }

  public Protection with(Trail seen, long newSince) {
    return new Protection(exits, newSince, ladder, moved, seen, due, fault, unpaired);
  }

  /** Moves the trailing stop, at a close of the exits' interval. */
  public Protection trailed(Trail seen, BigDecimal entry, int direction, long close) {
    return with(seen.moved(exits, entry, direction, close), since);
  }

  public Protection due(ExitReason reason) {
    return due != null
        ? this
        : new Protection(exits, since, ladder, moved, trail, reason, fault, unpaired);
  }

  public Protection faulted(@Nullable String why) {
    return new Protection(exits, since, ladder, moved, trail, due, why, unpaired);
  }

  public Protection withoutPairs() {
    return new Protection(exits, since, ladder, moved, trail, due, fault, true);
  }

  Protection with(Ladder newLadder, @Nullable BigDecimal newMoved) {
    return new Protection(exits, since, newLadder, newMoved, trail, due, fault, unpaired);
  }

  private static boolean same(@Nullable BigDecimal one, @Nullable BigDecimal other) {
    return one == null ? other == null : other != null && one.compareTo(other) == 0;
  }

  private @Nullable BigDecimal trailStop() {
    return trail == null ? null : trail.stop();
  }

  private Protection trailing(BigDecimal price, BigDecimal entry, int direction, long time) {
    if (exits.trail() == null) {
      return this;
    }
    Trail seen = trail != null ? trail : new Trail(price, time, null);
    return trailed(seen, entry, direction, seen.until());
  }

  private static List<Optional<BigDecimal>> shares(Exits exits) {
    return exits.allTargets().stream()
        .map(target -> Optional.ofNullable(target.percent()))
        .toList();
  }
}
