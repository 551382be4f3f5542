package dev.keelson.venue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.simulator.Book;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import java.math.BigDecimal;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the simulator to Binance's documents on fees in BNB and on {@code cancelReplace}. */
class BinanceRulesTest {
  private static final String STOP =
      "symbol=BTCUSDT&side=SELL&type=STOP_LOSS&quantity=1&stopPrice=";

  private final Simulator exchange = Simulator.of("binance", Clock.systemUTC());

  @AfterEach
  void stop() {
    exchange.close();
  }

  @ParameterizedTest
  @CsvSource({"5, BNB, 4.995, 1003000", "10, USDT, 0, 1005994"})
  void aSaleOfBnbPaysInBnbWhileEnoughIsLeft(String sold, String feeAsset, String bnb, String usdt) {
    exchange.feesInBnb = true;
    Pair pair = exchange.list("BNB_USDT", "600");

    Book.Entry sale = exchange.sellOnSite(pair, sold);
    assertThat(sale.trades.get(0).feeAsset()).isEqualTo(feeAsset);
    assertThat(exchange.balances.get("BNB")).isEqualByComparingTo(bnb);
    assertThat(exchange.balances.get("USDT")).isEqualByComparingTo(usdt);
  }

  @ParameterizedTest
  @CsvSource({"29500, 200, 29500", "26000, 400, 29000", "30500, 409, "})
  void cancelReplaceChecksTheFiltersBeforeTheCancelAndThePriceAfterIt(
      String wanted, int status, BigDecimal resting) throws Exception {
    exchange.balances.put("BTC", BigDecimal.ONE);
    exchange.btc.band("0.9", "1.1");
    post("order", STOP + "29000");

    assertThat(
            post(
                "order/cancelReplace",
                STOP + wanted + "&cancelReplaceMode=STOP_ON_FAILURE&cancelOrderId=1"))
        .isEqualTo(status);
    assertThat(
            exchange.open(exchange.btc).stream().map(order -> order.stop).findFirst().orElse(null))
        .isEqualTo(resting);
  }

  private int post(String path, String parameters) throws Exception {
    String query = parameters + "&timestamp=" + System.currentTimeMillis() + "&recvWindow=60000";
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(Simulator.SECRET.getBytes(UTF_8), "HmacSHA256"));
    String signature = HexFormat.of().formatHex(mac.doFinal(query.getBytes(UTF_8)));
    HttpRequest request =
        HttpRequest.newBuilder(
                exchange.url().resolve("/api/v3/" + path + "?" + query + "&signature=" + signature))
            .header("X-MBX-APIKEY", Simulator.KEY)
            .POST(HttpRequest.BodyPublishers.noBody())
            .build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }
}
