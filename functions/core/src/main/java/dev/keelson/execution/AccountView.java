package dev.keelson.execution;

import dev.keelson.account.Instrument;
import dev.keelson.account.Position;
import dev.keelson.exits.ExitPlan;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a step can read of the account, from the point of view of one symbol. */
public interface AccountView {
  Instrument instrument();

  Position position();

  /** The position's quantity, or zero if the market would refuse an order for it at the bid. */
  BigDecimal tradableQuantity();

  /** This symbol's orders that may still trade and that match. */
  List<Order> openOrders(Predicate<Order> wanted);

  /** Whether this symbol has an open position, or an order that would open one. */
  boolean isOpenOrOpening();

  /** Whether the position or an open order follows the trade call of that thread. */
  boolean followsCall(@Nullable String thread);

  ExitPlan exitPlan();

  /** The balance of the quote asset, which all of the run's symbols share. */
  BigDecimal cash();

  /** The cash that neither a position nor an open order keeps from an entry on that side. */
  BigDecimal freeCash(Side side, BigDecimal price);

  /** The share of an order's value that it is expected to pay as a fee. */
  BigDecimal feeRate();

  /** The cash and all positions, at their last prices. */
  BigDecimal equity();

  /** The cash and all positions, at the prices that orders placed now would get. */
  BigDecimal equityAtFillPrices();

  /** How many of the run's symbols have an open position. */
  int openPositions();

  /** A number that rises with each event of the account. */
  long eventCount();

  /** The ticker's last price, or the last one seen if the market cannot answer. */
  BigDecimal lastPrice();

  /**
   * The newest known price: the ticker's, or that of an entry which traded after it. A stop is
   * judged by this price, so that no price from before the entry triggers it.
   */
  BigDecimal latestPrice();

  /** The price at which a market order on that side would be sized. */
  BigDecimal marketPrice(Side side);
}
