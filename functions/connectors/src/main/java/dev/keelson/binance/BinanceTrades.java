package dev.keelson.binance;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.Backoffs.RequestKind;
import dev.keelson.client.MarketData;
import dev.keelson.client.Replies;
import dev.keelson.ledger.Fill;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knowm.xchange.binance.BinanceAuthenticated;

/**
 * Fetches an account's trades in one market. Only the trades state the fees, and the orders do not.
 */
record BinanceTrades(BinanceSession session, MarketData.Listing listing) {
  private static final int PAGE = 1000;

  /**
   * Returns the sum of an order's trades. The first request passes an id of 0, since without one
   * Binance gives the latest page.
   */
  Fill of(long orderId) {
    Fill total = Fill.NONE;
    for (long fromId = 0; ; ) {
      JsonNode page = page(orderId, fromId, null, null);
      total =
          page.valueStream()
              .filter(trade -> trade.path("orderId").asLong() == orderId)
              .map(this::fill)
              .reduce(total, Fill::plus);
      if (page.size() < PAGE) {
        return total;
      }
      fromId = page.get(page.size() - 1).path("id").asLong() + 1;
    }
  }

  /** Returns the trades between two times on Binance's clock. */
  List<JsonNode> between(long from, long to) {
    JsonNode page = page(null, null, from, to);
    if (page.size() == PAGE) {
      throw Replies.tooManyTrades();
    }
    return page.valueStream().toList();
  }

  Fill fill(JsonNode trade) {
    BigDecimal quantity = Replies.decimal(trade.path("qty"));
    BigDecimal value =
        trade.has("quoteQty")
            ? Replies.decimal(trade.get("quoteQty"))
            : quantity.multiply(Replies.decimal(trade.path("price")));
    BigDecimal fee = Replies.decimalOrZero(trade.path("commission"));
    String asset = trade.path("commissionAsset").asText();
    if (fee.signum() == 0 || asset.equals(listing.symbol().quote())) {
      return Fill.of(quantity, value, fee);
    }
    boolean inBase = asset.equals(listing.symbol().base());
    return new Fill(
        quantity,
        value,
        BigDecimal.ZERO,
        inBase ? fee : BigDecimal.ZERO,
        inBase ? Map.of() : Map.of(asset, fee));
  }

  private JsonNode page(
      @Nullable Long orderId, @Nullable Long fromId, @Nullable Long from, @Nullable Long to) {
    return Replies.list(
        session.call(
            RequestKind.QUERY,
            BinanceAuthenticated.class,
            (api, time, key, signature) ->
                api.myTrades(
                    listing.name(),
                    orderId,
                    from,
                    to,
                    fromId,
                    PAGE,
                    null,
                    () -> time,
                    key,
                    signature)));
  }
}
