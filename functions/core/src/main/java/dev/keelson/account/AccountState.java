package dev.keelson.account;

import static java.math.BigDecimal.ZERO;

import dev.keelson.ledger.Order;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * An account at one moment, as it is stored and shown.
 *
 * @param cash the balance of the quote asset, including what open orders reserve
 * @param orderCount how many orders the run has placed
 * @param closedPnl the profit of all closed trades
 * @param adjustments the value of all that was moved into the run, less what was moved out
 * @param ambiguousCandles how many simulated candles reached both a stop and a target, by symbol
 */
public record AccountState(
    BigDecimal cash,
    long orderCount,
    BigDecimal closedPnl,
    BigDecimal adjustments,
    EquityMarks marks,
    List<SymbolState> symbols,
    Map<Symbol, Integer> ambiguousCandles) {
  public static AccountState opening(BigDecimal budget, List<Instrument> instruments) {
    return new AccountState(
        budget,
        0,
        ZERO,
        ZERO,
        EquityMarks.startingWith(budget),
        instruments.stream().map(SymbolState::flat).toList(),
        Map.of());
  }

  public Optional<SymbolState> find(Symbol symbol) {
    return symbols.stream().filter(state -> state.symbol().equals(symbol)).findFirst();
  }

  /** The state of a symbol that the account must have. */
  public SymbolState of(Symbol symbol) {
    return find(symbol).orElseThrow();
  }

  /** The orders that may still trade, in all symbols. */
  public List<Order> openOrders() {
    return symbols.stream().flatMap(state -> state.openOrders().stream()).toList();
  }

  /** An order that leaves a position in doubt. */
  public Optional<Order> orderInDoubt() {
    return openOrders().stream().filter(Order::leavesDoubt).findFirst();
  }

  public boolean needsPolling() {
    return symbols.stream().anyMatch(SymbolState::needsPolling);
  }

  /** The cash that no open order reserves. */
  public BigDecimal unreservedCash(BigDecimal feeRate) {
    return symbols.stream()
        .map(state -> state.reservedCash(feeRate))
        .reduce(cash, BigDecimal::subtract);
  }

  /** The equity at the last prices that the run saw. */
  public BigDecimal equity() {
    return equity(SymbolState::lastPrice);
  }

  /** The equity at those prices. A price is asked for only where something is held. */
  public BigDecimal equity(Function<SymbolState, BigDecimal> prices) {
    return symbols.stream()
        .filter(state -> state.position().direction() != 0)
        .map(state -> state.value(prices.apply(state)))
        .reduce(cash, BigDecimal::add);
  }

  /** The profit in parts, at those prices. A price is asked for only where something is held. */
  public Pnl pnl(Function<SymbolState, BigDecimal> prices) {
    return symbols.stream()
        .filter(state -> state.position().direction() != 0)
        .map(state -> state.position().openPnl(prices.apply(state)))
        .reduce(new Pnl(closedPnl, ZERO, ZERO, ZERO, adjustments), Pnl::plus);
  }

  /**
   * The account with its closed profit inferred from its budget, for one whose trades are not
   * known.
   */
  public AccountState withClosedPnlFrom(BigDecimal budget) {
    BigDecimal unexplained =
        equity().subtract(budget).subtract(pnl(SymbolState::lastPrice).total());
    return new AccountState(
        cash,
        orderCount,
        closedPnl.add(unexplained),
        adjustments,
        marks,
        symbols,
        ambiguousCandles);
  }

  /** A copy with each symbol's state changed, for an evaluation that must not touch the run. */
  public AccountState mapSymbols(UnaryOperator<SymbolState> change) {
    return new AccountState(
        cash,
        orderCount,
        closedPnl,
        adjustments,
        marks,
        symbols.stream().map(change).toList(),
        ambiguousCandles);
  }

  /**
   * The account with exactly these symbols, in this order. New ones start flat. Those that go must
   * be flat, and any dust that they leave behind counts as moved out of the run.
   */
  public AccountState withSymbols(List<Symbol> wanted, Function<Symbol, Instrument> instruments) {
    Map<Symbol, SymbolState> former = new HashMap<>();
    symbols.forEach(state -> former.put(state.symbol(), state));
    List<SymbolState> kept = new ArrayList<>();
    for (Symbol symbol : wanted) {
      SymbolState known = former.remove(symbol);
      kept.add(known != null ? known : SymbolState.flat(instruments.apply(symbol)));
    }
    BigDecimal moved = adjustments;
    for (SymbolState gone : former.values()) {
      if (!gone.isFlat()) {
        throw new IllegalArgumentException(gone.symbol() + " still has a position or an order");
      }
      // Its PnL at a price of zero is its cost and its fees.
      moved = moved.add(gone.position().openPnl(ZERO).total()).add(gone.position().interest());
    }
    return new AccountState(
        cash, orderCount, closedPnl, moved, marks, List.copyOf(kept), ambiguousCandles);
  }
}
