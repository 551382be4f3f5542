package dev.keelson.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Protection;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A run's stake in one market.
 *
 * @param open the orders that may still trade, the unknown and the pending ones included
 * @param protection null without exits
 * @param missing how much of the holding the account did not have when a stop came to sell it
 */
public record Position(
    Symbol symbol,
    Holding holding,
    List<Order> open,
    @Nullable Protection protection,
    Seen seen,
    BigDecimal missing,
    Seat seat) {
  public Position {
    seat = requireNonNullElse(seat, Seat.FIRST);
  }

  public static Position flat(Symbol symbol) {
    return flat(symbol, Seat.FIRST);
  }

  static Position flat(Symbol symbol, Seat seat) {
    return new Position(symbol, Holding.NONE, List.of(), null, Seen.NOTHING, BigDecimal.ZERO, seat);
  }

  /** Its symbol, if its orders and its stored state carry that. */
  public @Nullable Symbol tag() {
    return seat.tagged() ? symbol : null;
  }

  /** What this symbol's state for a strategy or a step of that name is stored under. */
  public String key(String name) {
    return seat.tagged() ? name + "[" + symbol + "]" : name;
  }

  /** Whether it is open, or has an order that would open it. */
  public boolean holdsPlace() {
    return holding.entries() > 0 || first(Position::adds).isPresent();
  }

  /** Whether it is closed, and has no order. */
  public boolean isFlat() {
    return holding.entries() == 0 && open.isEmpty();
  }

  public BigDecimal quantity() {
    return holding.quantity();
  }

  /** Whether something can happen to it between two cycles. */
  public boolean needsFollowing() {
    return !open.isEmpty() || protection != null || quantity().signum() < 0;
  }

  /**
   * Whether nothing but the prices that it has seen is new since then. It may miss that they are
   * equal.
   */
  @SuppressWarnings(
      "ReferenceEquality") // They are immutable, and comparing them costs as much as the work that
  // it saves.
  public boolean hasSameStake(@Nullable Position earlier) {
    return earlier != null
        && earlier.holding == holding
        && earlier.open == open
        && earlier.protection == protection;
  }

  public ExitPlan exitPlan(TradingRules rules) {
    return protection == null
        ? ExitPlan.NONE
        : ExitPlan.of(protection, quantity(), holding.entry(), rules);
  }

  /** The order that has to be settled before the run places another. */
  public Optional<Order> doubtful() {
    return first(Order::leavesDoubt);
  }

  public Optional<Order> first(Predicate<Order> wanted) {
    for (int i = 0; i < open.size(); i++) {
      if (wanted.test(open.get(i))) {
        return Optional.of(open.get(i));
      }
    }
    return Optional.empty();
  }

  /** Its open order of that number. */
  public @Nullable Order numbered(long number) {
    for (int i = 0; i < open.size(); i++) {
      if (open.get(i).number() == number) {
        return open.get(i);
      }
    }
    return null;
  }

  public List<Order> all(Predicate<Order> wanted) {
    // A backtest asks at each candle, and mostly for what is not there.
    return open.isEmpty() || first(wanted).isEmpty()
        ? List.of()
        : open.stream().filter(wanted).toList();
  }

  /** What those of its orders have yet to trade. */
  public BigDecimal remaining(Predicate<Order> which) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Order order : open) {
      sum = which.test(order) ? sum.add(order.remaining()) : sum;
    }
    return sum;
  }

  /** How much of the holding a new order may close. Exits reserve none of it. */
  public BigDecimal free() {
    return open.isEmpty()
        ? quantity().abs()
        : quantity()
            .abs()
            .subtract(
                remaining(
                    order ->
                        order.side() == holding.closingSide()
                            && order.purpose().effect() != Purpose.Effect.EXIT));
  }

  /** The value of one side's orders that add to it, beyond what closes the holding. */
  public BigDecimal adding(Side side) {
    BigDecimal value = BigDecimal.ZERO;
    for (Order order : open) {
      if (order.side() == side && order.purpose().effect() == Purpose.Effect.ADDS) {
        value =
            value.add(
                order
                    .remaining()
                    .subtract(holding.closedBy(side))
                    .max(BigDecimal.ZERO)
                    .multiply(order.price()));
      }
    }
    return value;
  }

  /**
   * The cash that its open orders tie up. The sides would undo each other, so the dearer counts.
   */
  public BigDecimal reserved(BigDecimal feeRate) {
    return open.isEmpty()
        ? BigDecimal.ZERO
        : adding(Side.BUY).max(adding(Side.SELL)).multiply(BigDecimal.ONE.add(feeRate));
  }

  public Position with(Holding changed) {
    return new Position(symbol, changed, open, protection, seen, missing, seat);
  }

  public Position with(Seen changed) {
    return new Position(symbol, holding, open, protection, changed, missing, seat);
  }

  public Position with(List<Order> orders) {
    return new Position(symbol, holding, orders, protection, seen, missing, seat);
  }

  public Position protectedBy(@Nullable Protection changed) {
    return new Position(symbol, holding, open, changed, seen, missing, seat);
  }

  /** The replies in that thread may end it. */
  public Position following(@Nullable String thread) {
    return new Position(
        symbol,
        holding,
        open,
        protection,
        seen,
        missing,
        new Seat(seat.tagged(), seat.leaving(), thread));
  }

  public Position lacking(BigDecimal quantity) {
    return new Position(symbol, holding, open, protection, seen, quantity, seat);
  }

  /**
   * Once nothing is held, or too little to sell. Its exits end, and so do the orders that belonged
   * to it.
   */
  public Position closed() {
    return ended(null).with(holding.closed());
  }

  /** A symbol that is removed gives up the orders that would add to it. */
  Position listed(boolean stays) {
    return new Position(
        symbol,
        holding,
        stays ? open : cancelling(Position::adds),
        protection,
        seen,
        missing,
        new Seat(seat.tagged(), !stays, seat.thread()));
  }

  private static boolean adds(Order order) {
    return order.purpose().effect() == Purpose.Effect.ADDS;
  }

  /** What the order has traded since it was last booked. */
  Fill news(Order order) {
    Order known = numbered(order.number());
    return known == null ? order.fill() : order.fill().since(known.fill());
  }

  Position book(Order order, Fill traded, BigDecimal cash) {
    if (seat.thread() != null && isFlat()) {
      // Its call is over, and a late reply must not end what begins here.
      return following(null).book(order, traded, cash);
    }
    List<Order> stillOpen = open;
    if (!open.isEmpty() || order.mayTrade()) {
      stillOpen = new ArrayList<>(open);
      stillOpen.removeIf(other -> other.number() == order.number());
      if (order.mayTrade()) {
        stillOpen.add(order);
        stillOpen.sort(Comparator.comparingLong(Order::number));
      }
    }
    Holding after = holding.after(order, traded, cash);
    Position booked =
        new Position(
            symbol, after, stillOpen, protection, seen, missing.min(after.quantity().abs()), seat);
    if (traded.quantity().signum() == 0) {
      return booked;
    }
    boolean ends = holding.entries() > 0 && after.quantity().signum() != quantity().signum();
    return (ends ? booked.ended(order) : booked).protectedAfter(order, traded);
  }

  private Position ended(@Nullable Order reversing) {
    if (open.isEmpty()
        && protection == null
        && seen.best().signum() == 0
        && missing.signum() == 0) {
      return this;
    }
    List<Order> orders =
        cancelling(
            order ->
                (reversing == null || order.number() != reversing.number())
                    && (order.purpose().exits() != null
                        || order.purpose().effect() != Purpose.Effect.ADDS));
    return new Position(
        symbol,
        holding,
        orders,
        null,
        seen.at(seen.price(), BigDecimal.ZERO),
        BigDecimal.ZERO,
        seat);
  }

  /** The holding has the fill already. */
  private Position protectedAfter(Order order, Fill traded) {
    Exits carried = order.purpose().exits();
    boolean firstOfOrder = traded.quantity().compareTo(order.fill().quantity()) == 0;
    if (carried != null && holding.entries() > 0 && (firstOfOrder || protection == null)) {
      return protectedBy(
          Protection.starting(
              carried,
              quantity(),
              holding.entry(),
              order.effectivePrice(),
              order.pricesFrom(order.timing().filledAt())));
    }
    if (protection == null) {
      return this;
    }
    if (order.side() != holding.closingSide()) {
      return protectedBy(protection.entered(quantity()));
    }
    if (order.purpose().effect() != Purpose.Effect.EXIT) {
      return this;
    }
    ExitReason reason = ExitReason.of(order.purpose().reason());
    return reason == ExitReason.TARGET
        ? protectedBy(protection.sold(traded.quantity()))
            .with(cancelling(other -> other.purpose().exits() != null))
        : protectedBy(protection.due(reason));
  }

  /** The desk cancels an order whose time is over. */
  private List<Order> cancelling(Predicate<Order> which) {
    return open.isEmpty()
        ? open
        : open.stream()
            .map(
                order ->
                    which.test(order)
                        ? order.with(order.timing().cancelledFrom(order.timing().decidedAt()))
                        : order)
            .toList();
  }
}
