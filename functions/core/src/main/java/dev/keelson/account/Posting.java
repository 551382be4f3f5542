package dev.keelson.account;

import dev.keelson.ledger.Order;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What one event did to an account. Trades, equity curves, metrics, scorecards and audits are all
 * made from postings.
 *
 * @param quantity the signed change of the position
 * @param cash the change of the cash balance, fees included
 * @param fee in the quote asset. A fee in the base asset counts at the order's price
 * @param realizedPnl what the event earned against the average cost, after fees. Null unless it
 *     reduced a position
 * @param closedPnl what the event added to the profit of the closed trades
 * @param closedTrade the trade that the event ended, if it ended one
 */
public record Posting(
    AccountEvent event,
    BigDecimal quantity,
    BigDecimal cash,
    BigDecimal fee,
    @Nullable BigDecimal realizedPnl,
    BigDecimal closedPnl,
    @Nullable Trade closedTrade) {
  /** The order that the event is about, if it is about one. */
  public @Nullable Order order() {
    return event instanceof AccountEvent.OrderEvent news ? news.order() : null;
  }
}
