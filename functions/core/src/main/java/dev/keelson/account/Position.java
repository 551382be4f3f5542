package dev.keelson.account;

import static java.math.BigDecimal.ZERO;

import dev.keelson.ledger.Side;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * How much of one instrument a run holds, what that cost, and what closing a part has earned.
 *
 * <p>A position can be closed and still have a quantity. That remainder, called dust, is too small
 * to sell. It goes into the next trade, with its cost.
 *
 * @param quantity negative for a short
 * @param entryPrice the average price before fees, from which stops and targets count
 * @param openedAt the time of the fill that opened the position
 * @param entries how many orders have added to the position, or 0 once it is closed
 * @param cost the value at which the quantity still held was entered
 * @param entryFees the fees that were paid for the quantity still held
 * @param realized the part of the current trade that is closed, or all of the last trade
 * @param interest what a simulated short owes so far. It is paid when the short is bought back
 */
public record Position(
    BigDecimal quantity,
    BigDecimal entryPrice,
    long openedAt,
    int entries,
    @Nullable Entry lastEntry,
    BigDecimal cost,
    BigDecimal entryFees,
    Realized realized,
    BigDecimal interest) {
  public static final Position FLAT =
      new Position(ZERO, ZERO, 0, 0, null, ZERO, ZERO, Realized.NONE, ZERO);

  /** The fewest decimals to which a cost or a fee is divided between two parts. */
  private static final int SHARE_SCALE = 20;

  /** The fill price of an entry order, and the time of the cycle that placed the order. */
  public record Entry(long cycle, BigDecimal price) {}

  /**
   * The closed part of a trade.
   *
   * @param exitValue the value of the closing fills
   * @param grossPnl their profit against the average cost, before fees
   * @param fees those of the closing fills, and this part's share of the entries' fees
   */
  public record Realized(
      BigDecimal quantity, BigDecimal exitValue, BigDecimal grossPnl, BigDecimal fees) {
    public static final Realized NONE = new Realized(ZERO, ZERO, ZERO, ZERO);

    public BigDecimal netPnl() {
      return grossPnl.subtract(fees);
    }

    Realized plus(Realized part) {
      return new Realized(
          quantity.add(part.quantity),
          exitValue.add(part.exitValue),
          grossPnl.add(part.grossPnl),
          fees.add(part.fees));
    }
  }

  /**
   * A position whose fills are not known.
   *
   * @param cashFlow what its fills and their fees have done to the cash
   */
  public static Position carriedOver(
      BigDecimal quantity,
      BigDecimal entryPrice,
      long openedAt,
      int entries,
      @Nullable Entry lastEntry,
      BigDecimal cashFlow,
      BigDecimal interest) {
    BigDecimal signedCost = quantity.multiply(entryPrice);
    Realized realized = new Realized(ZERO, ZERO, cashFlow.add(signedCost), ZERO);
    return new Position(
        quantity,
        entryPrice,
        openedAt,
        entries,
        lastEntry,
        signedCost.abs(),
        ZERO,
        realized,
        interest);
  }

  public boolean isOpen() {
    return entries > 0;
  }

  public boolean isShort() {
    return quantity.signum() < 0;
  }

  /** 1 for a long, -1 for a short, and 0 if nothing is held. */
  public int direction() {
    return quantity.signum();
  }

  /** The quantity without its sign. */
  public BigDecimal size() {
    return quantity.abs();
  }

  /** The side of an order that reduces the position. With nothing held, that is a sale. */
  public Side closingSide() {
    return isShort() ? Side.BUY : Side.SELL;
  }

  /** How much of the position an order on that side could close. */
  public BigDecimal closableBy(Side side) {
    return side == closingSide() ? size() : ZERO;
  }

  /**
   * The time from which the position's age counts. It is a whole minute, so that the seconds which
   * a live order takes do not make the position younger than it is in a backtest.
   */
  public long ageCountsFrom() {
    return Times.floor(openedAt, Times.MINUTE);
  }

  /** The interest that is paid with a fill of that side and quantity. */
  public BigDecimal interestDue(Side side, BigDecimal filled) {
    if (interest.signum() == 0 || side != closingSide()) {
      return ZERO;
    }
    return filled.compareTo(size()) >= 0
        ? interest
        : interest.multiply(filled).divide(size(), interest.scale(), RoundingMode.DOWN);
  }

  /** The profit of the quantity still held, at that price and before fees. */
  public BigDecimal unrealizedPnl(BigDecimal price) {
    return quantity.multiply(price).subtract(isShort() ? cost.negate() : cost);
  }

  /**
   * The gain against the entry price as it is shown. That price is rounded, so this differs from
   * {@link #unrealizedPnl} in the last digits.
   */
  public BigDecimal gainFromEntryPrice(BigDecimal price) {
    return quantity.multiply(price.subtract(entryPrice));
  }

  /** The profit that the position has not yet handed to a closed trade, at that price. */
  public Pnl openPnl(BigDecimal price) {
    Realized part = isOpen() ? realized : Realized.NONE;
    BigDecimal fees = entryFees.add(part.fees()).add(interest);
    return new Pnl(ZERO, part.grossPnl(), unrealizedPnl(price), fees.negate(), ZERO);
  }

  /**
   * Adds an entry's fill.
   *
   * @param change the signed change of the quantity
   * @param newEntryPrice the average price afterwards
   * @param isNewOrder whether this is the first fill of its order
   */
  Position increased(
      BigDecimal change,
      BigDecimal value,
      BigDecimal fee,
      BigDecimal newEntryPrice,
      @Nullable Entry entry,
      long time,
      boolean isNewOrder) {
    if (quantity.signum() == 0) {
      return new Position(change, newEntryPrice, time, 1, entry, value, fee, Realized.NONE, ZERO);
    }
    return new Position(
        quantity.add(change),
        newEntryPrice,
        isOpen() ? openedAt : time,
        isOpen() ? entries + (isNewOrder ? 1 : 0) : 1,
        entry,
        cost.add(value),
        entryFees.add(fee),
        isOpen() ? realized : Realized.NONE,
        interest);
  }

  /** Takes a closing fill off the position, and realizes its profit against the average cost. */
  Position reduced(BigDecimal closed, BigDecimal value, BigDecimal fee) {
    BigDecimal size = size();
    boolean whole = closed.compareTo(size) == 0;
    BigDecimal closedCost = whole ? cost : share(cost, closed, size);
    BigDecimal closedFees = whole ? entryFees : share(entryFees, closed, size);
    BigDecimal gross = isShort() ? closedCost.subtract(value) : value.subtract(closedCost);
    Realized part = new Realized(closed, value, gross, fee.add(closedFees));
    Realized total = isOpen() && !realized.equals(Realized.NONE) ? realized.plus(part) : part;
    if (whole) {
      return new Position(ZERO, entryPrice, openedAt, entries, lastEntry, ZERO, ZERO, total, ZERO);
    }
    return new Position(
        isShort() ? quantity.add(closed) : quantity.subtract(closed),
        entryPrice,
        openedAt,
        entries,
        lastEntry,
        cost.subtract(closedCost),
        entryFees.subtract(closedFees),
        total,
        interest.subtract(interestDue(closingSide(), closed)));
  }

  Position closed() {
    return new Position(
        quantity, entryPrice, openedAt, 0, lastEntry, cost, entryFees, realized, interest);
  }

  /** Adds a fee that came without a fill. The position must be open. */
  Position charged(BigDecimal fee) {
    return new Position(
        quantity,
        entryPrice,
        openedAt,
        entries,
        lastEntry,
        cost,
        entryFees,
        realized.plus(new Realized(ZERO, ZERO, ZERO, fee)),
        interest);
  }

  Position withInterest(BigDecimal accrued) {
    return new Position(
        quantity,
        entryPrice,
        openedAt,
        entries,
        lastEntry,
        cost,
        entryFees,
        realized,
        interest.add(accrued));
  }

  /**
   * Takes a person's word for the entry price of an open position. The trade's profit stays what
   * its fills make it, so the change of the unrealized profit is offset in the realized one.
   */
  Position withEntryPrice(BigDecimal price) {
    BigDecimal newCost = size().multiply(price);
    BigDecimal offset = isShort() ? cost.subtract(newCost) : newCost.subtract(cost);
    return new Position(
        quantity,
        price,
        openedAt,
        entries,
        lastEntry,
        newCost,
        entryFees,
        realized.plus(new Realized(ZERO, ZERO, offset, ZERO)),
        interest);
  }

  /**
   * The share of an amount that falls to a part. A fixed scale is much quicker than a fixed
   * precision.
   */
  private static BigDecimal share(BigDecimal amount, BigDecimal part, BigDecimal whole) {
    return amount
        .multiply(part)
        .divide(whole, Math.max(SHARE_SCALE, amount.scale()), RoundingMode.HALF_EVEN);
  }
}
