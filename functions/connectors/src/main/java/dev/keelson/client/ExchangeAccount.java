package dev.keelson.client;

import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an exchange does for the holder of a key, in one market. Each call is sent once. */
public interface ExchangeAccount {
  /**
   * What the exchange says of an order.
   *
   * @param id the exchange's own
   * @param stop how a stop order stands, where it can be amended
   */
  record OrderReport(String id, Order.Status status, Fill fill, @Nullable StopOrder stop) {
    public OrderReport(String id, Order.Status status, Fill fill) {
      this(id, status, fill, null);
    }
  }

  /** What can be amended of a stop order. */
  record StopOrder(BigDecimal quantity, BigDecimal price) {
    public boolean describes(Order order) {
      return quantity.compareTo(order.quantity()) == 0 && price.compareTo(order.price()) == 0;
    }
  }

  /**
   * What the account has of one asset.
   *
   * @param locked what open orders hold
   */
  record Balance(BigDecimal free, BigDecimal locked) {
    public BigDecimal total() {
      return free.add(locked);
    }
  }

  /** What the account has of the market's two assets. */
  record Balances(Balance base, Balance quote) {}

  /**
   * What the account's trades in this market say of an order that is not found.
   *
   * @param mayHaveTraded a trade on its side is not known to be another order's
   * @param otherSideTraded so an unchanged balance could be two trades that cancel out
   */
  record TradeHistory(boolean mayHaveTraded, boolean otherSideTraded) {}

  /**
   * Something that a run needs its key to allow.
   *
   * @param name what the exchange's site calls it
   * @param probe throws if it is not allowed, and never trades
   */
  record KeyPermission(String name, Runnable probe) {}

  /** As they stood at some time after that moment. */
  Balances balances(LogicalTime since);

  default BigDecimal freeQuote() {
    return balances(LogicalTime.now()).quote().free();
  }

  /** Whether a query that is merely useful would hold up those that are needed. */
  default boolean isNearRateLimit() {
    return false;
  }

  /** Whether a query would have to wait, and hold up the orders of the cycle's other markets. */
  default boolean wouldDelayOtherMarkets() {
    return false;
  }

  /** The quantity and the price are those of a valid limit buy. */
  List<KeyPermission> permissions(BigDecimal quantity, BigDecimal price);

  /** The share that this account pays on a market order, if the exchange tells. */
  Optional<BigDecimal> fee();

  /** Does what can fail or take time before an order is sent. */
  void prepare();

  /** Has an order checked without trading, where a key may be able to cancel and not to place. */
  default void validate(Order order) {}

  /**
   * The request itself expires at that time, or {@link ExchangeClient#MAX_ORDER_EXPIRY} after it is
   * sent, so it cannot be accepted later, however it is held up.
   */
  OrderReport place(Order order, long expiresAt);

  /** Places a limit order and a stop, of which one ends the other. It gives them in that order. */
  List<OrderReport> placeOco(Order target, Order stop, long expiresAt);

  /** Changes a stop order in place. */
  OrderReport amend(Order stop, StopOrder wanted, long expiresAt);

  /**
   * Empty if the exchange does not find it, which proves nothing: look-ups can trail its engine.
   */
  Optional<OrderReport> find(Order order);

  /**
   * Orders that the exchange has given an id, in as few requests as it allows. The keys are the
   * orders' own ids, and one that is not found is left out.
   */
  Map<String, OrderReport> findAll(List<Order> orders, LogicalTime since);

  /** The times are on this machine's clock. */
  TradeHistory history(Order lost, long from, long to);

  /** Cancels it. Empty if the reply does not say how much had traded. */
  Optional<OrderReport> cancel(Order order);
}
