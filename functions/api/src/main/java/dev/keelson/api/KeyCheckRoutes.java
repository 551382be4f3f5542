package dev.keelson.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.exchange.ExchangeConfigs;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.http.Response;
import dev.keelson.market.Symbol;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.text.BadInput;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.user.Permission;
import dev.keelson.venue.Connectors;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import dev.keelson.venue.KeyCheck;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** Tries an exchange config's key, without trading. */
@Singleton
final class KeyCheckRoutes implements Routes {
  private final ExchangeConfigs configs;
  private final Exchanges exchanges;
  private final Connectors connectors;

  KeyCheckRoutes(ExchangeConfigs configs, Exchanges exchanges, Connectors connectors) {
    this.connectors = connectors;
    this.configs = configs;
    this.exchanges = exchanges;
  }

  @Override
  public List<Route> routes() {
    return List.of(
        Route.of(
                "POST /exchange/configs/{id}/check",
                Access.with(Permission.EXCHANGE_CONFIGS_WRITE),
                200,
                "Try every right that a live run needs, without trading.",
                this::check)
            .withQuery(List.of("symbol")));
  }

  private Response check(ApiCall call) {
    ExchangeConfig config = configs.directory().get(call.id()).value();
    if (config.type().equals(ExchangeConfig.DEMO)) {
      throw new BadInput("a demo exchange has no key to check");
    }
    connectors.of(config.type(), config.url()).client().backoffs().clearHost();
    Exchange exchange = exchanges.open(call.id());
    Symbol symbol = call.query().find("symbol", MarketRoutes.SYMBOL).orElseGet(() -> any(exchange));
    MarketRoutes.market(exchange, symbol);
    KeyCheck check = exchange.check(symbol);
    ObjectNode reply =
        Json.object()
            .put("ok", check.passed())
            .put("symbol", symbol.toString())
            .put("fee", Decimals.plain(check.fee()))
            .put("clock_skew_ms", check.skew());
    ArrayNode rights = reply.putArray("rights");
    for (KeyCheck.Trial trial : check.trials()) {
      ExchangeFailure failure = trial.failure();
      rights
          .addObject()
          .put("name", trial.right())
          .put("ok", failure == null)
          .put("error", failure == null ? null : failure.reason());
    }
    check.warnings().get().forEach(reply.putArray("warnings")::add);
    return Response.ok(reply);
  }

  private static Symbol any(Exchange exchange) {
    return Stream.of("BTC_USDT", "BTC_USD")
        .map(Symbol::parse)
        .filter(exchange::trades)
        .findFirst()
        .or(() -> exchange.symbols().stream().findFirst())
        .orElseThrow(() -> new BadInput("this exchange lists no market to try the key in"));
  }
}
