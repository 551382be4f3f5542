package dev.keelson.history;

import static java.math.BigDecimal.ZERO;

import dev.keelson.account.AccountState;
import dev.keelson.account.Instrument;
import dev.keelson.account.Pnl;
import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Terms;
import dev.keelson.listing.AllOrders;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads runs' histories from the table. */
@Singleton
public final class AccountHistories {
  private final RunRecords records;
  private final AdjustmentLog adjustments;
  private final Exchanges exchanges;

  AccountHistories(RunRecords records, AdjustmentLog adjustments, Exchanges exchanges) {
    this.records = records;
    this.adjustments = adjustments;
    this.exchanges = exchanges;
  }

  /** A run's history, under those terms of each symbol. */
  public AccountHistory of(Run run, Function<Symbol, Terms> terms) {
    return new AccountHistory(
        run,
        AllOrders.of(run, records),
        adjustments.of(run.id()),
        symbol -> Instrument.spot(symbol, terms.apply(symbol).rules()));
  }

  /**
   * The terms under which a run's cycles trade. Each symbol's rules are asked of the exchange once.
   */
  public Function<Symbol, Terms> terms(Run run) {
    Exchange exchange = exchanges.open(run.settings().exchange());
    Terms own = run.settings().terms();
    Map<Symbol, Terms> known = new HashMap<>();
    return wanted ->
        known.computeIfAbsent(
            wanted,
            symbol ->
                exchange.trades(symbol) ? exchange.rules(symbol).map(own::with).orElse(own) : own);
  }

  /**
   * A run's profit in parts, at the last prices that it saw.
   *
   * <p>A run from before format 3 has its earlier adjustments among its closed trades, and the
   * earlier fees of its open positions among their realized profit. Its history tells them apart.
   */
  public Pnl pnl(Run run) {
    AccountState stored = run.account();
    Pnl pnl = stored.pnl(SymbolState::lastPrice);
    if (!run.progress().pnlInferred() || stored.orderCount() > AllOrders.MAX_ORDERS) {
      return pnl;
    }
    List<AdjustmentLog.StoredEntry> corrections = adjustments.of(run.id());
    if (corrections.isEmpty()
        && stored.symbols().stream().allMatch(state -> state.position().direction() == 0)) {
      return pnl;
    }
    AccountHistory history =
        new AccountHistory(
            run,
            records.allOrders(run),
            corrections,
            symbol ->
                stored
                    .find(symbol)
                    .map(SymbolState::instrument)
                    .orElseGet(() -> run.settings().instrument(symbol)));
    Pnl rebuilt =
        history
            .at(Long.MAX_VALUE)
            .account()
            .pnl(state -> stored.find(state.symbol()).map(SymbolState::lastPrice).orElse(ZERO));
    return rebuilt.total().compareTo(pnl.total()) == 0 ? rebuilt : pnl;
  }
}
