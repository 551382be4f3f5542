package dev.keelson.localstack;

import static dev.keelson.localstack.Trader.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.cli.Keelson;
import dev.keelson.cli.Terminal;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Race;
import dev.keelson.inbound.TelegramBot;
import dev.keelson.inbound.TelegramStore;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.DynamoTable;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The built archives on an emulator of AWS, whose schedule fires in real time. */
class LocalStackIT {
  /** It holds the logs of SAM, the emulator and the functions. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static Stack stack;
  private static Trader trader;
  private static Table table;

  /** Before each test and not before all, so that each is reported as skipped. */
  @BeforeEach
  void deploy() throws Exception {
    if (stack == null) {
      stack = Stack.deploy(folder);
      trader = Trader.of(stack);
      table = new DynamoTable(stack.dynamo(), stack.table(), Clock.systemUTC());
    }
  }

  @AfterAll
  static void undeploy() throws Exception {
    if (stack != null) {
      stack.close();
    }
  }

  @Test
  void theTableLetsOneRacingWriteWinAndHidesWhatHasExpired() {
    Item item = Item.of(new Key("test", "race"), 1, "");

    assertThat(Race.of(8, i -> table.put(item, Expect.ABSENT))).containsOnlyOnce(true);
    table.put(item.expiringAt(System.currentTimeMillis() - 1000), Expect.version(1));
    assertThat(table.get(item.key())).isEmpty();
  }

  @Test
  void aTickAndATelegramUpdateCauseOrdersAndTheRepeatersItemExpires() throws InterruptedException {
    String secret = connectBot();
    String scheduled = trader.start(Trader.EACH_MINUTE);
    String matcher =
        "{type: telegram-matcher, chatrooms: [-5], usernames: ['*'], " + Trader.ONE_BUY + "}";
    String listening =
        trader.start(
            Trader.ON_SIGNAL.formatted(
                "{type: repeater, context_id: r, duration: 1s, trigger: [" + matcher + "]}"));

    stack
        .anonymous()
        .with("x-telegram-bot-api-secret-token", secret)
        .post(
            "/webhooks/telegram",
            BotServer.post(-5, 1, "caller", "BUY", System.currentTimeMillis()))
        .ok();
    assertThat(trader.awaitOrders(listening, 1)).containsExactly("filled");

    // It is written to last 400 days, so the test brings its end forward.
    Key key = new Key("memory#" + listening, "0");
    await("the commit", () -> context(listening).toString().contains("tools.r."));
    Item memory = table.get(key).orElseThrow();
    assertThat(memory.expiresAt()).isAfter(Instant.now().plus(Duration.ofDays(400)));
    table.put(memory.expiringAt(System.currentTimeMillis() - 1000), Expect.ANYTHING);
    assertThat(context(listening).toString()).doesNotContain("tools.r.");

    assertThat(trader.awaitOrders(scheduled, 1)).containsOnly("filled");
    trader.root().post("/engine/runs/" + scheduled + "/stop", "").ok();
    if (stack.deletesSoon()) {
      await("the deletion", () -> !isStored(key));
    }
    assertThat(trader.root().get("/engine/runs/" + listening).ok().get("position").asDouble())
        .isPositive();
  }

  @Test
  void aSignalWakesARunOverTheBus() throws InterruptedException {
    String path = trader.signal("alerts");
    String run =
        trader.start(
            Trader.ON_SIGNAL.formatted(
                "{type: signal-matcher, signal: alerts, " + Trader.ONE_BUY + "}"));

    stack.anonymous().post(path, "BUY").ok();

    assertThat(trader.awaitOrders(run, 1)).containsExactly("filled");
  }

  @Test
  void theCheckFromOutsidePassesAndLeavesNoRun() {
    assumeTrue(stack.gateway().isPresent(), "there is no gateway");
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    Terminal terminal = new Terminal(out, out, false, Map.of("KEELSON_PASSWORD", stack.password()));

    int status = Keelson.run(terminal, "check", stack.gateway().get() + "/console/");

    assertThat(status).as(text.toString()).isZero();
    assertThat(trader.root().get("/engine/runs").ok().toString()).doesNotContain("check-");
  }

  /** A function may not call a bot on loopback, so the scout goes straight into the table. */
  private static String connectBot() {
    String secret = SecureTokens.token();
    URI nowhere = URI.create("https://bot.invalid");
    new TelegramStore(table, Clock.systemUTC())
        .setBot(
            new TelegramBot(
                "",
                nowhere,
                nowhere,
                "",
                SecureTokens.hashOf(secret),
                new TelegramBot.Profile(1, "bot", "Bot")));
    return secret;
  }

  private static JsonNode context(String run) {
    return trader.root().get("/engine/runs/" + run + "/context").ok();
  }

  private static boolean isStored(Key key) {
    Map<String, AttributeValue> attributes =
        Map.of("pk", AttributeValue.fromS(key.partition()), "sk", AttributeValue.fromS(key.sort()));
    return stack.dynamo().getItem(get -> get.tableName(stack.table()).key(attributes)).hasItem();
  }
}
