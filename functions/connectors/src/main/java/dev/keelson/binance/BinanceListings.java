package dev.keelson.binance;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.MarketData.Listing;
import dev.keelson.client.OrderCapabilities;
import dev.keelson.client.PriceBand;
import dev.keelson.client.Replies;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the entries of Binance's list of symbols. */
final class BinanceListings {
  private static final String LOTS = "(MARKET_)?LOT_SIZE";
  private static final String BANDS = "PERCENT_PRICE(_BY_SIDE)?";

  /** Binance values a market order at a recent average, which in a fall lies above the price. */
  private static final BigDecimal MARKET_VALUE_MARGIN = new BigDecimal("1.25");

  private BinanceListings() {}

  static Optional<Symbol> symbol(JsonNode entry) {
    return Replies.symbol(entry.path("baseAsset").asText(), entry.path("quoteAsset").asText());
  }

  static boolean isTrading(JsonNode entry) {
    return entry.path("status").asText().equals("TRADING");
  }

  static Listing listing(Symbol symbol, JsonNode entry) {
    String name = Replies.text(entry.path("symbol"));
    return new Listing(
        symbol, name, symbol.quote(), rules(entry), name, symbol.base(), capabilities(entry));
  }

  /**
   * Reads a symbol's trading rules. Where market orders have a filter of their own, the stricter
   * filter applies to all orders.
   */
  private static TradingRules rules(JsonNode entry) {
    return new TradingRules(
        largest(values(entry, LOTS, "stepSize")).max(TradingRules.NONE.step()),
        largest(values(entry, "PRICE_FILTER", "tickSize")),
        largest(values(entry, LOTS, "minQty")),
        largest(values(entry, "(MIN_)?NOTIONAL", "minNotional")));
  }

  private static OrderCapabilities capabilities(JsonNode entry) {
    boolean hasStops =
        entry.path("orderTypes").valueStream().anyMatch(type -> type.asText().equals("STOP_LOSS"));
    boolean capsValue =
        filters(entry, "NOTIONAL")
            .allMatch(filter -> filter.path("applyMaxToMarket").asBoolean(true));
    int maxStops =
        values(entry, "MAX_NUM_ALGO_ORDERS", "maxNumAlgoOrders")
            .map(BigDecimal::intValue)
            .findFirst()
            .orElse(Integer.MAX_VALUE);
    return new OrderCapabilities(
        isTrading(entry) ? null : Replies.text(entry.path("status")),
        smallest(values(entry, LOTS, "maxQty")),
        capsValue ? smallest(values(entry, "NOTIONAL", "maxNotional")) : BigDecimal.ZERO,
        MARKET_VALUE_MARGIN,
        hasStops ? maxStops : 0,
        hasStops && entry.path("ocoAllowed").asBoolean(),
        false,
        priceBand(entry));
  }

  /** Reads the band by side, or the older filter that has one band for both sides. */
  private static @Nullable PriceBand priceBand(JsonNode entry) {
    return filters(entry, BANDS).findAny().isEmpty()
        ? null
        : new PriceBand(range(entry, "bid"), range(entry, "ask"));
  }

  private static PriceBand.Range range(JsonNode entry, String side) {
    Function<String, Stream<BigDecimal>> multipliers =
        end ->
            Stream.of(side + "Multiplier" + end, "multiplier" + end)
                .flatMap(field -> values(entry, BANDS, field));
    return new PriceBand.Range(
        largest(multipliers.apply("Down")), smallest(multipliers.apply("Up")));
  }

  private static Stream<JsonNode> filters(JsonNode entry, String types) {
    return entry
        .path("filters")
        .valueStream()
        .filter(filter -> filter.path("filterType").asText().matches(types));
  }

  /** Returns a field's values from the matching filters, without zeros, which switch a rule off. */
  private static Stream<BigDecimal> values(JsonNode entry, String types, String field) {
    return filters(entry, types)
        .map(filter -> Replies.decimalOrZero(filter.path(field)))
        .filter(value -> value.signum() > 0);
  }

  private static BigDecimal largest(Stream<BigDecimal> values) {
    return values.reduce(BigDecimal::max).orElse(BigDecimal.ZERO);
  }

  private static BigDecimal smallest(Stream<BigDecimal> values) {
    return values.reduce(BigDecimal::min).orElse(BigDecimal.ZERO);
  }
}
