package dev.keelson.ledger;

import dev.keelson.account.Account;
import dev.keelson.account.EquityMarks;
import dev.keelson.account.SymbolState;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * A view of a run's account. The methods that name no symbol are about its first position.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record Ledger(BigDecimal quote, long orders, Marks marks, List<Position> positions) {

  public Ledger(
      BigDecimal quote,
      BigDecimal base,
      BigDecimal entry,
      long orders,
      List<Order> open,
      Marks marks) {
    this(
        quote,
        orders,
        marks,
        List.of(Position.flat(Order.UNNAMED).with(Holding.of(base, entry, 0)).with(open)));
  }

  public static Ledger of(BigDecimal budget) {
    return of(budget, List.of(Order.UNNAMED));
  }

  public static Ledger of(BigDecimal budget, List<Symbol> symbols) {
    Seat seat = symbols.size() == 1 && !symbols.get(0).isAny() ? Seat.FIRST : Seat.AMONG_OTHERS;
    return new Ledger(
        budget,
        0,
        Marks.startingWith(budget),
        symbols.stream().map(symbol -> Position.flat(symbol, seat)).toList());
  }

  public boolean hasSeveralSymbols() {
    return positions.size() != 1 || positions.get(0).seat().tagged();
  }

  public boolean takesGuests() {
    return positions.get(0).symbol().isAny();
  }

  public List<Symbol> symbols() {
    return positions.stream()
        .filter(position -> !position.seat().leaving())
        .map(Position::symbol)
        .toList();
  }

  public List<Symbol> lineup() {
    return takesGuests() ? List.of(positions.get(0).symbol()) : symbols();
  }

  public int indexOf(Symbol symbol) {
    return positions.stream().map(Position::symbol).toList().indexOf(symbol);
  }

  public Ledger listing(List<Symbol> symbols) {
    Map<Symbol, Position> former = new LinkedHashMap<>();
    positions.forEach(position -> former.put(position.symbol(), position));
    List<Position> listed = new ArrayList<>();
    for (Symbol symbol : symbols) {
      Position known = former.remove(symbol);
      listed.add(known == null ? Position.flat(symbol, Seat.AMONG_OTHERS) : known.listed(true));
    }
    former.values().forEach(position -> listed.add(position.listed(false)));
    return new Ledger(quote, orders, marks, listed).withoutLeavers();
  }

  public Ledger withoutLeavers() {
    return new Ledger(
        quote,
        orders,
        marks,
        positions.stream()
            .filter(position -> !position.seat().leaving() || !position.isFlat())
            .toList());
  }

  public BigDecimal base() {
    return positions.get(0).quantity();
  }

  public BigDecimal entry() {
    return positions.get(0).holding().entry();
  }

  public List<Order> open() {
    return positions.stream().flatMap(position -> position.open().stream()).toList();
  }

  public Optional<Order> doubtful() {
    return positions.stream().flatMap(position -> position.doubtful().stream()).findFirst();
  }

  public boolean needsFollowing() {
    for (Position position : positions) {
      if (position.needsFollowing()) {
        return true;
      }
    }
    return false;
  }

  public Ledger book(Order order) {
    return book(
        positions.stream().map(Position::tag).toList().indexOf(order.origin().symbol()), order);
  }

  public Ledger book(int index, Order order) {
    Position position = positions.get(index);
    Order own = order.with(position.symbol());
    Order known = position.numbered(own.number());
    Account account = new Account(LedgerViews.account(this));
    if (known != null && known.status() == Order.Status.PENDING) {
      account.record(known.with(position.symbol()).with(Order.Status.UNKNOWN, known.fill()));
    }
    account.record(own);
    SymbolState state = account.of(position.symbol()).state();
    Position booked =
        LedgerViews.position(LedgerViews.member(position), state, position.seen().ambiguous());
    EquityMarks counted = account.marks();
    return new Ledger(
        account.cash(),
        account.orderCount(),
        new Marks(
            marks.high(),
            marks.equity(),
            marks.peakEquity(),
            marks.day(),
            marks.dayEquity(),
            counted.dayOrders(),
            marks.dayBeforeEquity()),
        replaced(index, booked));
  }

  public BigDecimal free(Side side, BigDecimal feeRate) {
    return side == Side.BUY ? unreserved(feeRate) : positions.get(0).free();
  }

  public BigDecimal unreserved(BigDecimal feeRate) {
    BigDecimal free = quote;
    for (Position position : positions) {
      if (!position.open().isEmpty()) {
        free = free.subtract(position.reserved(feeRate));
      }
    }
    return free;
  }

  public BigDecimal equity() {
    return equity(index -> positions.get(index).seen().price());
  }

  public BigDecimal equity(BigDecimal price) {
    return equity(index -> index == 0 ? price : positions.get(index).seen().price());
  }

  public BigDecimal equity(IntFunction<BigDecimal> prices) {
    BigDecimal equity = quote;
    for (int i = 0; i < positions.size(); i++) {
      Position position = positions.get(i);
      if (position.quantity().signum() != 0) {
        equity = equity.add(LedgerViews.state(position).value(prices.apply(i)));
      }
    }
    return equity;
  }

  public Ledger with(int index, Position changed) {
    return new Ledger(quote, orders, marks, replaced(index, changed));
  }

  public Ledger withPositions(List<Position> changed) {
    return new Ledger(quote, orders, marks, changed);
  }

  public Ledger with(Marks changed) {
    return new Ledger(quote, orders, changed, positions);
  }

  private List<Position> replaced(int index, Position changed) {
    if (positions.size() == 1) {
      return List.of(changed);
    }
    Position[] all = positions.toArray(new Position[0]);
    all[index] = changed;
    return List.of(all);
  }
}
