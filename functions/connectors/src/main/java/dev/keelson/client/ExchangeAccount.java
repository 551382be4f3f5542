package dev.keelson.client;

import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The private API of an exchange, for one API key and one market. Each request is sent once, and
 * never retried after an unknown result.
 */
public interface ExchangeAccount {
  /**
   * The state of an order, as the exchange reports it.
   *
   * @param id the exchange's own id for the order
   * @param stop the current quantity and price of a stop order that can be amended, or null
   */
  record OrderReport(String id, Order.Status status, Fill fill, @Nullable StopOrder stop) {
    public OrderReport(String id, Order.Status status, Fill fill) {
      this(id, status, fill, null);
    }
  }

  /** The quantity and trigger price of a stop order, which are what can be amended. */
  record StopOrder(BigDecimal quantity, BigDecimal price) {
    public boolean describes(Order order) {
      return quantity.compareTo(order.quantity()) == 0 && price.compareTo(order.price()) == 0;
    }
  }

  /**
   * The account's balance of one asset.
   *
   * @param locked what open orders hold
   */
  record Balance(BigDecimal free, BigDecimal locked) {
    public BigDecimal total() {
      return free.add(locked);
    }
  }

  /** The account's balances of the market's two assets. */
  record Balances(Balance base, Balance quote) {}

  /**
   * What the account's trades in this market show about an order that a look-up did not find.
   *
   * @param mayHaveTraded whether a trade on the order's side is not known to be another order's
   * @param otherSideTraded whether the opposite side traded too, so that an unchanged balance could
   *     hide two trades that cancel out
   */
  record TradeHistory(boolean mayHaveTraded, boolean otherSideTraded) {}

  /**
   * A permission that a live run needs its API key to have.
   *
   * @param name what the exchange's site calls it
   * @param probe throws if the key lacks the permission, and never trades
   */
  record KeyPermission(String name, Runnable probe) {}

  /** Returns the balances from a request that was sent after that time. */
  Balances balances(LogicalTime since);

  default BigDecimal freeQuote() {
    return balances(LogicalTime.now()).quote().free();
  }

  /**
   * Returns whether the key is so near its rate limit that an optional query would delay necessary
   * ones.
   */
  default boolean isNearRateLimit() {
    return false;
  }

  /**
   * Returns whether a query would have to wait for the rate limit, and so delay the orders of the
   * cycle's other markets.
   */
  default boolean wouldDelayOtherMarkets() {
    return false;
  }

  /**
   * Returns the permissions that a live run needs. The quantity and the price must be those of a
   * valid limit buy.
   */
  List<KeyPermission> permissions(BigDecimal quantity, BigDecimal price);

  /** Asks whether the key may withdraw funds. Empty if the exchange does not say. */
  default Optional<Boolean> keyMayWithdraw() {
    return Optional.empty();
  }

  /** Returns why the exchange may refuse or delete this kind of key, and what to use instead. */
  default Optional<String> keyTypeWarning() {
    return Optional.empty();
  }

  /** Returns this account's taker fee as a share of an order's value, if the exchange tells it. */
  Optional<BigDecimal> fee();

  /**
   * Prepares for an order by doing whatever can fail or take time, such as reading the exchange's
   * clock.
   */
  void prepare();

  /**
   * Returns whether a limit or stop price lies within the market's {@link PriceBand} at present.
   * The first call in a market with a band asks the exchange for its average price, and can fail.
   */
  default boolean isWithinPriceBand(Side side, BigDecimal price) {
    return true;
  }

  /**
   * Has the exchange check an order without placing it. That matters where a key may be allowed to
   * cancel orders but not to place them.
   */
  default void validate(Order order) {}

  /**
   * Places an order. The request expires at {@code expiresAt}, or {@link
   * ExchangeClient#MAX_ORDER_EXPIRY} after it is sent if that is sooner. The exchange therefore
   * cannot accept it later, however long it is delayed.
   */
  OrderReport place(Order order, long expiresAt);

  /**
   * Places a limit order and a stop as an OCO pair, in which a fill of one cancels the other.
   * Returns their reports in that order.
   */
  List<OrderReport> placeOco(Order target, Order stop, long expiresAt);

  /** Changes a stop order in place. */
  OrderReport amend(Order stop, StopOrder wanted, long expiresAt);

  /**
   * Looks an order up. An empty result does not prove that the order is lost, since look-ups can
   * lag behind the matching engine.
   */
  Optional<OrderReport> find(Order order);

  /**
   * Looks up orders that have an exchange id, in as few requests as possible. The result is keyed
   * by Keelson's order ids, and leaves out the orders that were not found.
   */
  Map<String, OrderReport> findAll(List<Order> orders, LogicalTime since);

  /**
   * Searches the account's trades between two times for those of a lost order. The times are on
   * this machine's clock.
   */
  TradeHistory history(Order lost, long from, long to);

  /** Cancels an order. Empty if the reply does not say how much had filled. */
  Optional<OrderReport> cancel(Order order);
}
