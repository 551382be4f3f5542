package dev.keelson.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * How much of one asset a run holds.
 *
 * @param quantity negative when it is short
 * @param entry the average price that it was entered at, before fees
 * @param openedAt the minute of its first fill
 * @param entries how many orders have added to it. With 0 it is closed, though a remainder too
 *     small to sell may be left
 * @param flow what its fills and their fees have done to the cash. Once it is closed, its profit
 * @param interest what a short has cost so far, which is paid when it is bought back
 */
public record Holding(
    BigDecimal quantity,
    BigDecimal entry,
    long openedAt,
    int entries,
    @Nullable Latest latest,
    BigDecimal flow,
    BigDecimal interest) {
  public static final Holding NONE = of(BigDecimal.ZERO, BigDecimal.ZERO, 0);

  /** The price of the latest entry, and the cycle that placed it. */
  public record Latest(long cycle, BigDecimal price) {}

  /** For a quantity whose fills are not known. */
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

  /** The side of an order that reduces it. With nothing held, that is a sale. */
  public Side closingSide() {
    return quantity.signum() < 0 ? Side.BUY : Side.SELL;
  }

  /** How much of it an order on that side could close. */
  public BigDecimal closedBy(Side side) {
    return side == closingSide() ? quantity.abs() : BigDecimal.ZERO;
  }

  /** The interest that is paid with an order for that much. */
  public BigDecimal interestOn(Side side, BigDecimal ordered) {
    if (interest.signum() == 0 || side != closingSide()) {
      return BigDecimal.ZERO;
    }
    return ordered.compareTo(quantity.abs()) >= 0
        ? interest
        : interest.multiply(ordered).divide(quantity.abs(), interest.scale(), RoundingMode.DOWN);
  }

  public Holding owing(BigDecimal more) {
    return new Holding(quantity, entry, openedAt, entries, latest, flow, interest.add(more));
  }

  Holding closed() {
    return new Holding(quantity, entry, openedAt, 0, latest, flow, interest);
  }

  /** After the part of an order's fill that had not been booked, which brought that cash. */
  Holding after(Order order, Fill traded, BigDecimal cash) {
    Side side = order.side();
    BigDecimal next = traded.addedTo(quantity, side);
    if (traded.quantity().signum() == 0 || next.signum() != side.sign()) {
      return new Holding(
          next,
          entry,
          openedAt,
          next.signum() == 0 ? 0 : entries,
          latest,
          flow.add(cash),
          interest.signum() == 0
              ? interest
              : interest.subtract(interestOn(side, traded.quantity())));
    }
    Latest added = new Latest(order.origin().time(), order.effectivePrice());
    // To the minute, so that the seconds of a live order do not make it younger than a backtest's.
    long time =
        Times.floor(
            requireNonNullElse(order.timing().filledAt(), order.origin().time()), Times.MINUTE);
    if (quantity.signum() != side.sign()) {
      BigDecimal own =
          quantity.signum() == 0
              ? cash
              : cash.multiply(next.abs()).divide(traded.quantity(), MathContext.DECIMAL64);
      return new Holding(next, added.price(), time, 1, added, own, BigDecimal.ZERO);
    }
    BigDecimal held = quantity.abs();
    BigDecimal average =
        entry
            .multiply(held)
            .add(traded.value())
            .divide(held.add(traded.quantity()), MathContext.DECIMAL64);
    boolean firstOfOrder = traded.quantity().compareTo(order.fill().quantity()) == 0;
    return entries == 0
        ? new Holding(next, average, time, 1, added, cash, interest)
        : new Holding(
            next,
            average,
            openedAt,
            entries + (firstOfOrder ? 1 : 0),
            added,
            flow.add(cash),
            interest);
  }
}
