package dev.keelson.exits;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * How far a position has come through its targets.
 *
 * @param basis the position after its latest entry, of which the targets take their shares
 * @param passed how many targets had filled before that entry
 * @param sold what targets have closed since
 * @param hit how many targets have filled in all, as of the last time that the stop was moved
 */
public record Ladder(BigDecimal basis, int passed, BigDecimal sold, int hit) {
  /**
   * Shares are rounded up. Otherwise a third of a quantity of 3 would come to one lot less than 1.
   */
  private static final MathContext SHARES = new MathContext(34, RoundingMode.UP);

  static Ladder of(BigDecimal basis) {
    return new Ladder(basis, 0, BigDecimal.ZERO, 0);
  }

  Ladder entered(BigDecimal held) {
    return new Ladder(held, hit, BigDecimal.ZERO, hit);
  }

  Ladder selling(BigDecimal quantity) {
    return new Ladder(basis, passed, sold.add(quantity), hit);
  }

  Ladder hitting(int count) {
    return new Ladder(basis, passed, sold, count);
  }

  /**
   * Returns the cumulative percentage of the position that is closed at each target, leaving out
   * the targets that filled before the latest entry.
   */
  List<BigDecimal> closedPercents(List<Target> all) {
    List<Target> targets = all.subList(Math.min(passed, all.size()), all.size());
    int sharing = 0;
    BigDecimal rest = BigDecimal.valueOf(100);
    for (Target target : targets) {
      if (target.percent() == null) {
        sharing++;
      } else {
        rest = rest.subtract(target.percent());
      }
    }
    List<BigDecimal> closed = new ArrayList<>();
    BigDecimal given = BigDecimal.ZERO;
    int shared = 0;
    for (Target target : targets) {
      if (target.percent() == null) {
        shared++;
      } else {
        given = given.add(target.percent());
      }
      closed.add(
          shared == 0
              ? given
              : given.add(
                  shared == sharing
                      ? rest
                      : rest.multiply(BigDecimal.valueOf(shared))
                          .divide(BigDecimal.valueOf(sharing), SHARES)));
    }
    return closed;
  }
}
