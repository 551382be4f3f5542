package dev.keelson.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.config.ConfigRef;
import dev.keelson.event.EventBus;
import dev.keelson.event.RunsDue;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.run.Controls;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.run.StoredRun;
import dev.keelson.storage.DynamoTable;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.Table;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Json;
import dev.keelson.universe.Portfolio;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpResponse;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;

/**
 * Loads the code of a first request while the function starts. Under SnapStart every copy of it
 * starts from one snapshot, so this uses objects of its own, fetches nothing and keeps nothing.
 */
final class Priming {
  private static final byte[] REPLY = "{\"Entries\": [{}]}".getBytes(UTF_8);
  private static final String CONFIG =
      """
      {"candle_interval": "1h",
       "tools": [{"type": "hma", "field": "close", "length": 4, "condition": {"type": "candle", "field": "close", "operator": "ne"}},
                 "close - sma(hl2, 2) != position"],
       "outcomes": [{"type": "order-placer", "side": "buy", "quantity": "0.001"}]}
      """;

  private Priming() {}

  static void engine() {
    Symbol symbol = new Symbol("BTC", "USD");
    Config config = ConfigReader.read(CONFIG);
    Scenario scenario =
        new Scenario(
            config,
            new DemoMarket(symbol).candles(Interval.H1, 0, 10),
            0,
            symbol,
            BigDecimal.valueOf(1000),
            Terms.DEFAULT);
    Backtest.run(scenario, Json::write);
    Settings settings =
        new Settings("", symbol, scenario.budget(), Settings.Mode.PAPER, Terms.DEFAULT, 0);
    Controls controls = new Controls("", new ConfigRef("", 1), Limits.NONE, null, true, 0);
    Item item =
        Runs.item(
            Run.starting(
                Scenario.RUN,
                settings,
                Portfolio.opening(settings.budget(), scenario.symbols(), settings::instrument),
                controls,
                config.schedule(),
                Bookmarks.NONE),
            1);
    StoredRun.read(item);
  }

  static void sdk() {
    Item item = Item.of(new Key("p", "s"), 1, new ConfigRef("", 1));
    item.as(ConfigRef.class);
    try (DynamoDbClient dynamo = offline(DynamoDbClient.builder()).build();
        EventBridgeClient events = offline(EventBridgeClient.builder()).build()) {
      Table table = new DynamoTable(dynamo, "priming", Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
      table.put(item, Expect.ABSENT);
      table.get(item.key());
      table.query(Range.all("p"));
      new EventBus(events, "priming")
          .publish(RunsDue.batches(0, List.of(new RunId("0".repeat(20)))));
    }
  }

  private static <B extends AwsClientBuilder<B, ?> & AwsSyncClientBuilder<B, ?>> B offline(
      B builder) {
    return builder
        .httpClient(new CannedReplies())
        .region(Region.EU_CENTRAL_1)
        .credentialsProvider(
            StaticCredentialsProvider.create(AwsBasicCredentials.create("priming", "priming")));
  }

  /** An HTTP client that answers without opening a connection. */
  private static final class CannedReplies implements SdkHttpClient, ExecutableHttpRequest {
    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
      return this;
    }

    @Override
    public HttpExecuteResponse call() {
      return HttpExecuteResponse.builder()
          .response(SdkHttpResponse.builder().statusCode(200).build())
          .responseBody(AbortableInputStream.create(new ByteArrayInputStream(REPLY)))
          .build();
    }

    @Override
    public void abort() {}

    @Override
    public void close() {}
  }
}
