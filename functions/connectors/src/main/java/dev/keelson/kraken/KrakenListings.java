package dev.keelson.kraken;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.MarketData.Listing;
import dev.keelson.client.OrderCapabilities;
import dev.keelson.client.Replies;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the entries of Kraken's list of pairs. */
final class KrakenListings {
  private static final Map<String, String> USUAL_NAMES = Map.of("XBT", "BTC", "XDG", "DOGE");

  /**
   * The statuses in which orders are sent. In {@code limit_only} and {@code reduce_only}, Kraken
   * itself refuses those that it does not take.
   */
  private static final Set<String> TAKING_ORDERS = Set.of("online", "limit_only", "reduce_only");

  private KrakenListings() {}

  static Optional<Symbol> symbol(JsonNode pair) {
    String[] names = pair.path("wsname").asText().split("/", -1);
    return names.length == 2
        ? Replies.symbol(names[0], names[1]).map(KrakenListings::usual)
        : Optional.empty();
  }

  static Symbol usual(Symbol symbol) {
    return new Symbol(
        USUAL_NAMES.getOrDefault(symbol.base(), symbol.base()),
        USUAL_NAMES.getOrDefault(symbol.quote(), symbol.quote()));
  }

  static String ownName(String asset) {
    return USUAL_NAMES.entrySet().stream()
        .filter(names -> names.getValue().equals(asset))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(asset);
  }

  static Listing listing(Symbol symbol, String code, JsonNode pair) {
    String status = pair.path("status").asText("online");
    return new Listing(
        symbol,
        Replies.text(pair.path("altname")),
        Replies.text(pair.path("quote")),
        rules(pair),
        code,
        Replies.text(pair.path("base")),
        new OrderCapabilities(
            TAKING_ORDERS.contains(status) ? null : Replies.text(pair.path("status")),
            BigDecimal.ZERO,
            BigDecimal.ZERO,
            BigDecimal.ONE,
            Integer.MAX_VALUE,
            false,
            true,
            null));
  }

  private static TradingRules rules(JsonNode pair) {
    BigDecimal tick =
        BigDecimal.ONE.movePointLeft(Replies.decimal(pair.path("pair_decimals")).intValue());
    return new TradingRules(
        BigDecimal.ONE.movePointLeft(Replies.decimal(pair.path("lot_decimals")).intValue()),
        tick.max(Replies.decimalOrZero(pair.path("tick_size"))),
        Replies.decimalOrZero(pair.path("ordermin")),
        Replies.decimalOrZero(pair.path("costmin")));
  }
}
