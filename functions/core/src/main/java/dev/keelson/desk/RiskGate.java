package dev.keelson.desk;

import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Loss;
import dev.keelson.ledger.Marks;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Refusal.Reason;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What every order of a strategy has to pass, in a backtest, on paper and live.
 *
 * @param position the desk's own, less the orders that the new one replaces
 */
record RiskGate(Desk desk, Position position) {
  /** Open orders are stored with the run, whose size is bounded. */
  private static final int MAX_OPEN_ORDERS = 100;

  private static final int MAX_OPEN_ORDERS_OF_RUN = 1000;

  void check(Order order, Decision decision) throws Refusal {
    boolean adds = order.purpose().effect() == Purpose.Effect.ADDS;
    boolean protects = order.purpose().effect().protects();
    if (adds) {
      checkPlace();
    }
    BigDecimal free =
        adds
            ? Funds.of(desk, position, order.side(), order.price()).available()
            : protects ? position.quantity().abs() : position.free();
    for (Order other : position.open()) {
      checkEarlier(order, other, free);
    }
    checkFunds(order, free);
    checkMinimum(order, free);
    if (protects) {
      return;
    }
    if (order.kind() != Order.Kind.MARKET && position.open().size() >= MAX_OPEN_ORDERS) {
      throw new Refusal(
          Reason.TOO_MANY_OPEN_ORDERS,
          "the run has " + MAX_OPEN_ORDERS + " open orders; cancel some with an order-canceller");
    }
    if (order.kind() != Order.Kind.MARKET
        && openElsewhere() + position.open().size() >= MAX_OPEN_ORDERS_OF_RUN) {
      throw new Refusal(
          Reason.TOO_MANY_OPEN_ORDERS,
          "the run has 1,000 open orders in all its symbols; cancel some with an order-canceller");
    }
    checkLimits(order, decision);
  }

  private int openElsewhere() {
    int count = -desk.position().open().size();
    for (Position each : desk.ledger().positions()) {
      count += each.open().size();
    }
    return count;
  }

  private void checkPlace() throws Refusal {
    if (position.seat().leaving()) {
      throw new Refusal(
          Reason.SYMBOL_REMOVED,
          position.symbol() + " has been removed from the run, and is only closed");
    }
    Integer places = desk.wallet().limits().maxOpenPositions();
    if (places != null
        && !desk.position().holdsPlace()
        && desk.ledger().positions().stream().filter(Position::holdsPlace).count() >= places) {
      throw new Refusal(
          Reason.MAX_OPEN_POSITIONS,
          "the run may have "
              + places
              + " open at once, and positions or entry orders hold every place");
    }
  }

  /**
   * A strategy that does not see its last order in the position decides the same again, and would
   * trade twice. What is certainly held can be sold whatever became of an entry.
   */
  private static void checkEarlier(Order order, Order other, BigDecimal free) throws Refusal {
    Purpose.Effect effect = order.purpose().effect();
    boolean sameStep = other.origin().step().equals(order.origin().step());
    boolean sameSide = other.side() == order.side();
    // A sale takes the place of what rests for the exits, and waits until that has ended.
    if (other.restsForExits() && effect != Purpose.Effect.ADDS) {
      return;
    }
    if (other.leavesDoubt()
        && (effect.protects()
            ? sameStep
            : effect == Purpose.Effect.ADDS || sameSide || free.signum() <= 0)) {
      throw new Refusal(
          Reason.ORDER_UNKNOWN, "the fate of order " + other.id() + " has to be settled first");
    }
    if (other.status() == Order.Status.PENDING
        && other.origin().time() != order.origin().time()
        && (sameStep || (sameSide && effect == Purpose.Effect.ADDS))) {
      throw new Refusal(
          Reason.ORDER_PENDING, "order " + other.id() + " is still waiting to go out");
    }
  }

  private void checkFunds(Order order, BigDecimal free) throws Refusal {
    if (free.signum() <= 0) {
      throw new Refusal(
          Reason.INSUFFICIENT_FUNDS, "not enough funds: the run has no " + spent(order) + " free");
    }
    boolean adds = order.purpose().effect() == Purpose.Effect.ADDS;
    BigDecimal cost = adds ? desk.terms().cost(order.quantity(), order.price()) : order.quantity();
    if (cost.compareTo(free) > 0) {
      throw new Refusal(
          Reason.INSUFFICIENT_FUNDS,
          "not enough funds: the order needs %s %s%s, and the run has %s free"
              .formatted(
                  Decimals.plain(cost),
                  spent(order),
                  adds ? " with its fee" : "",
                  Decimals.plain(free)));
    }
  }

  private void checkMinimum(Order order, BigDecimal free) throws Refusal {
    TradingRules rules = desk.terms().rules();
    if (rules.allow(order.quantity(), order.price())) {
      return;
    }
    Symbol symbol = desk.position().symbol();
    BigDecimal least = rules.minQuantity().max(rules.step());
    String shortfall =
        order.quantity().compareTo(least) < 0
            ? "the quantity rounds down to %s %s, and the minimum is %s; the run has %s %s free"
                .formatted(
                    Decimals.plain(order.quantity()),
                    symbol.base(),
                    Decimals.plain(least),
                    Decimals.plain(free),
                    spent(order))
            : "the order is worth %s %s, and the minimum is %s"
                .formatted(
                    Decimals.plain(order.quantity().multiply(order.price())),
                    symbol.quote(),
                    Decimals.plain(rules.minValue()));
    throw new Refusal(Reason.BELOW_MINIMUM, "below the minimum: " + shortfall);
  }

  private void checkLimits(Order order, Decision decision) throws Refusal {
    Limits limits = desk.wallet().limits();
    Marks marks = desk.wallet().marks();
    BigDecimal most = limits.maxOrderValue();
    if (most != null && order.quantity().multiply(order.price()).compareTo(most) > 0) {
      throw new Refusal(
          Reason.MAX_ORDER_VALUE,
          "the order is worth %s, and the run's limit is %s"
              .formatted(
                  Decimals.plain(order.quantity().multiply(order.price())), Decimals.plain(most)));
    }
    Integer perDay = limits.maxOrdersPerDay();
    if (perDay != null && marks.dayOrders() >= perDay) {
      throw new Refusal(
          Reason.MAX_ORDERS_PER_DAY,
          "the run has placed its " + perDay + " orders for this day in UTC");
    }
    if (order.purpose().effect() == Purpose.Effect.ADDS) {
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

  private String spent(Order order) {
    Symbol symbol = desk.position().symbol();
    return order.purpose().effect() == Purpose.Effect.ADDS ? symbol.quote() : symbol.base();
  }
}
