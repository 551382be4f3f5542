package dev.keelson.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.http.Response;
import dev.keelson.listing.Query;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.service.TradableSymbols;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import dev.keelson.user.Permission;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/** An exchange's prices, as runs see them. */
@Singleton
final class MarketRoutes implements Routes {
  static final Type<Symbol> SYMBOL = Types.parsed(Symbol::parse);

  private static final int DEFAULT_CANDLES = 50;
  private static final int MAX_CANDLES = 20_000;

  private final Exchanges exchanges;
  private final Clock clock;

  MarketRoutes(Exchanges exchanges, Clock clock) {
    this.exchanges = exchanges;
    this.clock = clock;
  }

  @Override
  public List<Route> routes() {
    Access read = Access.with(Permission.EXCHANGE_LIVE_DATA_READ);
    return List.of(
        Route.of(
                "GET /exchange/configs/{id}/ticker",
                read,
                200,
                "Get a symbol's ticker.",
                this::ticker)
            .withQuery(List.of("symbol")),
        Route.of(
                "GET /exchange/configs/{id}/candles",
                read,
                200,
                "Get the latest closed candles, oldest first.",
                this::candles)
            .withQuery(List.of("symbol", "interval", "limit", "to")),
        Route.of(
            "GET /exchange/configs/{id}/symbols",
            read,
            200,
            "List the symbols.",
            call -> Response.ok(Map.of("symbols", exchanges.open(call.id()).symbols()))),
        Route.of(
            "GET /exchange/configs/{id}/intervals",
            read,
            200,
            "List the candle intervals.",
            this::intervals));
  }

  /** The market, or a fault at {@code symbol} if the exchange has none such. */
  static Market market(Exchange exchange, Symbol symbol) {
    TradableSymbols.requireListed(exchange, symbol, "symbol");
    return exchange.market(symbol);
  }

  /** Refuses the first that takes no orders. Their listings are asked for together. */
  private Response ticker(ApiCall call) {
    Exchange exchange = exchanges.open(call.id());
    Symbol symbol = call.query().get("symbol", SYMBOL);
    Market market = market(exchange, symbol);
    long now = clock.millis();
    ObjectNode ticker =
        Json.object().put("symbol", symbol.toString()).put("time", Times.format(now));
    for (TickerField field : TickerField.values()) {
      ticker.put(field.spelling(), plain(market.ticker(field, now)));
    }
    return Response.ok(ticker);
  }

  private Response candles(ApiCall call) {
    Exchange exchange = exchanges.open(call.id());
    Query query = call.query();
    Interval interval = query.get("interval", Types.oneOf(Interval.values()));
    int count = query.number("limit", DEFAULT_CANDLES, MAX_CANDLES);
    long to =
        Math.max(0, Math.min(clock.millis(), query.find("to", Types.TIME).orElse(Long.MAX_VALUE)));
    Candles candles =
        market(exchange, query.get("symbol", SYMBOL))
            .candles(interval, to, count)
            .window(to, count);
    ArrayNode rows = Json.array();
    for (int i = 0; i < candles.size(); i++) {
      rows.addObject()
          .put("time", Times.format(candles.openTime(i)))
          .put("open", plain(candles.open(i)))
          .put("high", plain(candles.high(i)))
          .put("low", plain(candles.low(i)))
          .put("close", plain(candles.close(i)))
          .put("volume", plain(candles.volume(i)));
    }
    return Response.ok(Map.of("candles", rows));
  }

  /** Every exchange has them all, since those that it lacks are built from finer ones. */
  private Response intervals(ApiCall call) {
    exchanges.open(call.id());
    return Response.ok(Map.of("intervals", List.of(Interval.values())));
  }

  private static String plain(double value) {
    return Decimals.plain(Decimals.of(value));
  }
}
