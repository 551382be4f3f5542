package dev.keelson.account;

import static java.math.BigDecimal.ZERO;

import dev.keelson.account.AccountEvent.OrderFilled;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Works out what one event does to a position, and which trade it closes. */
final class PositionChange {
  private final Instrument instrument;
  private final Position before;
  private Position position;
  private @Nullable BigDecimal realizedPnl;
  private BigDecimal closedPnl = ZERO;
  private @Nullable Trade closedTrade;
  private boolean endedPosition;

  PositionChange(SymbolState state) {
    instrument = state.instrument();
    before = state.position();
    position = before;
  }

  Position position() {
    return position;
  }

  /** Whether the position has become smaller, without changing its side. */
  boolean reduced() {
    return realizedPnl != null && position.direction() != -before.direction();
  }

  /** Whether a position that was open has been closed or reversed. */
  boolean endedPosition() {
    return endedPosition;
  }

  /** Applies a fill. One that crosses zero closes the trade, and opens another with the rest. */
  void trade(BigDecimal quantity, BigDecimal value, BigDecimal fee, OrderFilled event) {
    Order order = event.order();
    BigDecimal rest = quantity;
    BigDecimal restValue = value;
    BigDecimal restFee = fee;
    if (position.direction() == -quantity.signum()) {
      BigDecimal size = quantity.abs();
      BigDecimal held = position.size();
      if (size.compareTo(held) <= 0) {
        reduce(size, value, fee, event.time(), order.purpose().reason());
        return;
      }
      BigDecimal closingValue = value.multiply(held).divide(size, MathContext.DECIMAL128);
      BigDecimal closingFee = fee.multiply(held).divide(size, MathContext.DECIMAL128);
      rest = quantity.add(position.quantity());
      restValue = value.subtract(closingValue);
      restFee = fee.subtract(closingFee);
      reduce(held, closingValue, closingFee, event.time(), order.purpose().reason());
    }
    BigDecimal price = order.effectivePrice();
    position =
        position.increased(
            rest,
            restValue,
            restFee,
            position.direction() == 0 ? price : averagePrice(event.fill()),
            new Position.Entry(order.origin().time(), price),
            event.time(),
            event.isFirstFill());
  }

  /** Moves a quantity in or out at that price, without an order. The entry price stays. */
  void move(BigDecimal quantity, BigDecimal price, long time, String reason) {
    BigDecimal rest = quantity;
    if (quantity.signum() != 0 && position.direction() == -quantity.signum()) {
      BigDecimal closing = quantity.abs().min(position.size());
      rest = quantity.signum() > 0 ? quantity.subtract(closing) : quantity.add(closing);
      reduce(closing, closing.multiply(price), ZERO, time, reason);
    }
    if (rest.signum() != 0) {
      boolean open = position.isOpen();
      position =
          position.increased(
              rest,
              rest.abs().multiply(price),
              ZERO,
              open ? position.entryPrice() : price,
              open ? position.lastEntry() : null,
              time,
              false);
    }
  }

  /** Makes an open position of dust, which a person has declared to be one. */
  void reopen(BigDecimal price, long time) {
    if (!position.isOpen()) {
      position = position.increased(ZERO, ZERO, ZERO, price, null, time, false);
    }
  }

  void setEntryPrice(BigDecimal price) {
    position = position.isOpen() ? position.withEntryPrice(price) : position;
  }

  /** Charges a fee to the open trade, or else to the closed ones. */
  void charge(BigDecimal fee) {
    if (position.isOpen()) {
      position = position.charged(fee);
    } else {
      closedPnl = closedPnl.subtract(fee);
    }
  }

  /**
   * Closes the position if the rest of it is dust. This is the one rule for when a position is
   * closed: nothing is left, or the market would refuse an order for the rest both at this price
   * and at the entry price. The entry price counts too, so that a fall alone does not close a
   * position, which its target may still sell.
   */
  void closeIfDust(BigDecimal price, long time, String reason) {
    if (position.isOpen()
        && !instrument.isTradable(position.quantity(), price.max(position.entryPrice()))) {
      close(position.direction(), time, reason);
    }
  }

  Posting posting(AccountEvent event, BigDecimal cash, BigDecimal fee) {
    BigDecimal quantity = position.quantity().subtract(before.quantity());
    return new Posting(event, quantity, cash, fee, realizedPnl, closedPnl, closedTrade);
  }

  /** A sale of dust is a trade of its own, since the position that left the dust is closed. */
  private void reduce(BigDecimal size, BigDecimal value, BigDecimal fee, long time, String reason) {
    Position open = position;
    position = position.reduced(size, value, fee);
    realizedPnl = position.realized().netPnl();
    if (open.isOpen() && !open.realized().equals(Position.Realized.NONE)) {
      realizedPnl = realizedPnl.subtract(open.realized().netPnl());
    }
    if (position.direction() == 0 || !open.isOpen()) {
      close(open.direction(), time, reason);
    }
  }

  private void close(int direction, long time, String reason) {
    endedPosition |= position.isOpen();
    position = position.closed();
    Position.Realized realized = position.realized();
    closedPnl = closedPnl.add(realized.netPnl());
    if (realized.quantity().signum() > 0) {
      BigDecimal entryValue =
          direction > 0
              ? realized.exitValue().subtract(realized.grossPnl())
              : realized.exitValue().add(realized.grossPnl());
      closedTrade =
          new Trade(
              instrument.symbol(),
              direction > 0 ? PositionSide.LONG : PositionSide.SHORT,
              position.openedAt(),
              time,
              realized.quantity(),
              entryValue,
              realized.exitValue(),
              realized.netPnl(),
              reason);
    }
  }

  private BigDecimal averagePrice(Fill fill) {
    BigDecimal held = position.size();
    return position
        .entryPrice()
        .multiply(held)
        .add(fill.value())
        .divide(held.add(fill.quantity()), MathContext.DECIMAL64);
  }
}
