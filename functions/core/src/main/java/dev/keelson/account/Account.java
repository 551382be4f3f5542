package dev.keelson.account;

import static java.math.BigDecimal.ZERO;

import dev.keelson.account.AccountEvent.CashAdjusted;
import dev.keelson.account.AccountEvent.FeeCharged;
import dev.keelson.account.AccountEvent.InterestAccrued;
import dev.keelson.account.AccountEvent.OrderEvent;
import dev.keelson.account.AccountEvent.OrderFilled;
import dev.keelson.account.AccountEvent.PositionAdjusted;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderStateMachine;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Owns a run's cash, positions and open orders while the run is worked on. They change only through
 * {@link #apply}, which tells each listener what the event did. An account is for one thread.
 */
public final class Account {
  private final List<Subaccount> subaccounts = new ArrayList<>();
  private final Map<Symbol, Subaccount> bySymbol = new HashMap<>();
  private final List<Consumer<Posting>> listeners = new ArrayList<>();
  private final Map<Symbol, Integer> ambiguousCandles;
  private BigDecimal cash;
  private long orderCount;
  private BigDecimal closedPnl;
  private BigDecimal adjustments;
  private EquityMarks marks;
  private long eventCount;
  private boolean hasShort;

  public Account(AccountState state) {
    cash = state.cash();
    orderCount = state.orderCount();
    closedPnl = state.closedPnl();
    adjustments = state.adjustments();
    marks = state.marks();
    ambiguousCandles = new LinkedHashMap<>(state.ambiguousCandles());
    for (SymbolState symbol : state.symbols()) {
      Subaccount subaccount = new Subaccount(symbol);
      subaccounts.add(subaccount);
      bySymbol.put(symbol.symbol(), subaccount);
      hasShort |= symbol.position().isShort();
    }
  }

  public void subscribe(Consumer<Posting> listener) {
    listeners.add(listener);
  }

  /** Applies the news of an order: a new one, or a known one as it now stands. */
  public Posting record(Order order) {
    Subaccount subaccount = of(order.symbol());
    Order known = subaccount.state().order(order.number());
    return published(applyOrder(subaccount, known, AccountEvent.between(known, order)));
  }

  /** Applies an event, and returns what it did. It throws if an order's new status is illegal. */
  public Posting apply(AccountEvent event) {
    if (event instanceof OrderEvent news) {
      Subaccount subaccount = of(news.order().symbol());
      return published(
          applyOrder(subaccount, subaccount.state().order(news.order().number()), news));
    }
    if (event instanceof InterestAccrued interest) {
      return published(of(interest.symbol()).accrue(interest));
    }
    if (event instanceof PositionAdjusted adjusted) {
      Posting posting = of(adjusted.symbol()).adjust(adjusted);
      noteSide(of(adjusted.symbol()));
      transfer(posting.quantity().multiply(adjusted.price()));
      return published(posting);
    }
    BigDecimal deposit = ((CashAdjusted) event).balance().subtract(cash);
    transfer(deposit);
    return published(new Posting(event, ZERO, deposit, ZERO, null, ZERO, null));
  }

  /** The part of the account for a symbol that it must have. */
  public Subaccount of(Symbol symbol) {
    Subaccount subaccount = bySymbol.get(symbol);
    if (subaccount == null) {
      throw new IllegalArgumentException("the account has no symbol " + symbol);
    }
    return subaccount;
  }

  public List<Subaccount> subaccounts() {
    return Collections.unmodifiableList(subaccounts);
  }

  public BigDecimal cash() {
    return cash;
  }

  /** How many orders the run has placed, which is also the number of the latest one. */
  public long orderCount() {
    return orderCount;
  }

  /** How many events have been applied. A reader compares two counts to see whether any came. */
  public long eventCount() {
    return eventCount;
  }

  /** Whether any position is short. A backtest asks at every cycle, so the answer is kept. */
  public boolean hasShort() {
    return hasShort;
  }

  public EquityMarks marks() {
    return marks;
  }

  /** Notes the equity at a cycle, at each symbol's last noted price. */
  public void markEquity(long time) {
    BigDecimal equity = cash;
    for (Subaccount subaccount : subaccounts) {
      SymbolState state = subaccount.state();
      equity =
          state.position().direction() == 0 ? equity : equity.add(state.value(state.lastPrice()));
    }
    marks = marks.at(time, equity);
  }

  /** Counts a simulated candle that reached both the stop and a target. */
  public void countAmbiguousCandle(Symbol symbol) {
    ambiguousCandles.merge(symbol, 1, Integer::sum);
  }

  public AccountState snapshot() {
    return new AccountState(
        cash,
        orderCount,
        closedPnl,
        adjustments,
        marks,
        subaccounts.stream().map(Subaccount::state).toList(),
        Collections.unmodifiableMap(new LinkedHashMap<>(ambiguousCandles)));
  }

  private Posting applyOrder(Subaccount subaccount, @Nullable Order known, OrderEvent event) {
    Order order = event.order();
    if (known != null) {
      OrderStateMachine.check(known, order);
    }
    marks = marks.counting(order, order.number() > orderCount);
    orderCount = Math.max(orderCount, order.number());
    if (event instanceof OrderFilled filled) {
      Posting posting = subaccount.fill(filled, known);
      noteSide(subaccount);
      return posting;
    }
    return event instanceof FeeCharged charged
        ? subaccount.charge(charged, known)
        : subaccount.update(event, known);
  }

  private void noteSide(Subaccount changed) {
    hasShort =
        changed.state().position().isShort()
            || (hasShort
                && subaccounts.stream().anyMatch(each -> each.state().position().isShort()));
  }

  private void transfer(BigDecimal value) {
    adjustments = adjustments.add(value);
    marks = marks.shifted(value);
  }

  private Posting published(Posting posting) {
    eventCount++;
    cash = posting.cash().signum() == 0 ? cash : cash.add(posting.cash());
    closedPnl = posting.closedPnl().signum() == 0 ? closedPnl : closedPnl.add(posting.closedPnl());
    for (int i = 0; i < listeners.size(); i++) {
      listeners.get(i).accept(posting);
    }
    return posting;
  }
}
