package dev.keelson.account;

import static java.math.BigDecimal.ZERO;

import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An account's state in one symbol, at one moment.
 *
 * @param openOrders the orders that may still trade, by number. Pending and unknown ones count
 * @param protection the position's exits and their progress, or null without exits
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
    ExchangeFindings findings,
    BigDecimal lastPrice,
    BigDecimal bestPrice,
    long polledUntil,
    @Nullable String callThread) {
  public static SymbolState flat(Instrument instrument) {
    return new SymbolState(
        instrument, Position.FLAT, List.of(), null, ExchangeFindings.NONE, ZERO, ZERO, 0, null);
  }

  public Symbol symbol() {
    return instrument.symbol();
  }

  /** How much of the position the run cannot sell, because the exchange account lacks it. */
  public BigDecimal shortfall() {
    return findings.shortfall();
  }

  /** Whether stop orders that rest on the exchange cover all of the position. */
  public boolean hasRestingStop() {
    return unfilled(order -> isClosing(order) && order.restsAt(order.side(), order.price()))
            .compareTo(instrument.roundDown(position.size()))
        >= 0;
  }

  /**
   * The resting exit orders, with the two legs of an OCO pair together. A pair's stop has the
   * number after its target's.
   */
  public List<List<Order>> restingExits() {
    List<List<Order>> groups = new ArrayList<>();
    Order previous = null;
    for (Order order : orders(Order::restsForExits)) {
      if (previous != null
          && previous.kind() == Order.Kind.LIMIT
          && order.kind() == Order.Kind.STOP
          && order.number() == previous.number() + 1) {
        groups.set(groups.size() - 1, List.of(previous, order));
      } else {
        groups.add(List.of(order));
      }
      previous = order;
    }
    return groups;
  }

  /**
   * How much of the position the orders that have been sent lock at the exchange. An OCO pair locks
   * its quantity once.
   */
  public BigDecimal lockedQuantity() {
    Predicate<Order> locks = order -> isClosing(order) && order.status() != Order.Status.PENDING;
    return restingExits().stream()
        .map(group -> group.get(0))
        .filter(locks)
        .map(Order::remaining)
        .reduce(unfilled(locks.and(order -> !order.restsForExits())), BigDecimal::add);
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
        findings,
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
        findings,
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
        findings,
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
        findings,
        lastPrice,
        bestPrice,
        polledUntil,
        callThread);
  }

  SymbolState with(ExchangeFindings found) {
    return new SymbolState(
        instrument,
        position,
        openOrders,
        protection,
        found,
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
        findings,
        lastPrice,
        bestPrice,
        polledUntil,
        thread);
  }
}
