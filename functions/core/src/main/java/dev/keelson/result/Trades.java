package dev.keelson.result;

import static java.util.Objects.requireNonNull;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Pairs a market's fills into trades. A position that is still open at the end is none yet. */
public final class Trades {
  private final Symbol symbol;
  private final TradingRules rules;
  private final List<Trade> finished = new ArrayList<>();
  private Lot entries = Lot.NONE;
  private Lot exits = Lot.NONE;
  private int direction;
  private boolean open;
  private long enteredAt;

  private Trades(Symbol symbol, TradingRules rules) {
    this.symbol = symbol;
    this.rules = rules;
  }

  /** In the order in which they ended. */
  public static List<Trade> of(List<Leg> legs) {
    return legs.stream()
        .flatMap(leg -> of(leg).stream())
        .sorted(Comparator.comparingLong(Trade::exitedAt))
        .toList();
  }

  /** Of a run's orders in one market, which are in the order in which they traded. */
  public static List<Trade> of(Symbol symbol, TradingRules rules, List<Order> filled) {
    Trades trades = new Trades(symbol, rules);
    filled.forEach(order -> trades.add(order, requireNonNull(order.timing().filledAt())));
    return trades.finished;
  }

  /** The mean profit of the trades that won (1) or lost (-1), or NaN if none did. */
  public static double averageProfit(List<Trade> trades, int sign) {
    return trades.stream()
        .filter(trade -> trade.profit().signum() == sign)
        .mapToDouble(trade -> Decimals.toDouble(trade.profit()))
        .average()
        .orElse(Double.NaN);
  }

  private static List<Trade> of(Leg leg) {
    Trades trades = new Trades(leg.symbol(), leg.rules());
    leg.executions()
        .forEach(each -> trades.add(each.order(), leg.candles().openTime(each.candle())));
    return trades.finished;
  }

  private void add(Order order, long time) {
    int side = order.side().sign();
    Lot lot = Lot.of(order.fill());
    if (side == -direction && held().signum() > 0) {
      Lot closing = lot.upTo(held());
      exits = exits.plus(closing);
      lot = lot.minus(closing);
      if (held().signum() == 0 || !rules.allow(held(), closing.price())) {
        finish(time, order.purpose().reason());
      }
    }
    if (lot.quantity().signum() > 0) {
      enteredAt = open ? enteredAt : time;
      open = true;
      direction = side;
      entries = entries.plus(lot);
    }
  }

  private BigDecimal held() {
    return entries.quantity().subtract(exits.quantity());
  }

  /** A remainder too small to sell goes into the next trade, with its cost. */
  private void finish(long time, String reason) {
    Lot entered = entries.upTo(exits.quantity());
    BigDecimal gain = exits.value().subtract(entered.value());
    BigDecimal profit =
        (direction > 0 ? gain : gain.negate()).subtract(entered.fee()).subtract(exits.fee());
    finished.add(
        new Trade(
            symbol,
            direction > 0 ? Trade.Direction.LONG : Trade.Direction.SHORT,
            enteredAt,
            time,
            entered.price(),
            exits.price(),
            exits.quantity(),
            profit,
            profit.movePointRight(2).divide(entered.value(), 4, RoundingMode.HALF_EVEN),
            reason));
    entries = entries.minus(entered);
    exits = Lot.NONE;
    open = false;
  }
}
