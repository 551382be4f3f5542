package dev.keelson.backtest;

import dev.keelson.indicator.Precision;
import dev.keelson.ledger.Order;
import dev.keelson.market.Candles;
import dev.keelson.result.Execution;
import java.math.BigDecimal;

/**
 * Follows the price from a trade's first fill to its last, and keeps its largest moves from the
 * average entry price of the time. Inside a candle, the price takes the path that fills assume.
 */
final class Excursion {
  /** A candle's path has the open, the nearer extreme, the other extreme and the close. */
  private static final int POINTS = 4;

  private final Candles candles;
  private final int direction;
  private double held;
  private double entryPrice;
  private double runUp;
  private double drawdown;

  /** The next point of the path, counted from the first candle's open. */
  private long next;

  /**
   * Starts at the fill that opened the trade.
   *
   * @param quantity how much of that fill belongs to the trade. A reversal also closed another
   */
  Excursion(Candles candles, Execution opening, BigDecimal quantity) {
    this.candles = candles;
    direction = opening.order().side().sign();
    held = quantity.doubleValue();
    entryPrice = opening.order().effectivePrice().doubleValue();
    next = pointAfter(opening);
  }

  void moveTo(Execution execution) {
    moveTo(pointAfter(execution));
    Order order = execution.order();
    double price = order.effectivePrice().doubleValue();
    double quantity = order.fill().quantity().doubleValue();
    see(price);
    if (order.side().sign() == direction) {
      entryPrice = (entryPrice * held + price * quantity) / (held + quantity);
      held += quantity;
    } else {
      held -= quantity;
    }
  }

  void moveToLastClose() {
    moveTo((long) POINTS * candles.size());
  }

  double runUpPercent() {
    return 100 * runUp;
  }

  double drawdownPercent() {
    return 100 * drawdown;
  }

  private void moveTo(long end) {
    for (; next < end; next++) {
      see(priceAt(next));
    }
  }

  private void see(double price) {
    double move = direction * (price / entryPrice - 1);
    runUp = Math.max(runUp, move);
    drawdown = Math.max(drawdown, -move);
  }

  /** The first point of the path that the price had not passed when the order filled. */
  private long pointAfter(Execution execution) {
    Order order = execution.order();
    long open = (long) POINTS * execution.candle();
    if (order.timing().turn() == 0 || order.kind() == Order.Kind.MARKET) {
      boolean atLastClose = order.timing().decidedAt() >= candles.closeTime(execution.candle());
      return atLastClose ? open + POINTS : open;
    }
    int rising = order.kind() == Order.Kind.STOP ? order.side().sign() : -order.side().sign();
    double level = order.price().doubleValue();
    long point = Math.max(open, next);
    while (point < open + POINTS - 1 && rising * (priceAt(point) - level) < 0) {
      point++;
    }
    return point;
  }

  private double priceAt(long point) {
    int candle = (int) (point / POINTS);
    double open = candles.open(candle);
    double high = candles.high(candle);
    double low = candles.low(candle);
    boolean highFirst = Precision.difference(high + low, 2 * open) < 0;
    return switch ((int) (point % POINTS)) {
      case 0 -> open;
      case 1 -> highFirst ? high : low;
      case 2 -> highFirst ? low : high;
      default -> candles.close(candle);
    };
  }
}
