package dev.keelson.execution;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.Exits;
import dev.keelson.ledger.Order;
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
 * Turns a request into a pending order that fits the market's lot size and tick.
 *
 * @param state the symbol's state without the orders that the request replaces
 * @param number the number that the order gets
 */
record OrderSizer(SymbolAccount account, SymbolState state, OrderRequest request, long number) {
  /** Returns the order, or nothing if the position is already where the request wants it. */
  Optional<Order> order() throws Refusal {
    if (request.amount() instanceof OrderAmount.Sized sized) {
      return Optional.of(ofSize(sized.side(), sized.size()));
    }
    return toTarget((OrderAmount.TargetPosition) request.amount());
  }

  private Order ofSize(Side side, Size size) throws Refusal {
    BigDecimal price = price(side);
    Purpose.Effect effect = effect(side != state.position().closingSide());
    BigDecimal held = state.position().size();
    BigDecimal quantity =
        switch (size.unit()) {
          case BASE -> roundDown(size.amount());
          case QUOTE -> rules().quantity(size.amount(), price);
          case PERCENT ->
              effect == Purpose.Effect.ADDS
                  ? account.buyingPower(state, side, price).quantity(size.amount())
                  : roundDown(
                      Decimals.percentOf(
                          effect.protects() ? held : state.unreservedQuantity(), size.amount()));
        };
    // A stop also counts what resting orders reserve, and asks for no more than is held.
    return order(side, effect.protects() ? quantity.min(roundDown(held)) : quantity, price, effect);
  }

  private Optional<Order> toTarget(OrderAmount.TargetPosition wanted) throws Refusal {
    Position position = state.position();
    BigDecimal held = position.quantity();
    BigDecimal unitPrice = request.price() != null ? request.price() : account.midPrice();
    BigDecimal target = wanted.quantity(account, unitPrice);
    Side side = wanted.side(account, unitPrice);
    BigDecimal quantity = roundDown(target.subtract(held).abs());
    if (quantity.signum() == 0 && (held.signum() != 0 || wanted.amount().signum() == 0)) {
      return Optional.empty();
    }
    BigDecimal price = price(side);
    boolean adds =
        target.signum() == side.sign() || (held.signum() == 0 && wanted.amount().signum() != 0);
    if (wanted.tolerates(quantity.multiply(price), account)) {
      return Optional.empty();
    }
    if (adds && wanted.ofEquity()) {
      BigDecimal affordable = account.buyingPower(state, side, price).maxQuantity();
      quantity = quantity.min(affordable.max(roundDown(position.closableBy(side))));
      adds =
          quantity.compareTo(position.closableBy(side)) > 0
              || side != position.closingSide()
              || held.signum() == 0;
    }
    // A first entry that is too small goes on to be refused, so that the user sees it. Any other
    // order that is too small means that the position is as near its target as it can get.
    boolean opens = adds && !position.isOpen();
    return opens || rules().allow(quantity, price) || effect(adds).protects()
        ? Optional.of(order(side, quantity, price, effect(adds)))
        : Optional.empty();
  }

  private Order order(Side side, BigDecimal quantity, BigDecimal price, Purpose.Effect effect)
      throws Refusal {
    Order.Kind kind = kind(side);
    Timing timing = Timing.decided(request.decision().time());
    if (request.lifetime() != null && kind != Order.Kind.MARKET) {
      timing = timing.cancelledFrom(request.origin().time() + request.lifetime());
    }
    Purpose purpose =
        new Purpose(
            request.decision().source(), effect, request.name(), exits(side, kind, price, effect));
    return Order.pending(
        state.symbol(), request.origin(), number, side, kind, quantity, price, purpose, timing);
  }

  /** The request's exits, checked against the entry price and with the nearest target first. */
  private @Nullable Exits exits(Side side, Order.Kind kind, BigDecimal price, Purpose.Effect effect)
      throws Refusal {
    Exits exits = request.exits();
    if (exits == null) {
      return null;
    }
    if (effect != Purpose.Effect.ADDS) {
      return exits.sorted(state.position().entryPrice(), -side.sign());
    }
    BigDecimal entry = price;
    if (kind == Order.Kind.LIMIT) {
      BigDecimal market = account.marketPrice(side);
      entry = side == Side.BUY ? price.min(market) : price.max(market);
    }
    Optional<String> error = exits.misfit(entry, side.sign());
    if (error.isPresent()) {
      throw new Refusal(Refusal.Reason.BAD_EXITS, error.get());
    }
    return exits.sorted(entry, side.sign());
  }

  /**
   * The order type. A stop order whose trigger has been reached becomes a market order. In a
   * backtest the last close and the next open may disagree about that, and then the candle decides.
   */
  private Order.Kind kind(Side side) {
    boolean reached =
        request.kind() == Order.Kind.STOP
            && trigger(side).compareTo(account.lastPrice()) != side.sign()
            && trigger(side).compareTo(account.midPrice()) != side.sign();
    return reached ? Order.Kind.MARKET : request.kind();
  }

  private BigDecimal price(Side side) throws Refusal {
    BigDecimal price =
        switch (kind(side)) {
          case MARKET -> account.marketPrice(side);
          case LIMIT -> rules().limit(side, requireNonNull(request.price()));
          case STOP -> trigger(side);
        };
    if (price.signum() <= 0) {
      throw new Refusal(
          Refusal.Reason.BELOW_MINIMUM, "below the minimum: the price is less than one tick");
    }
    return price;
  }

  private BigDecimal trigger(Side side) {
    return rules().onTick(requireNonNull(request.price()), side.sign());
  }

  private Purpose.Effect effect(boolean adds) {
    if (adds) {
      return Purpose.Effect.ADDS;
    }
    return request.decision().stopLoss() ? Purpose.Effect.STOP : Purpose.Effect.REDUCES;
  }

  private BigDecimal roundDown(BigDecimal quantity) {
    return state.instrument().roundDown(quantity);
  }

  private TradingRules rules() {
    return state.instrument().rules();
  }
}
