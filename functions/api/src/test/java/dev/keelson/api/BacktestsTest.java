package dev.keelson.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.DeploymentTest;
import dev.keelson.fixture.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class BacktestsTest extends DeploymentTest {
  private static final String PATH = "/engine/backtests";
  private static final String CSV =
      "time,open,high,low,close\n2024-01-01 00:00,10,10,10,10\n2024-01-01 01:00,20,20,20,20\n";

  private static String gzipped(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream packed = new GZIPOutputStream(bytes)) {
      packed.write(text.getBytes(UTF_8));
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  @Test
  void takesATimeZoneAndASpread() {
    JsonNode order =
        root.post(
                PATH,
                Map.of(
                    "scheme",
                    Deployment.BUYER,
                    "candles",
                    CSV,
                    "time_zone",
                    "Asia/Kolkata",
                    "spread",
                    "0.01"))
            .ok()
            .at("/orders/0");

    assertThat(order.get("time").asText()).isEqualTo("2023-12-31T19:30:00Z");
    assertThat(order.get("price").asText()).isEqualTo("20.1");
  }

  @Test
  void namesWhatWasTestedAndExplainsAnExit() {
    String config =
        """
        candle_interval: 1h
        tools: [close == 10]
        outcomes: [{type: order-placer, side: buy, quantity: 1, exits: {stop: 10%}}]
        """;
    String candles = CSV + "2024-01-01 02:00,20,20,15,15\n";

    JsonNode result =
        root.post(PATH, Map.of("scheme", config, "candles", candles, "budget", 100)).ok();
    String exitedAt = result.at("/trades/0/exited_at").asText();
    JsonNode exit =
        root.post(PATH, Map.of("scheme", config, "candles", candles, "why", exitedAt))
            .ok()
            .at("/cycle/exits/0");

    assertThat(result.at("/tested/budget").asText()).isEqualTo("100");
    assertThat(result.at("/tested/to").asText()).isEqualTo("2024-01-01T03:00:00Z");
    assertThat(exit.get("level").asText()).isEqualTo("18");
    assertThat(exit.at("/set_by/time").asText()).isEqualTo("2024-01-01T01:00:00Z");
  }

  @Test
  void runsOnUploadedCandles() throws IOException {
    JsonNode result =
        root.post(PATH, Map.of("scheme", Deployment.BUYER, "candles", CSV, "budget", 100)).ok();

    assertThat(result.get("final_equity").asText()).isEqualTo("99.9996");
    assertThat(result.at("/chart/close"))
        .extracting(JsonNode::asDouble)
        .containsExactly(10.0, 20.0);
    assertThat(
            root.post(
                    PATH,
                    Map.of(
                        "config_id",
                        keelson.createConfig(Deployment.BUYER),
                        "candles_base64",
                        gzipped(CSV),
                        "budget",
                        100))
                .ok())
        .isEqualTo(result);
  }

  @Test
  void theLargestBacktestOnAnExchangeFitsIntoLambdasReply() {
    String tools =
        IntStream.range(2, 12)
            .mapToObj(
                "{type: sma, length: %d, condition: {type: constant, target: 0, operator: gt}}"
                    ::formatted)
            .collect(Collectors.joining(","));
    String config =
        "candle_interval: 1h\nevery: 2h\ntools: ["
            + tools
            + "]\noutcomes: [{type: order-placer, side: buy, quote_quantity: 0.77}]";
    Reply reply =
        root.post(
            PATH,
            Map.of(
                "scheme",
                config,
                "exchange_id",
                keelson.createExchange(Map.of("type", "demo")),
                "symbol",
                "BTC_USDT",
                "limit",
                20_000));

    assertThat(reply.ok().get("orders").size()).isGreaterThan(9900);
    assertThat(reply.payload().toString().length()).isLessThan(6_000_000);
  }

  @Test
  void whatIsPastTheLimitsIsRefused() throws IOException {
    String demo = keelson.createExchange(Map.of("type", "demo"));

    assertThat(root.post(PATH, Map.of()).faults()).containsExactly("scheme", "candles");
    assertThat(root.post(PATH, Map.of("scheme", Deployment.BUYER, "candles", "nonsense")).faults())
        .containsExactly("candles");
    assertThat(
            root.post(
                    PATH,
                    Map.of(
                        "scheme",
                        Deployment.BUYER,
                        "candles_base64",
                        gzipped("\n".repeat(17 << 20))))
                .expect(400)
                .toString())
        .contains("16 MB");
    assertThat(
            root.post(
                    PATH,
                    Map.of(
                        "scheme",
                        Deployment.BUYER,
                        "exchange_id",
                        demo,
                        "symbol",
                        "A_B",
                        "limit",
                        20_000,
                        "budget",
                        "1000000000"))
                .expect(400)
                .toString())
        .contains("more than 10000 orders");
    root.post(PATH, Map.of("scheme", Deployment.BUYER, "candles", "x".repeat(4500 * 1024)))
        .expect(413);
  }

  @Test
  void takesCostsAsPercentagesAndWarnsOfAnUnlikelyFee() {
    JsonNode result =
        root.post(
                PATH,
                Map.of("scheme", Deployment.BUYER, "candles", CSV, "fee", "10%", "slippage", "1%"))
            .ok();

    assertThat(result.at("/orders/0/price").asText()).isEqualTo("20.2");
    assertThat(result.at("/orders/0/fee").asText()).isEqualTo("0.0202");
    assertThat(result.get("warnings").toString()).contains("the fee is 10% of each order");
  }

  @Test
  void aTableOfSeveralMarketsIsAPortfolioAndWarnsAsOnTheCommandLine() {
    String table =
        """
        time,ticker,close,split
        2024-01-01 00:00,AAA,40,1
        2024-01-01 00:00,BBB,7,1
        2024-01-01 01:00,AAA,20,2
        2024-01-01 01:00,BBB,8,1
        """;
    String scheme = "symbols: [AAA_EUR, BBB_EUR, CCC_EUR]\n" + Deployment.BUYER;
    JsonNode result = root.post(PATH, Map.of("scheme", scheme, "candles", table)).ok();

    assertThat(result.get("orders").findValuesAsText("symbol")).containsOnly("AAA_EUR", "BBB_EUR");
    assertThat(result.get("warnings").toString())
        .contains("no highs or lows", "split: 2 for 1", "not tested: CCC_EUR");
    assertThat(
            root.post(PATH, Map.of("scheme", scheme, "candles", table, "symbol", "BBB_EUR"))
                .ok()
                .get("orders")
                .findValuesAsText("price"))
        .containsOnly("8");
  }

  @Test
  void aZipFileGivesTheConfigsIntervalAndTheRulesBesideIt() throws IOException {
    Map<String, String> files =
        Map.of(
            "AAA_USD-1h.csv", CSV,
            "AAA_USD-1d.csv", "2024-01-01,5,5,5,5\n2024-01-02,5,5,5,5",
            "AAA_USD-1h.rules.json",
                "{\"step\": 0.003, \"tick\": 0, \"min_quantity\": 0, \"min_order\": 0}");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    String upload = Base64.getEncoder().encodeToString(bytes.toByteArray());
    JsonNode order =
        root.post(PATH, Map.of("scheme", Deployment.BUYER, "candles_base64", upload))
            .ok()
            .at("/orders/0");

    assertThat(order.get("price").asText()).isEqualTo("20");
    assertThat(order.get("quantity").asText()).isEqualTo("0.009");
  }
}
