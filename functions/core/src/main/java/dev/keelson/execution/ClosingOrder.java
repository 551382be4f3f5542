package dev.keelson.execution;

import static java.math.BigDecimal.ZERO;

import dev.keelson.account.Instrument;
import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * The part of a closing order that can go out now. Time may have passed since the order was
 * decided, other orders may claim the position, and the exchange account may hold less than the run
 * does.
 *
 * @param order the order, cut to that part. It is cancelled if nothing is left to close
 * @param remainder the quantity that a further order has to close
 * @param mustWait whether the order cannot go out yet
 */
record ClosingOrder(Order order, BigDecimal remainder, boolean mustWait) {
  static ClosingOrder of(Order order, SymbolAccount account, OrderMonitor monitor) throws Refusal {
    SymbolState state = account.state();
    Instrument instrument = state.instrument();
    Order entry = entryInDoubt(state).orElse(null);
    if (entry != null && entry.number() < order.number()) {
      return waiting(order, "it waits until the fate of order " + entry.id() + " is known");
    }
    BigDecimal wanted =
        instrument.roundDown(order.quantity().min(state.position().closableBy(order.side())));
    // An uncut order is sent even if it has fallen below the minimum, so that its rejection is
    // seen.
    if (wanted.signum() == 0
        || (wanted.compareTo(order.quantity()) < 0
            && !instrument.isTradable(wanted, order.price()))) {
      return new ClosingOrder(unneeded(order), ZERO, false);
    }
    BigDecimal ready = wanted.min(instrument.roundDown(unclaimedQuantity(order, state)));
    if (ready.compareTo(wanted) < 0 && !instrument.isTradable(ready.max(ZERO), order.price())) {
      return waiting(
          order,
          account
              .broker()
              .blockedReason()
              .orElse("it waits for the orders that hold the coins to end"));
    }
    BigDecimal later = wanted.subtract(ready);
    ready = limitedToBalance(ready, order, account, monitor);
    BigDecimal part = order.kind() == Order.Kind.MARKET ? firstPart(ready, order, account) : ready;
    return new ClosingOrder(
        order.amended(part, order.price()), later.add(ready).subtract(part), false);
  }

  /** The market entry on whose fate it depends whether there is a position at all. */
  static Optional<Order> entryInDoubt(SymbolState state) {
    return state.position().isOpen()
        ? Optional.empty()
        : state.firstOrder(
            order -> order.leavesDoubt() && order.isEntry() && order.kind() == Order.Kind.MARKET);
  }

  /** The position, less what the closing orders ahead of this one may still take. */
  static BigDecimal unclaimedQuantity(Order order, SymbolState state) {
    BigDecimal unclaimed = state.position().size();
    for (Order other : state.openOrders()) {
      boolean behind = other.status() == Order.Status.PENDING && other.number() > order.number();
      if (other.side() == order.side() && other.number() != order.number() && !behind) {
        unclaimed = unclaimed.subtract(other.remaining());
      }
    }
    return unclaimed;
  }

  /** The order as cancelled, because the position is gone. */
  static Order unneeded(Order order) {
    String note = "nothing was left to " + (order.side() == Side.SELL ? "sell" : "buy back");
    return order.with(Placement.unsent(note, 0)).cancelled();
  }

  private static ClosingOrder waiting(Order order, String why) {
    return new ClosingOrder(order.with(Placement.unsent(why, 0)), ZERO, true);
  }

  /** Cuts the order to the run's own coins in the exchange account. */
  private static BigDecimal limitedToBalance(
      BigDecimal ready, Order order, SymbolAccount account, OrderMonitor monitor) throws Refusal {
    Instrument instrument = account.instrument();
    BigDecimal balance =
        monitor
            .closableQuantity(
                order, instrument.roundDown(unclaimedQuantity(order, account.state())))
            .orElse(null);
    if (balance == null) {
      return ready;
    }
    if (balance.compareTo(ready) < 0 && !instrument.isTradable(balance, order.price())) {
      throw new Refusal(
          Refusal.Reason.INSUFFICIENT_FUNDS,
          "not enough funds: the account has %s %s free for this run"
              .formatted(Decimals.plain(balance), instrument.symbol().base()));
    }
    return ready.min(balance);
  }

  /**
   * Splits an order that is too large into equal parts, so that the last is not below the minimum.
   */
  private static BigDecimal firstPart(BigDecimal ready, Order order, SymbolAccount account) {
    Instrument instrument = account.instrument();
    return account
        .broker()
        .maxMarketQuantity(order.price())
        .map(instrument::roundDown)
        .filter(largest -> largest.signum() > 0 && largest.compareTo(ready) < 0)
        .map(
            largest ->
                instrument.rules().quantity(ready, ready.divide(largest, 0, RoundingMode.UP)))
        .orElse(ready);
  }
}
