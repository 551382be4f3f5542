package dev.keelson.exits;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.market.Interval;
import dev.keelson.text.Decimals;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The stop, targets, trailing stop and maximum age that a strategy asked for, with every formula
 * evaluated. A null component was left out of the config.
 *
 * @param targets from the nearest to the farthest
 * @param maxAge in milliseconds since the position opened
 * @param interval the candles at whose closes the trailing stop moves
 */
public record Exits(
    @Nullable Level stop,
    @Nullable List<Target> targets,
    @Nullable MoveStop moveStop,
    @Nullable Level trail,
    @Nullable Level trailAfter,
    @Nullable Long maxAge,
    Interval interval) {
  /** Where the stop goes once a target has filled. */
  public enum MoveStop implements Spelled {
    BREAK_EVEN,
    /** To the entry after the first target, and after each other to the one before. */
    PREVIOUS_TARGET
  }

  /**
   * Whether these percentages are valid for a position's targets: they add up to at most 100, and
   * leave something for each null, which stands for a share of the rest.
   */
  public static boolean fit(List<@Nullable BigDecimal> percents) {
    BigDecimal sum =
        percents.stream().filter(Objects::nonNull).reduce(BigDecimal.ZERO, BigDecimal::add);
    int over = sum.compareTo(BigDecimal.valueOf(100));
    return over < 0 || (over == 0 && percents.stream().allMatch(Objects::nonNull));
  }

  /**
   * Returns these exits with the targets in the order in which the price reaches them from that
   * entry.
   */
  public Exits sorted(BigDecimal entry, int direction) {
    if (targets == null || targets.size() < 2) {
      return this;
    }
    Comparator<Target> rising =
        Comparator.comparing(target -> target.level().price(entry, direction));
    List<Target> sorted =
        targets.stream().sorted(direction > 0 ? rising : rising.reversed()).toList();
    return new Exits(stop, sorted, moveStop, trail, trailAfter, maxAge, interval);
  }

  /**
   * Returns these exits with a maximum age of zero, so that the position is closed as soon as it
   * opens.
   */
  public Exits atOnce() {
    return new Exits(stop, targets, moveStop, trail, trailAfter, 0L, interval);
  }

  /**
   * Returns the reason for closing a position at its maximum age. An age of zero comes only from
   * {@link #atOnce}, and means that a call asked for the close.
   */
  public ExitReason atMaxAge() {
    return maxAge != null && maxAge == 0 ? ExitReason.CLOSE : ExitReason.MAX_AGE;
  }

  /**
   * Returns the validation error if a level is on the wrong side of that entry price, or the
   * trailing stop is wider than the price.
   */
  public Optional<String> misfit(BigDecimal entry, int direction) {
    if (stop != null && stop.price(entry, -direction).compareTo(entry) != -direction) {
      return Optional.of(
          "the stop at "
              + Decimals.plain(stop.price(entry, -direction))
              + " is not "
              + (direction > 0 ? "below" : "above")
              + of(entry, direction));
    }
    if (direction > 0 && trail != null && trail.offsetFrom(entry, -1).signum() <= 0) {
      return Optional.of(
          "the trail is wider than"
              + of(entry, direction)
              + "; give a distance or a percentage, not a price");
    }
    for (Target target : allTargets()) {
      BigDecimal price = target.level().price(entry, direction);
      if (price.compareTo(entry) != direction || price.signum() <= 0) {
        return Optional.of(
            "the target at "
                + Decimals.plain(price)
                + " is not "
                + (direction > 0 ? "above" : "between 0 and")
                + of(entry, direction));
      }
    }
    return Optional.empty();
  }

  /** Adds the levels as they were worked out, for a report. */
  public void addTo(ObjectNode json) {
    if (stop != null) {
      json.put("stop", stop.text());
    }
    allTargets().forEach(target -> json.withArrayProperty("targets").add(target.level().text()));
    if (trail != null) {
      json.put("trail", trail.text());
    }
  }

  List<Target> allTargets() {
    return requireNonNullElse(targets, List.of());
  }

  Exits changedBy(Exits change) {
    return new Exits(
        change.stop != null ? change.stop : stop,
        change.targets != null ? change.targets : targets,
        change.moveStop != null ? change.moveStop : moveStop,
        change.trail != null ? change.trail : trail,
        change.trailAfter != null ? change.trailAfter : trailAfter,
        change.maxAge != null ? change.maxAge : maxAge,
        change.trail != null ? change.interval : interval);
  }

  private static String of(BigDecimal entry, int direction) {
    return " the entry at %s of a %s"
        .formatted(Decimals.plain(entry), direction > 0 ? "long" : "short");
  }
}
