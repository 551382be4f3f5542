package dev.keelson.account;

import static java.math.BigDecimal.ZERO;

import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An account's state in one symbol, at one moment.
 *
 * @param openOrders the orders that may still trade, by number. Pending and unknown ones count
 * @param protection the position's exits and their progress, or null without exits
 * @param shortfall how much of the position the exchange account lacked when a stop needed it
 * @param lastPrice the price at which the position is valued while the market cannot answer
 * @param bestPrice the most favourable price at a cycle since the position opened, or else zero
 * @param polledUntil the time up to which the orders and exits have been checked against prices
 * @param callThread the thread of the trade call that is followed, whose replies may close it
 */
public record SymbolState(
    Instrument instrument,
    Position position,
    List<Order> openOrders,
    @Nullable Protection protection,
    BigDecimal shortfall,
    BigDecimal lastPrice,
    BigDecimal bestPrice,
    long polledUntil,
    @Nullable String callThread) {
  public static SymbolState flat(Instrument instrument) {
    return new SymbolState(instrument, Position.FLAT, List.of(), null, ZERO, ZERO, ZERO, 0, null);
  }

  public Symbol symbol() {
    return instrument.symbol();
  }

  /** Whether there is neither an open position nor an order. */
  public boolean isFlat() {
    return !position.isOpen() && openOrders.isEmpty();
  }

  /** Whether there is an open position, or an order that would open one. */
  public boolean isOpenOrOpening() {
    return position.isOpen() || hasOrder(Order::isEntry);
  }

  /** Whether something can happen between two cycles: a fill, an exit, or a short's interest. */
  public boolean needsPolling() {
    return !openOrders.isEmpty() || protection != null || position.isShort();
  }

  /** The stop and the targets that the exits call for now. */
  public ExitPlan exitPlan() {
    return protection == null
        ? ExitPlan.NONE
        : ExitPlan.of(protection, position.quantity(), position.entryPrice(), instrument.rules());
  }

  /** What the position adds to the equity at that price. */
  public BigDecimal value(BigDecimal price) {
    return instrument.accountModel().value(position, price);
  }

  public @Nullable Order order(long number) {
    for (int i = 0; i < openOrders.size(); i++) {
      if (openOrders.get(i).number() == number) {
        return openOrders.get(i);
      }
    }
    return null;
  }

  public Optional<Order> firstOrder(Predicate<Order> wanted) {
    for (int i = 0; i < openOrders.size(); i++) {
      if (wanted.test(openOrders.get(i))) {
        return Optional.of(openOrders.get(i));
      }
    }
    return Optional.empty();
  }

  public boolean hasOrder(Predicate<Order> wanted) {
    return firstOrder(wanted).isPresent();
  }

  public List<Order> orders(Predicate<Order> wanted) {
    // A backtest asks at each candle, and mostly finds nothing, so the stream is avoided.
    return hasOrder(wanted) ? openOrders.stream().filter(wanted).toList() : List.of();
  }

  /** The quantity that the matching orders have yet to trade. */
  public BigDecimal unfilled(Predicate<Order> wanted) {
    BigDecimal sum = ZERO;
    for (Order order : openOrders) {
      sum = wanted.test(order) ? sum.add(order.remaining()) : sum;
    }
    return sum;
  }

  /** Whether the order is on the side that reduces the position. */
  public boolean isClosing(Order order) {
    return order.side() == position.closingSide();
  }

  /** How much of the position a new order may close. Exit orders reserve none of it. */
  public BigDecimal unreservedQuantity() {
    return openOrders.isEmpty()
        ? position.size()
        : position.size().subtract(unfilled(order -> isClosing(order) && !order.isExit()));
  }

  /** The cash that the entry orders of one side reserve, beyond what only closes the position. */
  public BigDecimal reservedCash(Side side, BigDecimal feeRate) {
    BigDecimal value = ZERO;
    for (Order order : openOrders) {
      if (order.side() == side && order.isEntry()) {
        BigDecimal opening = order.remaining().subtract(position.closableBy(side)).max(ZERO);
        value = value.add(opening.multiply(order.price()));
      }
    }
    return instrument.accountModel().requiredCash(value, feeRate);
  }

  /** The cash that the entry orders reserve. The two sides offset, so the larger one counts. */
  public BigDecimal reservedCash(BigDecimal feeRate) {
    return openOrders.isEmpty()
        ? ZERO
        : reservedCash(Side.BUY, feeRate).max(reservedCash(Side.SELL, feeRate));
  }

  /** The state as it would be with those open orders, for sizing and checking a new order. */
  public SymbolState withOrders(List<Order> orders) {
    return with(position, orders, protection);
  }

  /** The state as it would be once the matching orders were gone. */
  public SymbolState without(Predicate<Order> gone) {
    return hasOrder(gone) ? withOrders(orders(gone.negate())) : this;
  }

  public SymbolState withPrices(BigDecimal last, BigDecimal best) {
    return new SymbolState(
        instrument,
        position,
        openOrders,
        protection,
        shortfall,
        last,
        best,
        polledUntil,
        callThread);
  }

  public SymbolState withPolledUntil(long time) {
    return new SymbolState(
        instrument,
        position,
        openOrders,
        protection,
        shortfall,
        lastPrice,
        bestPrice,
        time,
        callThread);
  }

  public SymbolState with(Instrument changed) {
    return new SymbolState(
        changed,
        position,
        openOrders,
        protection,
        shortfall,
        lastPrice,
        bestPrice,
        polledUntil,
        callThread);
  }

  public SymbolState with(Position newPosition, List<Order> orders, @Nullable Protection exits) {
    return new SymbolState(
        instrument,
        newPosition,
        orders,
        exits,
        shortfall,
        lastPrice,
        bestPrice,
        polledUntil,
        callThread);
  }

  SymbolState withShortfall(BigDecimal quantity) {
    return new SymbolState(
        instrument,
        position,
        openOrders,
        protection,
        quantity,
        lastPrice,
        bestPrice,
        polledUntil,
        callThread);
  }

  public SymbolState withCallThread(@Nullable String thread) {
    return new SymbolState(
        instrument,
        position,
        openOrders,
        protection,
        shortfall,
        lastPrice,
        bestPrice,
        polledUntil,
        thread);
  }
}
