package dev.keelson.ledger;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.Internal;
import dev.keelson.account.AccountState;
import dev.keelson.account.EquityMarks;
import dev.keelson.account.ExchangeFindings;
import dev.keelson.account.Instrument;
import dev.keelson.account.SymbolState;
import dev.keelson.market.Symbol;
import dev.keelson.universe.Member;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Converts between an account and the views of it that earlier releases offered.
 *
 * @deprecated only those views need it
 */
@Deprecated
@Internal
public final class LedgerViews {
  private LedgerViews() {}

  /** The view of a portfolio. A wildcard comes last, as a flat position. */
  public static Ledger ledger(Portfolio portfolio) {
    AccountState account = portfolio.account();
    List<Position> positions = new ArrayList<>();
    for (Member member : portfolio.universe().members()) {
      positions.add(
          position(
              member,
              account.of(member.symbol()),
              account.ambiguousCandles().getOrDefault(member.symbol(), 0)));
    }
    portfolio
        .universe()
        .callReader()
        .ifPresent(reader -> positions.add(Position.flat(reader.symbol(), Seat.AMONG_OTHERS)));
    EquityMarks marks = account.marks();
    return new Ledger(
        account.cash(),
        account.orderCount(),
        new Marks(
            positions.isEmpty() ? ZERO : positions.get(0).seen().best(),
            marks.equity(),
            marks.peakEquity(),
            marks.day(),
            marks.dayEquity(),
            marks.dayOrders(),
            marks.previousDayEquity()),
        List.copyOf(positions));
  }

  public static Position position(Member member, SymbolState state, int ambiguousCandles) {
    return new Position(
        member.symbol(),
        holding(state.position()),
        state.openOrders(),
        state.protection(),
        new Seen(state.lastPrice(), state.bestPrice(), state.polledUntil(), ambiguousCandles),
        state.shortfall(),
        new Seat(member.suffixed(), member.removed(), state.callThread()));
  }

  public static Holding holding(dev.keelson.account.Position position) {
    BigDecimal flow =
        position
            .realized()
            .netPnl()
            .subtract(position.entryFees())
            .add(position.unrealizedPnl(ZERO));
    dev.keelson.account.Position.Entry entry = position.lastEntry();
    return new Holding(
        position.quantity(),
        position.entryPrice(),
        position.ageCountsFrom(),
        position.entries(),
        entry == null ? null : new Holding.Latest(entry.cycle(), entry.price()),
        flow,
        position.interest());
  }

  /**
   * The portfolio behind a view. A wildcard among the positions makes its universe follow calls.
   */
  public static Portfolio portfolio(Ledger ledger) {
    List<Position> real =
        ledger.positions().stream().filter(position -> !position.symbol().isAny()).toList();
    Symbol wildcard =
        ledger.positions().stream()
            .map(Position::symbol)
            .filter(Symbol::isAny)
            .findFirst()
            .orElse(null);
    return new Portfolio(
        new Universe(real.stream().map(LedgerViews::member).toList(), wildcard),
        account(ledger.withPositions(real)));
  }

  /** The same for a run with that budget, whose ledger may have left its one symbol unnamed. */
  public static Portfolio portfolio(Ledger ledger, BigDecimal budget, Symbol unnamed) {
    Position first = ledger.positions().get(0);
    Portfolio portfolio =
        portfolio(
            first.symbol().equals(Order.UNNAMED)
                ? ledger.with(
                    0,
                    new Position(
                        unnamed,
                        first.holding(),
                        first.open(),
                        first.protection(),
                        first.seen(),
                        first.missing(),
                        first.seat()))
                : ledger);
    return portfolio.with(portfolio.account().withClosedPnlFrom(budget));
  }

  /** An account with a symbol for each of the ledger's positions. */
  public static AccountState account(Ledger ledger) {
    Map<Symbol, Integer> ambiguous = new LinkedHashMap<>();
    ledger
        .positions()
        .forEach(position -> ambiguous.put(position.symbol(), position.seen().ambiguous()));
    return new AccountState(
        ledger.quote(),
        ledger.orders(),
        ZERO,
        ZERO,
        marks(ledger.marks()),
        ledger.positions().stream().map(LedgerViews::state).toList(),
        ambiguous);
  }

  public static Member member(Position position) {
    return new Member(position.symbol(), position.seat().tagged(), position.seat().leaving());
  }

  public static SymbolState state(Position position) {
    Seen seen = position.seen();
    return new SymbolState(
        Instrument.spot(position.symbol(), requireNonNullElse(seen.rules(), TradingRules.NONE)),
        position(position.holding()),
        position.open().stream().map(order -> order.with(position.symbol())).toList(),
        position.protection(),
        ExchangeFindings.NONE.withShortfall(position.missing()),
        seen.price(),
        seen.best(),
        seen.until(),
        position.seat().thread());
  }

  static dev.keelson.account.Position position(Holding holding) {
    Holding.Latest latest = holding.latest();
    return dev.keelson.account.Position.carriedOver(
        holding.quantity(),
        holding.entry(),
        holding.openedAt(),
        holding.entries(),
        latest == null
            ? null
            : new dev.keelson.account.Position.Entry(latest.cycle(), latest.price()),
        holding.flow(),
        holding.interest());
  }

  static EquityMarks marks(Marks marks) {
    return new EquityMarks(
        marks.equity(),
        marks.peakEquity(),
        marks.day(),
        marks.dayEquity(),
        marks.dayOrders(),
        marks.dayBeforeEquity());
  }
}
