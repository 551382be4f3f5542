package dev.keelson.ledger;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A view of a position. Its flow is what the trade's fills and fees have done to the cash.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record Holding(
    BigDecimal quantity,
    BigDecimal entry,
    long openedAt,
    int entries,
    @Nullable Latest latest,
    BigDecimal flow,
    BigDecimal interest) {
  public static final Holding NONE = of(BigDecimal.ZERO, BigDecimal.ZERO, 0);

  public record Latest(long cycle, BigDecimal price) {}

  public static Holding of(BigDecimal quantity, BigDecimal entry, long since) {
    return new Holding(
        quantity,
        entry,
        since,
        quantity.signum() == 0 ? 0 : 1,
        null,
        quantity.multiply(entry).negate(),
        BigDecimal.ZERO);
  }

  public Side closingSide() {
    return quantity.signum() < 0 ? Side.BUY : Side.SELL;
  }

  public BigDecimal closedBy(Side side) {
    return side == closingSide() ? quantity.abs() : BigDecimal.ZERO;
  }

  public BigDecimal interestOn(Side side, BigDecimal ordered) {
    return LedgerViews.position(this).interestDue(side, ordered);
  }

  public Holding owing(BigDecimal more) {
    return new Holding(quantity, entry, openedAt, entries, latest, flow, interest.add(more));
  }

  Holding closed() {
    return new Holding(quantity, entry, openedAt, 0, latest, flow, interest);
  }
}
