package dev.keelson.ledger;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A view of the prices that a run has seen of one symbol.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record Seen(
    BigDecimal price, BigDecimal best, long until, int ambiguous, @Nullable TradingRules rules) {
  public static final Seen NOTHING = new Seen(BigDecimal.ZERO, BigDecimal.ZERO, 0, 0);

  public Seen(BigDecimal price, BigDecimal best, long until, int ambiguous) {
    this(price, best, until, ambiguous, null);
  }

  public Seen under(@Nullable TradingRules newRules) {
    return new Seen(price, best, until, ambiguous, newRules);
  }

  public Seen at(BigDecimal newPrice, BigDecimal newBest) {
    return new Seen(newPrice, newBest, until, ambiguous, rules);
  }

  public Seen upTo(long time) {
    return new Seen(price, best, time, ambiguous, rules);
  }

  public Seen withAmbiguousCandle() {
    return new Seen(price, best, until, ambiguous + 1, rules);
  }
}
