package dev.keelson.audit;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.SymbolState;
import dev.keelson.history.AccountHistory;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.simulation.SimulatedMarkets;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.universe.Portfolio;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** All that is known of the period of a run that is audited. */
record AuditData(
    Run run,
    AuditPeriod period,
    AccountHistory history,
    PastMarkets markets,
    Function<Symbol, Terms> termsBySymbol,
    PastMessages messages,
    CustomEndpoints answers)
    implements SimulatedMarkets {
  @Override
  public PastMarket market(Symbol symbol) {
    return markets.of(symbol);
  }

  @Override
  public Terms terms(Symbol symbol) {
    return termsBySymbol.apply(symbol);
  }

  @Override
  public Optional<String> whyUntradable(Symbol symbol, long time) {
    return markets.whyUntradable(symbol, time);
  }

  /** The interval of the candles in which the backtest trades. */
  Interval interval() {
    return markets.finest();
  }

  /**
   * The run's portfolio at that time. No history says which members calls had chosen then, so those
   * are the ones of the latest re-evaluation, and any that is not flat.
   */
  Portfolio portfolio(long time, List<SymbolState> evaluated) {
    Portfolio whole = history.at(time);
    if (!whole.universe().followsCalls()) {
      return whole;
    }
    Map<Symbol, SymbolState> chosen = new LinkedHashMap<>();
    evaluated.forEach(state -> chosen.put(state.symbol(), state));
    whole.account().symbols().stream()
        .filter(state -> !state.isFlat())
        .forEach(state -> chosen.putIfAbsent(state.symbol(), state));
    Portfolio portfolio = whole.withMembers(List.copyOf(chosen.keySet()), at(time)::instrument);
    // An order that was stored before format 3 does not name its call's thread.
    return portfolio.with(
        portfolio
            .account()
            .mapSymbols(
                state ->
                    state.callThread() != null
                        ? state
                        : state.withCallThread(
                            requireNonNull(chosen.get(state.symbol())).callThread())));
  }
}
