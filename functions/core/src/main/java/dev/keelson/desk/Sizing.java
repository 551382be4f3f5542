package dev.keelson.desk;

import static java.util.Objects.requireNonNull;

import dev.keelson.exits.Exits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Size;
import dev.keelson.ledger.Timing;
import dev.keelson.ledger.TradingRules;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a ticket into an order that fits the market's step and tick.
 *
 * @param position the desk's own, less the orders that the ticket replaces
 */
record Sizing(Desk desk, Position position, Ticket ticket) {
  /** Empty if the position is where the ticket wants it. */
  Optional<Order> order() throws Refusal {
    if (ticket.aim() instanceof Aim.Trade trade) {
      return Optional.of(trade(trade.side(), trade.size()));
    }
    return reach((Aim.Reach) ticket.aim());
  }

  private Order trade(Side side, Size size) throws Refusal {
    BigDecimal price = price(side);
    Purpose.Effect effect = effect(side != position.holding().closingSide());
    BigDecimal held = position.quantity().abs();
    BigDecimal quantity =
        switch (size.unit()) {
          case BASE -> rules().whole(size.amount());
          case QUOTE -> rules().quantity(size.amount(), price);
          case PERCENT ->
              effect == Purpose.Effect.ADDS
                  ? Funds.of(desk, position, side, price).buys(size.amount())
                  : rules()
                      .whole(
                          Decimals.percentOf(
                              effect.protects() ? held : position.free(), size.amount()));
        };
    // A stop counts the coins that resting sales hold, and asks for no more than there are.
    return order(
        side, effect.protects() ? quantity.min(rules().whole(held)) : quantity, price, effect);
  }

  private Optional<Order> reach(Aim.Reach aim) throws Refusal {
    BigDecimal held = position.quantity();
    BigDecimal unit = ticket.price() != null ? ticket.price() : desk.prices().trading();
    BigDecimal target = aim.quantity(desk, unit);
    Side side = aim.side(desk, unit);
    BigDecimal quantity = rules().whole(target.subtract(held).abs());
    if (quantity.signum() == 0 && (held.signum() != 0 || aim.amount().signum() == 0)) {
      return Optional.empty();
    }
    BigDecimal price = price(side);
    boolean adds =
        target.signum() == side.sign() || (held.signum() == 0 && aim.amount().signum() != 0);
    if (aim.tolerates(quantity.multiply(price), desk)) {
      return Optional.empty();
    }
    if (adds && aim.ofEquity()) {
      BigDecimal paidFor = Funds.of(desk, position, side, price).buys();
      quantity = quantity.min(paidFor.max(rules().whole(position.holding().closedBy(side))));
      adds =
          quantity.compareTo(position.holding().closedBy(side)) > 0
              || side != position.holding().closingSide()
              || held.signum() == 0;
    }
    // A first entry that is too small is refused, so that it is seen. Any other is as near as it
    // gets.
    boolean opens = adds && position.holding().entries() == 0;
    return opens || rules().allow(quantity, price) || effect(adds).protects()
        ? Optional.of(order(side, quantity, price, effect(adds)))
        : Optional.empty();
  }

  private Order order(Side side, BigDecimal quantity, BigDecimal price, Purpose.Effect effect)
      throws Refusal {
    Order.Kind kind = kind(side);
    Timing timing = Timing.decided(ticket.decision().at());
    if (ticket.lifetime() != null && kind != Order.Kind.MARKET) {
      timing = timing.cancelledFrom(ticket.origin().time() + ticket.lifetime());
    }
    Purpose purpose =
        new Purpose(
            ticket.decision().strategy(), effect, ticket.name(), exits(side, kind, price, effect));
    return Order.pending(
        ticket.origin(), desk.wallet().orders() + 1, side, kind, quantity, price, purpose, timing);
  }

  private @Nullable Exits exits(Side side, Order.Kind kind, BigDecimal price, Purpose.Effect effect)
      throws Refusal {
    Exits exits = ticket.exits();
    if (exits == null) {
      return null;
    }
    if (effect != Purpose.Effect.ADDS) {
      return exits.sorted(position.holding().entry(), -side.sign());
    }
    BigDecimal entry = price;
    if (kind == Order.Kind.LIMIT) {
      BigDecimal market = desk.broker().marketPrice(side, ticket.origin().time());
      entry = side == Side.BUY ? price.min(market) : price.max(market);
    }
    Optional<String> misfit = exits.misfit(entry, side.sign());
    if (misfit.isPresent()) {
      throw new Refusal(Refusal.Reason.BAD_EXITS, misfit.get());
    }
    return exits.sorted(entry, side.sign());
  }

  /**
   * A stop order whose price has been reached is a market order. In a backtest the last close and
   * the next open may disagree, and then the candle decides.
   */
  private Order.Kind kind(Side side) {
    boolean reached =
        ticket.kind() == Order.Kind.STOP
            && trigger(side).compareTo(desk.price()) != side.sign()
            && trigger(side).compareTo(desk.prices().trading()) != side.sign();
    return reached ? Order.Kind.MARKET : ticket.kind();
  }

  private BigDecimal price(Side side) throws Refusal {
    BigDecimal price =
        switch (kind(side)) {
          case MARKET -> desk.broker().marketPrice(side, ticket.origin().time());
          case LIMIT -> rules().limit(side, requireNonNull(ticket.price()));
          case STOP -> trigger(side);
        };
    if (price.signum() <= 0) {
      throw new Refusal(
          Refusal.Reason.BELOW_MINIMUM, "below the minimum: the price is less than one tick");
    }
    return price;
  }

  private BigDecimal trigger(Side side) {
    return rules().onTick(requireNonNull(ticket.price()), side.sign());
  }

  private Purpose.Effect effect(boolean adds) {
    if (adds) {
      return Purpose.Effect.ADDS;
    }
    return ticket.decision().stop() ? Purpose.Effect.STOP : Purpose.Effect.REDUCES;
  }

  private TradingRules rules() {
    return desk.terms().rules();
  }
}
