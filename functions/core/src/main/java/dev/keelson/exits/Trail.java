package dev.keelson.exits;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The state of a position's trailing stop.
 *
 * @param best the most favourable price that has been seen since the entry
 * @param until the time up to which prices have been seen
 * @param stop the stop's price, or null until the trailing stop has started
 */
public record Trail(BigDecimal best, long until, @Nullable BigDecimal stop) {
  /** Notes a price as the best one if it is better. The stop follows only at the next close. */
  public Trail seeing(BigDecimal price, int direction) {
    return price.compareTo(best) == direction ? new Trail(price, until, stop) : this;
  }

  /** Moves the stop to its distance from the best price. The stop only ever tightens. */
  Trail moved(Exits exits, BigDecimal entry, int direction, long time) {
    Level width = exits.trail();
    Level after = exits.trailAfter();
    if (width == null
        || (after != null && best.compareTo(after.price(entry, direction)) == -direction)) {
      return new Trail(best, time, stop);
    }
    BigDecimal level = width.offsetFrom(best, -direction);
    boolean tighter = level.signum() > 0 && (stop == null || level.compareTo(stop) == direction);
    return new Trail(best, time, tighter ? level : stop);
  }
}
