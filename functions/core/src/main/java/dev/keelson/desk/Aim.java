package dev.keelson.desk;

import dev.keelson.ledger.Side;
import dev.keelson.ledger.Size;
import java.math.BigDecimal;

/**
 * How much a {@link Ticket} is for.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public sealed interface Aim {
  Side side(Desk desk, BigDecimal price);

  /** A buy or a sale of some size. */
  record Trade(Side side, Size size) implements Aim {
    @Override
    public Side side(Desk desk, BigDecimal price) {
      return side;
    }
  }

  /** The difference to a target position. */
  record Reach(BigDecimal amount, boolean ofEquity, BigDecimal tolerance) implements Aim {
    @Override
    public Side side(Desk desk, BigDecimal price) {
      return Desk.amount(this).side(desk.view(), price);
    }
  }
}
