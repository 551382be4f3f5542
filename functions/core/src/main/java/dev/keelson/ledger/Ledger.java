package dev.keelson.ledger;

import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * What one run holds, in exact decimals. The amounts include what its open orders have reserved.
 * The methods that name no symbol are about its first, which for most runs is the only one.
 *
 * @param quote the balance of the quote asset, which all its symbols share
 * @param orders how many the run has placed
 */
public record Ledger(BigDecimal quote, long orders, Marks marks, List<Position> positions) {
  private static final Symbol UNNAMED = new Symbol("BASE", "QUOTE");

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
        List.of(Position.flat(UNNAMED).with(Holding.of(base, entry, 0)).with(open)));
  }

  public static Ledger of(BigDecimal budget) {
    return of(budget, List.of(UNNAMED));
  }

  public static Ledger of(BigDecimal budget, List<Symbol> symbols) {
    Seat seat = symbols.size() == 1 && !symbols.get(0).isAny() ? Seat.FIRST : Seat.AMONG_OTHERS;
    return new Ledger(
        budget,
        0,
        Marks.startingWith(budget),
        symbols.stream().map(symbol -> Position.flat(symbol, seat)).toList());
  }

  /** Whether what it reports has to say which symbol it is about. */
  public boolean hasSeveralSymbols() {
    return positions.size() != 1 || positions.get(0).seat().tagged();
  }

  /** Whether its first symbol is a wildcard, so that the others come and go with calls. */
  public boolean takesGuests() {
    return positions.get(0).symbol().isAny();
  }

  /** Without those that have been removed. */
  public List<Symbol> symbols() {
    return positions.stream()
        .filter(position -> !position.seat().leaving())
        .map(Position::symbol)
        .toList();
  }

  /** As they were asked for: a wildcard without the markets that it has taken on. */
  public List<Symbol> lineup() {
    return takesGuests() ? List.of(positions.get(0).symbol()) : symbols();
  }

  /** The index of its position, or -1. */
  public int indexOf(Symbol symbol) {
    return positions.stream().map(Position::symbol).toList().indexOf(symbol);
  }

  /** With these symbols, in this order. After them come those of the others that are not flat. */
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

  /** Without the symbols that have been removed and are flat. */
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

  /** The orders that may still trade, in all its markets. */
  public List<Order> open() {
    return positions.stream().flatMap(position -> position.open().stream()).toList();
  }

  /** An order whose fate is in doubt. */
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

  /** Enters a new order, or the news about an open one, for the symbol that its origin names. */
  public Ledger book(Order order) {
    return book(
        positions.stream().map(Position::tag).toList().indexOf(order.origin().symbol()), order);
  }

  /** Enters a new order of the position at that index, or the news about an open one. */
  public Ledger book(int index, Order order) {
    Position position = positions.get(index);
    Fill traded = position.news(order);
    BigDecimal cash = traded.cash(order.side());
    return new Ledger(
        quote.add(cash),
        Math.max(orders, order.number()),
        marks.after(order, order.number() > orders),
        replaced(index, position.book(order, traded, cash)));
  }

  /** What a new order on this side may spend: the quote asset for a buy, the base for a sell. */
  public BigDecimal free(Side side, BigDecimal feeRate) {
    return side == Side.BUY ? unreserved(feeRate) : positions.get(0).free();
  }

  /** The balance that no open order has reserved. */
  public BigDecimal unreserved(BigDecimal feeRate) {
    BigDecimal free = quote;
    for (Position position : positions) {
      if (!position.open().isEmpty()) {
        free = free.subtract(position.reserved(feeRate));
      }
    }
    return free;
  }

  /** At the prices that it saw last. */
  public BigDecimal equity() {
    return equity(index -> positions.get(index).seen().price());
  }

  public BigDecimal equity(BigDecimal price) {
    return equity(index -> index == 0 ? price : positions.get(index).seen().price());
  }

  /** The price of a position is asked for by its index, and only if something is held. */
  public BigDecimal equity(IntFunction<BigDecimal> prices) {
    BigDecimal equity = quote;
    for (int i = 0; i < positions.size(); i++) {
      Holding holding = positions.get(i).holding();
      if (holding.quantity().signum() != 0) {
        equity =
            equity.add(holding.quantity().multiply(prices.apply(i))).subtract(holding.interest());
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
