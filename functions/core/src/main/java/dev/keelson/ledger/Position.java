package dev.keelson.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.Protection;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A view of an account's state in one symbol.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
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

  public @Nullable Symbol tag() {
    return seat.tagged() ? symbol : null;
  }

  public String key(String name) {
    return seat.tagged() ? name + "[" + symbol + "]" : name;
  }

  public boolean holdsPlace() {
    return holding.entries() > 0 || first(Position::adds).isPresent();
  }

  public boolean isFlat() {
    return holding.entries() == 0 && open.isEmpty();
  }

  public BigDecimal quantity() {
    return holding.quantity();
  }

  public boolean needsFollowing() {
    return !open.isEmpty() || protection != null || quantity().signum() < 0;
  }

  public boolean hasSameStake(@Nullable Position earlier) {
    return earlier != null
        && earlier.holding.equals(holding)
        && earlier.open.equals(open)
        && Objects.equals(earlier.protection, protection);
  }

  public ExitPlan exitPlan(TradingRules rules) {
    return protection == null
        ? ExitPlan.NONE
        : ExitPlan.of(protection, quantity(), holding.entry(), rules);
  }

  public Optional<Order> doubtful() {
    return first(Order::leavesDoubt);
  }

  public Optional<Order> first(Predicate<Order> wanted) {
    return open.stream().filter(wanted).findFirst();
  }

  public @Nullable Order numbered(long number) {
    return first(order -> order.number() == number).orElse(null);
  }

  public List<Order> all(Predicate<Order> wanted) {
    return open.stream().filter(wanted).toList();
  }

  public BigDecimal remaining(Predicate<Order> which) {
    return LedgerViews.state(this).unfilled(which);
  }

  public BigDecimal free() {
    return LedgerViews.state(this).unreservedQuantity();
  }

  public BigDecimal adding(Side side) {
    return LedgerViews.state(this).reservedCash(side, BigDecimal.ZERO);
  }

  public BigDecimal reserved(BigDecimal feeRate) {
    return LedgerViews.state(this).reservedCash(feeRate);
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

  public Position closed() {
    List<Order> orders = cancelling(order -> order.purpose().exits() != null || !order.isEntry());
    return new Position(
        symbol,
        holding.closed(),
        orders,
        null,
        seen.at(seen.price(), BigDecimal.ZERO),
        BigDecimal.ZERO,
        seat);
  }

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
