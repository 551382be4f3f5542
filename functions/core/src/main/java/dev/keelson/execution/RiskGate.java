package dev.keelson.execution;

import dev.keelson.account.EquityMarks;
import dev.keelson.account.Subaccount;
import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Loss;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Refusal.Reason;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The checks that every order of a strategy has to pass, in a backtest, on paper and live.
 *
 * @param state the symbol's state without the orders that the new one replaces
 */
record RiskGate(SymbolAccount account, SymbolState state) {
  /** Open orders are stored in the run's item, whose size is bounded. */
  private static final int MAX_OPEN_ORDERS = 100;

  private static final int MAX_OPEN_ORDERS_OF_RUN = 1000;

  void check(Order order, Decision decision) throws Refusal {
    if (order.isEntry()) {
      checkMayOpen();
    }
    // Cash for an entry, and a quantity of the position for any other order.
    BigDecimal free =
        order.isEntry()
            ? account.buyingPower(state, order.side(), order.price()).available()
            : order.isProtective() ? state.position().size() : state.unreservedQuantity();
    for (Order other : state.openOrders()) {
      checkNotRepeated(order, other, free);
    }
    checkFunds(order, free);
    checkMinimum(order, free);
    if (!order.isProtective()) {
      checkOpenOrders(order);
      checkLimits(order, decision);
    }
  }

  /** Refuses several orders that each pass the daily limit alone, and not together. */
  void checkDailyOrders(int count) throws Refusal {
    Integer most = account.engine().limits().maxOrdersPerDay();
    if (most != null && account.engine().account().marks().dayOrders() + count > most) {
      throw new Refusal(
          Reason.MAX_ORDERS_PER_DAY,
          "its %d entries would pass the run's %d orders for this day in UTC"
              .formatted(count, most));
    }
  }

  private void checkMayOpen() throws Refusal {
    if (account.member().removed()) {
      throw new Refusal(
          Reason.SYMBOL_REMOVED,
          state.symbol() + " has been removed from the run, and is only closed");
    }
    if (account.engine().hasNoFreePlace() && !account.isOpenOrOpening()) {
      throw new Refusal(
          Reason.MAX_OPEN_POSITIONS,
          "the run may have "
              + account.engine().limits().maxOpenPositions()
              + " open at once, and positions or entry orders hold every place");
    }
  }

  /**
   * Refuses an order while an earlier one may do the same. A strategy that does not see its last
   * order in the position decides the same again, and would trade twice. What is certainly held can
   * be closed whatever became of an entry.
   */
  private static void checkNotRepeated(Order order, Order other, BigDecimal free) throws Refusal {
    // A closing order takes the place of the resting exits, and waits until those have ended.
    if (other.restsForExits() && !order.isEntry()) {
      return;
    }
    boolean sameStep = other.origin().step().equals(order.origin().step());
    boolean sameSide = other.side() == order.side();
    if (other.leavesDoubt()
        && (order.isProtective() ? sameStep : order.isEntry() || sameSide || free.signum() <= 0)) {
      throw other.awaitsOpen()
          ? new Refusal(
              Reason.ORDER_PENDING, "order " + other.id() + " is waiting for the market to open")
          : new Refusal(
              Reason.ORDER_UNKNOWN, "the fate of order " + other.id() + " has to be settled first");
    }
    if (other.status() == Order.Status.PENDING
        && other.origin().time() != order.origin().time()
        && (sameStep || (sameSide && order.isEntry()))) {
      throw new Refusal(
          Reason.ORDER_PENDING, "order " + other.id() + " is still waiting to go out");
    }
  }

