package dev.keelson.venue;

import dev.keelson.execution.ExchangeBroker;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.text.BadInput;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** An exchange whose prices come from within the process, for any symbol. */
public record SimulatedExchange(Function<Symbol, Market> markets) implements Exchange {
  /** The made-up market. */
  public static final Exchange DEMO = new SimulatedExchange(DemoMarket::new);

  @Override
  public List<Symbol> symbols() {
    return Stream.of(
            "BTC_USD", "BTC_USDT", "DEMO_USD", "ETH_USDT", "LINK_USDT", "SOL_USDT", "XRP_USDT")
        .map(Symbol::parse)
        .toList();
  }

  @Override
  public boolean trades(Symbol symbol) {
    return true;
  }

  @Override
  public Market market(Symbol symbol) {
    return markets.apply(symbol);
  }

  @Override
  public Optional<TradingRules> rules(Symbol symbol) {
    return Optional.empty();
  }

  @Override
  public BigDecimal freeQuote(Symbol symbol) {
    throw paperOnly();
  }

  @Override
  public BigDecimal freeBase(Symbol symbol) {
    throw paperOnly();
  }

  @Override
  public ExchangeBroker broker(Symbol symbol, Market market, long notAfter) {
    throw paperOnly();
  }

  private static BadInput paperOnly() {
    return new InvalidDocument("mode", Fault.Code.CONFLICT, "a demo exchange has paper runs only");
  }
}
