package dev.keelson.service;

import dev.keelson.market.Symbol;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.text.Suggestions;
import dev.keelson.venue.Exchange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Refuses symbols that an exchange does not trade. Each refusal names the field that gave the
 * symbol.
 */
public final class TradableSymbols {
  private TradableSymbols() {}

  /** Refuses a symbol that is not listed, or whose market is halted. */
  public static void requireTrading(
      Exchange exchange, List<Symbol> symbols, String field, long now) {
    if (symbols.size() > 1) {
      // This fetches all their listings in one request.
      exchange.markets(
          symbols.stream().collect(Collectors.toMap(symbol -> symbol, symbol -> Map.of())), now);
    }
    for (Symbol symbol : symbols) {
      requireListed(exchange, symbol, field);
      Optional<String> halt = exchange.halt(symbol);
      if (halt.isPresent()) {
        throw new InvalidDocument(field, Fault.Code.INVALID_VALUE, halt.get());
      }
    }
  }

  public static void requireListed(Exchange exchange, Symbol symbol, String field) {
    if (!exchange.trades(symbol)) {
      List<String> known = exchange.symbols().stream().map(Symbol::toString).toList();
      throw new InvalidDocument(
          field,
          Fault.Code.INVALID_VALUE,
          "this exchange does not trade "
              + symbol
              + Suggestions.didYouMean(symbol.toString(), known).orElse(""));
    }
  }
}
