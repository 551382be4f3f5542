package dev.keelson.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.math.BigDecimal;

/**
 * A run's profit and loss in parts. They add up exactly to its equity less its budget.
 *
 * @param closedTrades the profit of all closed trades, after their fees
 * @param realizedOnOpenPositions what partial closes of open positions have earned, before fees
 * @param unrealized the gain of all that is still held, at the last price and before fees
 * @param feesOnOpenPositions the fees and interest of open positions. It is negative when paid
 * @param adjustments the cash and coins that were moved into the run, or out of it
 */
public record Pnl(
    BigDecimal closedTrades,
    BigDecimal realizedOnOpenPositions,
    BigDecimal unrealized,
    BigDecimal feesOnOpenPositions,
    BigDecimal adjustments) {
  public BigDecimal total() {
    return closedTrades
        .add(realizedOnOpenPositions)
        .add(unrealized)
        .add(feesOnOpenPositions)
        .add(adjustments);
  }

  public ObjectNode toJson() {
    return Json.object()
        .put("closed_trades", Decimals.plain(closedTrades))
        .put("realized_on_open_positions", Decimals.plain(realizedOnOpenPositions))
        .put("unrealized", Decimals.plain(unrealized))
        .put("fees_on_open_positions", Decimals.plain(feesOnOpenPositions))
        .put("adjustments", Decimals.plain(adjustments));
  }

  Pnl plus(Pnl other) {
    return new Pnl(
        closedTrades.add(other.closedTrades),
        realizedOnOpenPositions.add(other.realizedOnOpenPositions),
        unrealized.add(other.unrealized),
        feesOnOpenPositions.add(other.feesOnOpenPositions),
        adjustments.add(other.adjustments));
  }
}
