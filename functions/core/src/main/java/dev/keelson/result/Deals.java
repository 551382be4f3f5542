package dev.keelson.result;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import dev.keelson.Internal;
import dev.keelson.account.Account;
import dev.keelson.account.AccountEvent;
import dev.keelson.account.AccountState;
import dev.keelson.account.Instrument;
import dev.keelson.account.Posting;
import dev.keelson.account.Trade;
import dev.keelson.indicator.Precision;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Timing;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One market's fills, in the order in which they traded, and the trades that they closed. */
public final class Deals {
  /**
   * The sequence number of a fill at the last candle's close, where there is no next open to fill
   * at.
   */
  private static final int AT_CLOSE = Integer.MAX_VALUE;

  private final Candles candles;
  private final List<FillRecord> fills = new ArrayList<>();
  private final List<Trade> trades = new ArrayList<>();

  /** For each trade, how many fills there were when it closed. */
  private final List<Integer> tradeEnds = new ArrayList<>();

  /**
   * The orders that came without postings, by index. They are replayed when they are first read.
   */
  private final Map<Integer, Order> unposted = new HashMap<>();

  private boolean needsReplay;
  private int cursor;

  public Deals(Candles candles) {
    this.candles = candles;
  }

  /**
   * Adds a posting of this market. The index is that of the posting's order among the run's orders.
   */
  @Internal
  public void add(Posting posting, int index) {
    if (posting.event() instanceof AccountEvent.OrderFilled filled) {
      insert(filled.order(), index, posting.quantity(), posting.cash(), posting.realizedPnl());
    }
    if (posting.closedTrade() != null) {
      trades.add(posting.closedTrade());
      tradeEnds.add(fills.size());
    }
  }

  /** Takes a filled order, with its index among the run's. The orders may come in any order. */
  public void add(Order order, int index) {
    unposted.put(index, order);
    needsReplay = true;
    insert(order, index, ZERO, ZERO, null);
  }

  public int size() {
    return fills.size();
  }

  /** Each fill with its order, from the list to which their indexes refer. */
  public List<Execution> executions(List<Order> orders) {
    return fills.stream()
        .map(fill -> new Execution(orders.get(fill.order()), fill.candle()))
        .toList();
  }

  /** The round trips, in the order in which the account closed them. */
  @Internal
  public List<Trade> trades() {
    replayIfNeeded();
    return Collections.unmodifiableList(trades);
  }

  /**
   * How many of the {@link #executions} had traded when a trade closed. For the index after the
   * last trade, which stands for an open position, that is all of them.
   */
  @Internal
  public int fillsThrough(int trade) {
    replayIfNeeded();
    return trade < tradeEnds.size() ? tradeEnds.get(trade) : fills.size();
  }

  /** What each fill that reduced a position earned against the average cost, fees included. */
  @Internal
  public double[] realizedPnls() {
    replayIfNeeded();
    return fills.stream()
        .mapToDouble(FillRecord::realizedPnl)
        .filter(pnl -> !Double.isNaN(pnl))
        .toArray();
  }

  /** What all fills together did to the cash. */
  @Internal
  public BigDecimal netCash() {
    replayIfNeeded();
    return fills.stream().map(FillRecord::exactCash).reduce(ZERO, BigDecimal::add);
  }

  Candles candles() {
    return candles;
  }

  FillRecord get(int index) {
    replayIfNeeded();
    return fills.get(index);
  }

  /**
   * Returns a posting's realized PnL without rounding noise. A sale at the rounded average entry
   * price must not count as a win.
   */
  private static double withoutRounding(@Nullable BigDecimal realizedPnl, double value) {
    if (realizedPnl == null) {
      return Double.NaN;
    }
    double pnl = Decimals.toDouble(realizedPnl);
    return Precision.difference(value + pnl, value) == 0 ? 0 : pnl;
  }

  private void insert(
      Order order,
      int index,
      BigDecimal quantity,
      BigDecimal cash,
      @Nullable BigDecimal realizedPnl) {
    double value = Decimals.toDouble(cash);
    Timing timing = order.timing();
    cursor = candles.closedAt(requireNonNull(timing.filledAt()), cursor);
    boolean atClose = timing.turn() == 0 && timing.decidedAt() > candles.openTime(cursor);
    FillRecord fill =
        new FillRecord(
            index,
            cursor,
            atClose ? AT_CLOSE : timing.turn(),
            quantity,
            cash,
            value,
            withoutRounding(realizedPnl, value));
    int place = fills.size();
    while (place > 0 && fills.get(place - 1).isAfter(fill)) {
      place--;
    }
    fills.add(place, fill);
  }

  private void replayIfNeeded() {
    if (!needsReplay) {
      return;
    }
    needsReplay = false;
    List<Integer> indexes =
        fills.stream().map(FillRecord::order).filter(unposted::containsKey).toList();
    fills.removeIf(fill -> unposted.containsKey(fill.order()));
    trades.clear();
    tradeEnds.clear();
    Symbol symbol = requireNonNull(unposted.get(indexes.get(0))).symbol();
    Account account =
        new Account(
            AccountState.opening(ZERO, List.of(Instrument.spot(symbol, TradingRules.NONE))));
    indexes.forEach(
        index -> add(account.record(requireNonNull(unposted.get(index)).with(symbol)), index));
  }
}
