package dev.keelson.run;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.account.AccountState;
import dev.keelson.account.EquityMarks;
import dev.keelson.account.ExchangeFindings;
import dev.keelson.account.Instrument;
import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import dev.keelson.universe.Member;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run's universe and account, as they are stored in the run's item. */
record StoredPortfolio(
    @Nullable Symbol wildcard,
    BigDecimal cash,
    long orderCount,
    BigDecimal closedPnl,
    BigDecimal adjustments,
    StoredMarks marks,
    List<StoredSymbol> symbols,
    @Nullable Map<String, Integer> ambiguousCandles) {
  record StoredMarks(
      BigDecimal equity,
      BigDecimal peakEquity,
      long day,
      BigDecimal dayEquity,
      int dayOrders,
      BigDecimal dayBeforeEquity) {}

  /**
   * A member, and the account's state in it. What a flat symbol does not need is left out.
   *
   * @param market the instrument's type
   * @param rules the exchange's, by which an open position is shown and settled without asking it
   */
  record StoredSymbol(
      Symbol symbol,
      boolean suffixed,
      boolean removed,
      Instrument.Type market,
      @Nullable TradingRules rules,
      @Nullable StoredPosition position,
      List<StoredOrder> orders,
      @Nullable Protection protection,
      BigDecimal shortfall,
      @Nullable BigDecimal accountShortfall,
      @Nullable BigDecimal priorShortfall,
      @Nullable BigDecimal refusedTarget,
      BigDecimal lastPrice,
      BigDecimal bestPrice,
      long polledUntil,
      @Nullable String callThread) {}

  record StoredPosition(
      BigDecimal quantity,
      BigDecimal entryPrice,
      long openedAt,
      int entries,
      @Nullable StoredEntry lastEntry,
      BigDecimal cost,
      BigDecimal entryFees,
      StoredRealized realized,
      BigDecimal interest) {}

  record StoredEntry(long cycle, BigDecimal price) {}

  record StoredRealized(
      BigDecimal quantity, BigDecimal exitValue, BigDecimal grossPnl, BigDecimal fees) {}

  static StoredPortfolio of(Portfolio portfolio) {
    AccountState account = portfolio.account();
    EquityMarks marks = account.marks();
    List<Member> members = portfolio.universe().members();
    Map<String, Integer> ambiguous = new TreeMap<>();
    account.ambiguousCandles().forEach((symbol, count) -> ambiguous.put(symbol.toString(), count));
    return new StoredPortfolio(
        portfolio.universe().wildcard(),
        account.cash(),
        account.orderCount(),
        account.closedPnl(),
        account.adjustments(),
        new StoredMarks(
            marks.equity(),
            marks.peakEquity(),
            marks.day(),
            marks.dayEquity(),
            marks.dayOrders(),
            marks.previousDayEquity()),
        IntStream.range(0, members.size())
            .mapToObj(i -> of(members.get(i), account.symbols().get(i)))
            .toList(),
        ambiguous.isEmpty() ? null : ambiguous);
  }

  Portfolio toPortfolio(Settings settings) {
    Map<Symbol, Integer> ambiguous = new LinkedHashMap<>();
    if (ambiguousCandles != null) {
      ambiguousCandles.forEach((symbol, count) -> ambiguous.put(Symbol.parseOrAny(symbol), count));
    }
    return new Portfolio(
        new Universe(
            symbols.stream()
                .map(each -> new Member(each.symbol(), each.suffixed(), each.removed()))
                .toList(),
            wildcard),
        new AccountState(
            cash,
            orderCount,
            closedPnl,
            adjustments,
            new EquityMarks(
                marks.equity(),
                marks.peakEquity(),
                marks.day(),
                marks.dayEquity(),
                marks.dayOrders(),
                marks.dayBeforeEquity()),
            symbols.stream().map(each -> toState(each, settings)).toList(),
            ambiguous));
  }

  private static StoredSymbol of(Member member, SymbolState state) {
    return new StoredSymbol(
        member.symbol(),
        member.suffixed(),
        member.removed(),
        state.instrument().type(),
        state.isFlat() && state.position().direction() == 0 ? null : state.instrument().rules(),
        state.position().equals(Position.FLAT) ? null : of(state.position()),
        state.openOrders().stream().map(StoredOrder::of).toList(),
        state.protection(),
        state.shortfall(),
        unlessZero(state.findings().accountShortfall()),
        unlessZero(state.findings().priorShortfall()),
        state.findings().refusedTarget(),
        state.lastPrice(),
        state.bestPrice(),
        state.polledUntil(),
        state.callThread());
  }

  private static StoredPosition of(Position position) {
    Position.Entry entry = position.lastEntry();
    Position.Realized realized = position.realized();
    return new StoredPosition(
        position.quantity(),
        position.entryPrice(),
        position.openedAt(),
        position.entries(),
        entry == null ? null : new StoredEntry(entry.cycle(), entry.price()),
        position.cost(),
        position.entryFees(),
        new StoredRealized(
            realized.quantity(), realized.exitValue(), realized.grossPnl(), realized.fees()),
        position.interest());
  }

  private static @Nullable BigDecimal unlessZero(BigDecimal quantity) {
    return quantity.signum() == 0 ? null : quantity;
  }

  private static SymbolState toState(StoredSymbol stored, Settings settings) {
    StoredPosition position = stored.position();
    return new SymbolState(
        new Instrument(
            stored.symbol(),
            stored.market(),
            requireNonNullElse(stored.rules(), settings.terms().rules())),
        position == null ? Position.FLAT : toPosition(position),
        stored.orders().stream().map(order -> order.toOrder(stored.symbol())).toList(),
        stored.protection(),
        new ExchangeFindings(
            stored.shortfall(),
            requireNonNullElse(stored.accountShortfall(), BigDecimal.ZERO),
            requireNonNullElse(stored.priorShortfall(), BigDecimal.ZERO),
            stored.refusedTarget()),
        stored.lastPrice(),
        stored.bestPrice(),
        stored.polledUntil(),
        stored.callThread());
  }

  private static Position toPosition(StoredPosition stored) {
    StoredEntry entry = stored.lastEntry();
    StoredRealized realized = stored.realized();
    return new Position(
        stored.quantity(),
        stored.entryPrice(),
        stored.openedAt(),
        stored.entries(),
        entry == null ? null : new Position.Entry(entry.cycle(), entry.price()),
        stored.cost(),
        stored.entryFees(),
        new Position.Realized(
            realized.quantity(), realized.exitValue(), realized.grossPnl(), realized.fees()),
        stored.interest());
  }
}
