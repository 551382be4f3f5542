package dev.keelson.account;

import static java.math.BigDecimal.ZERO;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/**
 * A round trip: a position from the fill that opened it to the one that closed or reversed it.
 *
 * @param entryValue the value of the entries, before fees
 * @param exitValue the value of the closing fills, before fees
 * @param profit in the quote asset, after fees
 * @param reason that of the order that closed the position
 */
public record Trade(
    Symbol symbol,
    PositionSide side,
    long enteredAt,
    long exitedAt,
    BigDecimal quantity,
    BigDecimal entryValue,
    BigDecimal exitValue,
    BigDecimal profit,
    String reason) {
  /** The property names of {@link #toJson}, in order. */
  public static final List<String> FIELDS =
      List.of(
          "symbol",
          "side",
          "entered_at",
          "exited_at",
          "entry",
          "exit",
          "quantity",
          "profit",
          "profit_percent",
          "reason");

  /** The mean profit of the trades that won (1) or lost (-1), or NaN if none did. */
  @Internal
  public static double averageProfit(List<Trade> trades, int sign) {
    return trades.stream()
        .filter(trade -> trade.profit().signum() == sign)
        .mapToDouble(trade -> Decimals.toDouble(trade.profit()))
        .average()
        .orElse(Double.NaN);
  }

  /** The average entry price. */
  public BigDecimal entry() {
    return entryValue.divide(quantity, MathContext.DECIMAL64);
  }

  /** The average exit price. */
  public BigDecimal exit() {
    return exitValue.divide(quantity, MathContext.DECIMAL64);
  }

  /** The profit as a percentage of the entries' value, or 0 if they cost nothing. */
  public BigDecimal profitPercent() {
    return entryValue.signum() == 0
        ? ZERO
        : profit.movePointRight(2).divide(entryValue, 4, RoundingMode.HALF_EVEN);
  }

  public ObjectNode toJson() {
    return Json.object()
        .put("symbol", symbol.toString())
        .put("side", side.spelling())
        .put("entered_at", Times.format(enteredAt))
        .put("exited_at", Times.format(exitedAt))
        .put("entry", Decimals.plain(entry()))
        .put("exit", Decimals.plain(exit()))
        .put("quantity", Decimals.plain(quantity))
        .put("profit", Decimals.plain(profit))
        .put("profit_percent", Decimals.plain(profitPercent()))
        .put("reason", reason);
  }
}