  private void checkFunds(Order order, BigDecimal free) throws Refusal {
    if (free.signum() <= 0) {
      throw new Refusal(
          Reason.INSUFFICIENT_FUNDS,
          "not enough funds: the run has no " + spentAsset(order) + " free");
    }
    BigDecimal needed =
        order.isEntry()
            ? state.instrument().accountModel().requiredCash(value(order), account.feeRate())
            : order.quantity();
    if (needed.compareTo(free) > 0) {
      throw new Refusal(
          Reason.INSUFFICIENT_FUNDS,
          "not enough funds: the order needs %s %s%s, and the run has %s free"
              .formatted(
                  Decimals.plain(needed),
                  spentAsset(order),
                  order.isEntry() ? " with its fee" : "",
                  Decimals.plain(free)));
    }
  }

  private void checkMinimum(Order order, BigDecimal free) throws Refusal {
    TradingRules rules = state.instrument().rules();
    if (rules.allow(order.quantity(), order.price())) {
      return;
    }
    Symbol symbol = state.symbol();
    BigDecimal least = rules.minQuantity().max(rules.step());
    String detail =
        order.quantity().compareTo(least) < 0
            ? "the quantity rounds down to %s %s, and the minimum is %s; the run has %s %s free"
                .formatted(
                    Decimals.plain(order.quantity()),
                    symbol.base(),
                    Decimals.plain(least),
                    Decimals.plain(free),
                    spentAsset(order))
            : "the order is worth %s %s, and the minimum is %s"
                .formatted(
                    Decimals.plain(value(order)), symbol.quote(), Decimals.plain(rules.minValue()));
    throw new Refusal(Reason.BELOW_MINIMUM, "below the minimum: " + detail);
  }

  private void checkOpenOrders(Order order) throws Refusal {
    if (order.kind() == Order.Kind.MARKET) {
      return;
    }
    if (state.openOrders().size() >= MAX_OPEN_ORDERS) {
      throw new Refusal(
          Reason.TOO_MANY_OPEN_ORDERS,
          "the run has " + MAX_OPEN_ORDERS + " open orders; cancel some with an order-canceller");
    }
    int count = state.openOrders().size() - account.state().openOrders().size();
    for (Subaccount each : account.engine().account().subaccounts()) {
      count += each.state().openOrders().size();
    }
    if (count >= MAX_OPEN_ORDERS_OF_RUN) {
      throw new Refusal(
          Reason.TOO_MANY_OPEN_ORDERS,
          "the run has 1,000 open orders in all its symbols; cancel some with an order-canceller");
    }
  }

  private void checkLimits(Order order, Decision decision) throws Refusal {
    Limits limits = account.engine().limits();
    EquityMarks marks = account.engine().account().marks();
    BigDecimal most = limits.maxOrderValue();
    if (most != null && value(order).compareTo(most) > 0) {
      throw new Refusal(
          Reason.MAX_ORDER_VALUE,
          "the order is worth %s, and the run's limit is %s"
              .formatted(Decimals.plain(value(order)), Decimals.plain(most)));
    }
    Integer perDay = limits.maxOrdersPerDay();
    if (perDay != null && marks.dayOrders() >= perDay) {
      throw new Refusal(
          Reason.MAX_ORDERS_PER_DAY,
          "the run has placed its " + perDay + " orders for this day in UTC");
    }
    if (order.isEntry()) {
      BigDecimal opening = marks.dayOpening(order.origin().time(), decision.period());
      checkLoss(Reason.MAX_DAILY_LOSS, limits.maxDailyLoss(), opening, marks.equity());
      checkLoss(Reason.MAX_DRAWDOWN, limits.maxDrawdown(), marks.peakEquity(), marks.equity());
    }
  }

  private static void checkLoss(
      Reason reason, @Nullable Loss limit, BigDecimal from, BigDecimal equity) throws Refusal {
    if (limit != null && limit.isReached(from, equity)) {
      throw new Refusal(
          reason,
          "the equity has fallen from %s to %s, and the run's limit is %s"
              .formatted(Decimals.plain(from), Decimals.plain(equity), limit));
    }
  }

  private static BigDecimal value(Order order) {
    return order.quantity().multiply(order.price());
  }

  private String spentAsset(Order order) {
    return order.isEntry() ? state.symbol().quote() : state.symbol().base();
  }
}
