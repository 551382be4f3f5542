package dev.keelson.venue;

import dev.keelson.execution.ExchangeBroker;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One configured exchange. Any call may throw {@link ExchangeFailure}. */
public interface Exchange {
  List<Symbol> symbols();

  /** Whether it lists the symbol, if only as a halted market. */
  boolean trades(Symbol symbol);

  /**
   * Picks a symbol for a question about the account, for which any will do: the first that is still
   * listed, or one that a wildcard covers.
   */
  default Symbol anyOf(List<Symbol> symbols) {
    Symbol first = symbols.get(0);
    if (first.isAny()) {
      Symbol usual = new Symbol("BTC", first.quote());
      return trades(usual)
          ? usual
          : symbols().stream().filter(first::covers).findFirst().orElse(usual);
    }
    return symbols.size() == 1
        ? symbols.get(0)
        : symbols.stream().filter(this::trades).findFirst().orElse(symbols.get(0));
  }

  /** Why a listed market takes no new orders at present. */
  default Optional<String> halt(Symbol symbol) {
    return Optional.empty();
  }

  /** A view of the prices for one cycle or request. */
  Market market(Symbol symbol);

  /**
   * Views of many markets for the cycle of this time. It starts to fetch, side by side, that many
   * candles of each interval, and asks for all tickers at once. A market that fails or is not
   * listed throws when it is used, and disturbs no other.
   */
  default Map<Symbol, Market> markets(Map<Symbol, Map<Interval, Integer>> wanted, long time) {
    Map<Symbol, Market> markets = new HashMap<>();
    wanted.keySet().forEach(symbol -> markets.put(symbol, market(symbol)));
    return markets;
  }

  /** The share that a new account pays on a market order. */
  default BigDecimal usualFee() {
    return Terms.DEFAULT.fee();
  }

  /** Tries every right that a live run needs, without trading. */
  default KeyCheck check(Symbol symbol) {
    freeQuote(symbol);
    return new KeyCheck(List.of(), usualFee(), 0);
  }

  /** The market's trading rules, or nothing if the exchange has none. */
  Optional<TradingRules> rules(Symbol symbol);

  /** The free balance of the quote asset. */
  BigDecimal freeQuote(Symbol symbol);

  /** The free balance of the base asset. */
  BigDecimal freeBase(Symbol symbol);

  /**
   * A broker whose orders the exchange cannot accept after that time. Brokers that are made
   * together, for the same time, share their look-ups.
   */
  ExchangeBroker broker(Symbol symbol, Market market, long notAfter);
}
