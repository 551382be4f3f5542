package dev.keelson.backup;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.config.ConfigSecrets;
import dev.keelson.config.ConfigVersions;
import dev.keelson.config.Configs;
import dev.keelson.exchange.ExchangeConfigs;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Client;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Store;
import dev.keelson.host.SimulatedClock;
import dev.keelson.inbound.TelegramStore;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.Waker;
import dev.keelson.secret.DataKey;
import dev.keelson.secret.Secret;
import dev.keelson.secret.Vault;
import dev.keelson.serve.Installation;
import dev.keelson.simulator.Simulator;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.ScannableTable;
import dev.keelson.strategy.Cause;
import dev.keelson.testkit.Project;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import dev.keelson.webhook.TelegramUpdates;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that an earlier build wrote must open whole. These folders are never written again. */
class StoredDataTest {
  private final SimulatedClock clock = new SimulatedClock(NOON + Times.HOUR + Times.MINUTE);

  private static Path stored(String format, String file) {
    return Project.file("infra/local/src/test/stored/" + format + "/" + file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2", "format-3"})
  void aDataFolderOpens(String format, @TempDir Path folder) throws IOException {
    try (Installation installation = open(format, folder)) {
      assertWhole(installation.table(), installation.dataKey());
    }
  }

  @Test
  void aPortfolioKeepsItsPositionsAndTheirExits(@TempDir Path folder) throws IOException {
    try (Installation installation = open("format-2", folder);
        Deployment keelson = new Deployment(installation.table(), clock, installation.dataKey())) {
      String id =
          keelson
              .root
              .get("/engine/runs?filter-name-includes=portfolio")
              .ok()
              .at("/runs/0/id")
              .asText();
      JsonNode positions = keelson.root.get("/engine/runs/" + id).ok().get("positions");

      assertThat(positions.findValuesAsText("symbol")).containsExactly("BTC_USDT", "ETH_USDT");
      for (JsonNode position : positions) {
        BigDecimal entry = new BigDecimal(position.get("entry").asText());
        assertThat(new BigDecimal(position.get("stop").asText()).multiply(BigDecimal.valueOf(2)))
            .isEqualByComparingTo(entry);
        assertThat(new BigDecimal(position.at("/targets/0/price").asText()))
            .isEqualByComparingTo(entry.add(entry));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2", "format-3"})
  void anExportOpensOnDynamoDbUnderAnotherKey(String format) throws IOException {
    ScannableTable table = Store.DYNALITE.open(clock);
    Import export = new Import(stored(format, "export.jsonl"));
    export.into(table, export.dataKey(SampleInstallation.PASSWORD), "another key", clock.millis());

    assertWhole(table, DataKey.of(table, "another key"));
  }

  /**
   * Both runs buy 0.01, 0.02 and 0.03 in a cycle, and died at noon once they had saved the second
   * intent. The live one's request may or may not have gone out.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCycleThatWasUnderWayInFormat1FinishesOnce(boolean arrived, @TempDir Path folder)
      throws IOException {
    clock.set(NOON);
    try (Installation installation = open("format-1-mid-cycle", folder);
        Deployment keelson = new Deployment(installation.table(), clock, installation.dataKey());
        Simulator binance = Simulator.of("binance", clock)) {
      JsonNode runs = keelson.root.get("/engine/runs?sort-1-name=asc").ok().get("runs");
      String live = "/engine/runs/" + runs.at("/0/id").asText();
      String paper = "/engine/runs/" + runs.at("/1/id").asText();
      String exchangeId = runs.at("/0/exchange_id").asText();
      Item config = installation.table().get(new Key("exchanges", exchangeId)).orElseThrow();
      String moved = config.body().replaceAll("http://127.0.0.1:[0-9]+", binance.url().toString());
      installation
          .table()
          .put(new Item(config.key(), config.version(), moved, null, null), Expect.ANYTHING);
      keelson.root.patch(live, Map.of("limits", Map.of("max_delay", "30m"))).ok();
      Run run = keelson.host.bean(Runs.class).get(runs.at("/0/id").asText()).value();
      Exchange exchange = keelson.host.bean(Exchanges.class).open(exchangeId);
      Symbol symbol = run.settings().symbol();
      Order intent = run.account().orderInDoubt().orElseThrow();
      if (arrived) {
        exchange.broker(symbol, exchange.market(symbol), NOON + 43_000).place(intent);
      }
      assertThat(keelson.orders(live).findValuesAsText("status"))
          .containsExactly("unknown", "filled");

      keelson.minutes(15);

      assertThat(keelson.orders(paper).findValuesAsText("filled_quantity"))
          .containsExactly("0.03", "0.02", "0.01");
      // The third is refused if the second is still in doubt.
      List<String> sent = arrived ? List.of("0.02", "0.03") : List.of("0.02");
      assertThat(binance.orders).map(order -> Decimals.plain(order.quantity)).isEqualTo(sent);
      assertThat(keelson.orders(live).findValuesAsText("status"))
          .hasSize(1 + sent.size())
          .containsOnly("filled");
      assertThat(List.of(keelson.cycles(live).size(), keelson.cycles(paper).size()))
          .containsOnly(1);
    }
  }

  /** While a stack is upgraded, the released {@code evaluate} has to read all of this. */
  @Test
  void aMessageThatWakesARunOfFormat1LeavesEverythingInFormat1(@TempDir Path folder)
      throws IOException {
    try (Installation installation = open("format-1", folder);
        Deployment keelson = new Deployment(installation.table(), clock, installation.dataKey())) {
      String id = keelson.root.get("/engine/runs?sort-1-name=asc").ok().at("/runs/1/id").asText();
      Key key = new Key("runs#" + Math.floorMod(id.hashCode(), 8), id);
      ObjectNode before = installation.table().get(key).orElseThrow().as(ObjectNode.class);

      keelson
          .host
          .bean(TelegramUpdates.class)
          .accept(BotServer.post(-5, 2, "caller", "BUY", clock.millis()));
      keelson.host.bean(Waker.class).wake(List.of(new RunId(id)), Cause.SIGNAL);
      keelson.root.post("/engine/halt", "").ok();

      before.putObject("wake").put("time", clock.millis()).put("cause", "signal");
      assertThat(installation.table().get(key).orElseThrow().as(ObjectNode.class))
          .isEqualTo(before);
      installation.table().forEach(item -> assertThat(item.format()).as(item.toString()).isOne());
      keelson.tick(clock.millis());
      assertThat(installation.table().get(key).orElseThrow().format()).isEqualTo(3);
    }
  }

  private Installation open(String format, Path folder) throws IOException {
    for (String file : List.of("keelson.db", "secret.key")) {
      Files.copy(stored(format, file), folder.resolve(file));
    }
    return Installation.open(new Installation.Location(folder, null, ""), clock, Map.of());
  }

  private void assertWhole(ScannableTable table, String dataKey) {
    try (Deployment keelson = new Deployment(table, clock, dataKey)) {
      Client root = keelson.root;
      Vault vault = keelson.host.bean(Vault.class);
      JsonNode runs = root.get("/engine/runs?sort-1-name=asc").ok().get("runs");
      String paper = "/engine/runs/" + runs.at("/1/id").asText();

      keelson.anonymous.logIn("reader", Deployment.PASSWORD).get("/engine/runs").ok();
      assertThat(root.get("/scouts/signals").ok().findValuesAsText("name"))
          .containsExactly("alerts");
      assertThat(
              keelson.host.bean(TelegramStore.class).bot().orElseThrow().openToken(vault).value())
          .isEqualTo(BotServer.TOKEN);
      assertThat(
              keelson.host.bean(ExchangeConfigs.class).directory().all().stream()
                  .flatMap(exchange -> exchange.openSecret(vault).stream()))
          .extracting(Secret::value)
          .containsExactly(Simulator.SECRET);
      assertThat(
              keelson.host.bean(Configs.class).directory().all().stream()
                  .flatMap(
                      config ->
                          ConfigSecrets.of(
                              keelson.host.bean(ConfigVersions.class).get(config.latest()).source())
                              .stream()))
          .extracting(Secret::value)
          .containsExactly("a-secret");
      assertThat(
              keelson
                  .orders("/engine/runs/" + runs.at("/0/id").asText())
                  .findValuesAsText("status"))
          .containsExactly("unknown");
      assertThat(runs.at("/1/limits/max_drawdown").asText()).isEqualTo("50%");
      assertThat(root.get("/logs").ok().get("logs")).hasSizeGreaterThan(5);

      keelson.tick(clock.millis());
      keelson.tick(NOON + 2 * Times.HOUR);

      assertThat(keelson.orders(paper).findValuesAsText("status"))
          .containsExactly("open", "filled", "open", "filled", "open", "filled");
      assertThat(keelson.cycles(paper).findValuesAsText("valid_until"))
          .hasSize(3)
          .containsOnly("2026-04-15T12:00:00Z");
      assertThat(keelson.cycles(paper).findValuesAsText("message")).containsExactly("BUY");
    }
  }
}
