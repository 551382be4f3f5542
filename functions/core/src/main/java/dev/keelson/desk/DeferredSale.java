package dev.keelson.desk;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Size;
import dev.keelson.ledger.Timing;
import dev.keelson.text.Decimals;
import java.util.Optional;

/**
 * A decision to sell everything, made while all that there may be is a buy whose fate is in doubt.
 * It waits as a pending sale, and then takes what the buy brought, if anything.
 */
final class DeferredSale {
  private DeferredSale() {}

  /** Empty for any other ticket. The same decision again gives the sale that is waiting. */
  static Optional<Order> of(Desk desk, Ticket ticket) {
    Position position = desk.position();
    if (position.open().isEmpty()
        || ticket.kind() != Order.Kind.MARKET
        || !sellsAll(ticket.aim())) {
      return Optional.empty();
    }
    return doubtfulBuy(position)
        .map(
            buy ->
                position
                    .first(
                        sale -> sale.side() == Side.SELL && sale.status() == Order.Status.PENDING)
                    .orElseGet(() -> sale(desk, ticket, buy)));
  }

  /** The buy that decides whether there is a position at all. */
  static Optional<Order> doubtfulBuy(Position position) {
    return position.holding().entries() > 0
        ? Optional.empty()
        : position.first(
            order ->
                order.leavesDoubt()
                    && order.side() == Side.BUY
                    && order.kind() == Order.Kind.MARKET);
  }

  private static boolean sellsAll(Aim aim) {
    return aim instanceof Aim.Trade trade
        ? trade.side() == Side.SELL
            && trade.size().unit() == Size.Unit.PERCENT
            && trade.size().amount().compareTo(Decimals.HUNDRED) == 0
        : ((Aim.Reach) aim).amount().signum() == 0;
  }

  private static Order sale(Desk desk, Ticket ticket, Order buy) {
    return Order.pending(
        ticket.origin(),
        desk.wallet().orders() + 1,
        Side.SELL,
        Order.Kind.MARKET,
        buy.quantity(),
        buy.price(),
        new Purpose(ticket.decision().strategy(), Purpose.Effect.REDUCES, ticket.name(), null),
        Timing.decided(ticket.decision().at()));
  }
}
