package dev.keelson.exits;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stop and the targets that a position should have now, with their prices and quantities. It is
 * the same in a backtest, on paper and live.
 *
 * @param stop the stop for the whole position, or null if there is none
 * @param targets the targets that have not filled, the nearest first
 * @param hit how many targets have filled
 */
public record ExitPlan(@Nullable Exit stop, List<Exit> targets, int hit) {
  public static final ExitPlan NONE = new ExitPlan(null, List.of(), 0);

  /** One stop or target of the plan. */
  public record Exit(ExitReason reason, BigDecimal quantity, BigDecimal price) {}

  /** Works out the plan for a position. The quantity is negative for a short. */
  public static ExitPlan of(
      Protection protection, BigDecimal quantity, BigDecimal entry, Lots lots) {
    int direction = quantity.signum();
    BigDecimal held = lots.whole(quantity.abs());
    Ladder ladder = protection.ladder();
    List<Target> all = protection.exits().allTargets();
    List<BigDecimal> percents = ladder.closedPercents(all);
    Exit stop = stop(protection, held, entry, direction, lots);
    // The stop that guards what a target leaves. One that moves after a target is at the entry or
    // better.
    BigDecimal guard =
        stop == null || protection.exits().moveStop() != null ? entry : entry.min(stop.price());
    List<Exit> targets = new ArrayList<>();
    int hit = ladder.passed();
    BigDecimal planned = BigDecimal.ZERO;
    for (int i = 0; i < percents.size() && planned.compareTo(held) < 0; i++) {
      BigDecimal price = targetPrice(all.get(ladder.passed() + i), entry, direction, lots);
      BigDecimal share = percents.get(i).movePointLeft(2);
      boolean takesAll = share.compareTo(BigDecimal.ONE) >= 0;
      BigDecimal left = held.subtract(planned);
      BigDecimal owed =
          lots.whole(ladder.basis().multiply(share)).subtract(ladder.sold()).subtract(planned);
      // What would be too small to sell afterwards goes with this target.
      BigDecimal slice =
          takesAll || !lots.allow(left.subtract(owed), guard.min(price)) ? left : owed;
      BigDecimal shareBefore = i == 0 ? BigDecimal.ZERO : percents.get(i - 1).movePointLeft(2);
      boolean leftDust =
          !lots.allow(slice, price)
              && ladder.sold().compareTo(lots.whole(ladder.basis().multiply(shareBefore))) > 0;
      if ((owed.signum() <= 0 || leftDust) && !takesAll) {
        hit += targets.isEmpty() && ladder.sold().signum() > 0 ? 1 : 0;
      } else if (lots.allow(slice, price)) {
        targets.add(new Exit(ExitReason.TARGET, slice, price));
        planned = planned.add(slice);
      }
    }
    return new ExitPlan(stop, targets, hit);
  }

  /** Moves the stop for the targets that have filled since this was last done. */
  public Protection afterTargets(
      Protection protection, BigDecimal entry, int direction, Lots lots) {
    Exits exits = protection.exits();
    if (hit <= protection.ladder().hit()) {
      return protection;
    }
    BigDecimal moved = protection.moved();
    if (exits.moveStop() != null) {
      boolean toEntry = exits.moveStop() == Exits.MoveStop.BREAK_EVEN || hit == 1;
      moved =
          toEntry ? entry : targetPrice(exits.allTargets().get(hit - 2), entry, direction, lots);
    }
    return protection.with(protection.ladder().hitting(hit), moved);
  }

  /** Adds {@code stop} and {@code targets}, as far as there are any. */
  public ObjectNode addTo(ObjectNode json) {
    if (stop != null) {
      json.put("stop", Decimals.plain(stop.price()));
    }
    for (Exit target : targets) {
      json.withArrayProperty("targets")
          .addObject()
          .put("price", Decimals.plain(target.price()))
          .put("quantity", Decimals.plain(target.quantity()));
    }
    return json;
  }

  /**
   * Returns the tightest of three stops: the given one, the one moved after a target, and the
   * trailing stop.
   */
  private static @Nullable Exit stop(
      Protection protection, BigDecimal held, BigDecimal entry, int direction, Lots lots) {
    Level given = protection.exits().stop();
    BigDecimal fixed =
        tighter(
            given == null ? null : given.price(entry, -direction), protection.moved(), direction);
    BigDecimal price =
        tighter(fixed, protection.trail() == null ? null : protection.trail().stop(), direction);
    if (price == null) {
      return null;
    }
    return new Exit(
        fixed != null && price.compareTo(fixed) == 0 ? ExitReason.STOP : ExitReason.TRAIL,
        held,
        lots.onTick(price, -direction));
  }

  private static @Nullable BigDecimal tighter(
      @Nullable BigDecimal first, @Nullable BigDecimal second, int direction) {
    return first == null || (second != null && second.compareTo(first) == direction)
        ? second
        : first;
  }

  private static BigDecimal targetPrice(Target target, BigDecimal entry, int direction, Lots lots) {
    return lots.onTick(target.level().price(entry, direction), direction);
  }
}
