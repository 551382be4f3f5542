package dev.keelson.backup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.exchange.ExchangeConfigs;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Client;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Engine;
import dev.keelson.fixture.Store;
import dev.keelson.host.Host;
import dev.keelson.host.SimulatedClock;
import dev.keelson.secret.DataKey;
import dev.keelson.secret.FirstPassword;
import dev.keelson.secret.Secret;
import dev.keelson.secret.Vault;
import dev.keelson.storage.ScannableTable;
import dev.keelson.testkit.Project;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangedKeyTest {
  private static final String CUSTOM =
      Deployment.BUYER.replace(
          "{type: order-placer, side: buy, quantity: 0.01}",
          "{type: custom, url: 'https://example.com', secret: %s}");

  private final SimulatedClock clock = new SimulatedClock(Engine.NOON);
  private final ScannableTable table = Store.SQLITE.open(clock);

  private static Map<String, ?> kraken(String key) {
    return Map.of("type", "kraken", "key", key);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWarmFunctionTakesUpTheKeyOfAnImport(boolean readsFirst) throws IOException {
    Vault warm = new Vault(() -> DataKey.of(table, "the stack's key"));
    warm.seal("anything", "anyone");
    Import export = new Import(Project.file("infra/local/src/test/stored/format-1/export.jsonl"));
    String imported = export.dataKey(SampleInstallation.PASSWORD);
    export.into(table, imported, "the stack's key", clock.millis());

    try (Host host =
        new Host(table, clock, event -> true, warm, (FirstPassword) () -> Deployment.PASSWORD)) {
      Client root =
          new Client(host::invoke, "203.0.113.1", List.of(), Map.of())
              .logIn("admin", Deployment.PASSWORD);
      if (readsFirst) {
        assertThat(root.get("/exchange/configs").ok().findValuesAsText("secret"))
            .singleElement()
            .matches(mask -> mask.matches("\\*{8}[0-9a-f]{8}"));
      }
      String id =
          root.post("/exchange/configs", Map.of("name", "new", "scheme", kraken("new-key")))
              .createdId();

      Vault cold = new Vault(() -> imported);
      assertThat(host.bean(ExchangeConfigs.class).directory().get(id).value().openKey(cold))
          .map(Secret::value)
          .contains("new-key");
    }
  }

  @Test
  void aSecretWhoseKeyIsGoneIsShownAsSuchAndCanBeEnteredAgain() {
    try (BotServer bot = new BotServer();
        Deployment before = new Deployment(table, clock, "a key that is gone");
        Deployment after = new Deployment(table, clock, "the present key")) {
      Map<String, ?> scout = Map.of("token", BotServer.TOKEN, "url", bot.url());
      String exchange = "/exchange/configs/" + before.createExchange(kraken("lost"));
      String config = "/engine/configs/" + before.createConfig(CUSTOM.formatted("lost"));
      before.root.send("PUT", "/scouts/telegram", scout).ok();
      after.createExchange(kraken("sound"));
      Client root = after.root;

      assertThat(root.get("/exchange/configs").ok().findValuesAsText("key"))
          .hasSize(2)
          .containsOnlyOnce("********unreadable");
      assertThat(root.get("/scouts/telegram").ok().get("token").asText())
          .isEqualTo("********unreadable");
      JsonNode shown = root.get(config).ok().get("scheme");
      assertThat(root.patch(config, Map.of("scheme", shown)).faults())
          .containsExactly("outcomes[0].secret");
      assertThat(root.patch(config, Map.of("name", "other")).expect(409).toString())
          .contains("enter it again");

      root.patch(exchange, Map.of("scheme", kraken("found"))).ok();
      root.patch(config, Map.of("scheme", CUSTOM.formatted("found"))).ok();
      root.send("PUT", "/scouts/telegram", scout).ok();
      assertThat(List.of(exchange, config, "/scouts/telegram"))
          .noneMatch(path -> root.get(path).ok().toString().contains("unreadable"));
    }
  }
}
