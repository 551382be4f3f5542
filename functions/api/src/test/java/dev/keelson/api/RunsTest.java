package dev.keelson.api;

import static dev.keelson.fixture.Deployment.BUYER;
import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.DeploymentTest;
import dev.keelson.fixture.Store;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.SortKeys;
import dev.keelson.text.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RunsTest extends DeploymentTest {
  private String run;

  @BeforeEach
  void startRun() {
    run = keelson.startRun(BUYER, Map.of());
  }

  private List<String> cycleTimes() {
    return keelson.cycles(run).findValuesAsText("time").stream()
        .map(time -> time.substring(11))
        .toList();
  }

  @Test
  void aRunTradesAndShowsWhy() {
    keelson.tick(NOON);

    JsonNode order = keelson.orders(run).get(0);
    assertThat(order.get("id")).isEqualTo(keelson.cycles(run).at("/0/strategies/0/outcomes/0/id"));
    assertThat(
            Stream.of("time", "side", "quantity", "status").map(name -> order.get(name).asText()))
        .containsExactly("2026-01-15T12:00:00Z", "buy", "0.01", "filled");
    assertThat(root.get(run + "/context").ok().at("/context/tools.p.permit").textValue())
        .isEqualTo("true");
    JsonNode view = root.get("/engine/runs").ok().at("/runs/0");
    assertThat(
            Stream.of("symbol", "mode", "state", "position", "profit")
                .map(name -> view.get(name).asText()))
        .containsExactly("BTC_USDT", "paper", "running", "0.01", "-" + order.get("fee").asText());
  }

  @Test
  void aCycleByHandRunsNowAndKeepsTheSchedule() {
    keelson.pass(1234);
    root.post(run + "/cycles", "").expect(202);
    keelson.deliver();
    keelson.clock.set(NOON + 10_000);
    root.post(run + "/cycles", "").expect(202);
    keelson.deliver();

    assertThat(cycleTimes()).containsExactly("12:00:10Z", "12:00:00Z", "11:59:01.234Z");
    assertThat(keelson.cycles(run).findValuesAsText("woken_by")).containsExactly("hand", "hand");
    assertThat(keelson.orders(run)).hasSize(3);
  }

  @Test
  void aCycleByHandSurvivesALostEventAndACrash() {
    keelson.tick(NOON);
    keelson.pass(5000);
    root.post(run + "/cycles", "").expect(202);
    keelson.bus.clear();
    keelson.table.failAt(1, true, true);
    keelson.tick(NOON + Times.MINUTE);
    keelson.table.reset();
    keelson.tick(NOON + 2 * Times.MINUTE);

    assertThat(cycleTimes()).containsExactly("12:00:05Z", "12:00:00Z");
  }

  @Test
  void aStoppedRunRestsAndGoesOnWhenStarted() {
    assertThat(root.post(run + "/stop", "").ok().get("state").asText()).isEqualTo("stopped");
    keelson.tick(NOON + Times.MINUTE);
    root.post(run + "/cycles", "").expect(409);
    root.post(run + "/start", "").ok();
    keelson.tick(NOON + Times.HOUR);

    assertThat(cycleTimes()).containsExactly("13:00:00Z");
    assertThat(keelson.cycles(run).get(0).has("missed")).isFalse();
  }

  @Test
  void aStopDuringACycleIsKeptAndPlacesNoOrder() {
    keelson.table.intercept(
        (number, write) -> {
          if (number == 2) {
            root.post(run + "/stop", "").ok();
          }
          return write.getAsBoolean();
        });
    keelson.tick(NOON);

    assertThat(keelson.cycles(run).findValue("error").asText()).endsWith("(run_stopped)");
    assertThat(root.get(run).ok().get("state").asText()).isEqualTo("stopped");
  }

  @Test
  void aHaltRefusesOrdersUntilItIsResumed() {
    root.post("/engine/halt", "").ok();
    keelson.tick(NOON);
    root.post("/engine/resume", "").ok();
    keelson.tick(NOON + Times.HOUR);

    assertThat(keelson.cycles(run).at("/1/strategies/0/outcomes/0/error").asText())
        .endsWith("(halted)");
    assertThat(keelson.orders(run)).hasSize(1);
  }

  @Test
  void aRunKeepsItsConfigVersionUntilTold() {
    String config = "/engine/configs/" + root.get(run).ok().get("config_id").asText();
    root.patch(config, Map.of("scheme", BUYER.replace("0.01", "0.02"))).ok();
    keelson.tick(NOON);
    assertThat(root.patch(run, Map.of("config_version", 3)).faults())
        .containsExactly("config_version");
    root.patch(run, Map.of("config_version", 2)).ok();
    keelson.tick(NOON + Times.HOUR);

    assertThat(keelson.orders(run).findValuesAsText("quantity")).containsExactly("0.02", "0.01");
    assertThat(keelson.cycles(run))
        .extracting(cycle -> cycle.path("config_version").asInt(1))
        .containsExactly(2, 1);
  }

  @Test
  void whatARunUsesCannotBeDeletedBeforeIt() {
    JsonNode view = root.get(run).ok();
    List<String> used =
        List.of(
            "/engine/configs/" + view.get("config_id").asText(),
            "/exchange/configs/" + view.get("exchange_id").asText());

    used.forEach(path -> root.delete(path).expect(409));
    root.delete(run).expect(204);
    used.forEach(path -> root.delete(path).expect(204));
    assertThat(keelson.tryRun(BUYER, Map.of("exchange_id", view.get("exchange_id"))).faults())
        .containsExactly("exchange_id");
    assertThat(keelson.tryRun(BUYER, Map.of("symbol", "BTC", "budget", 0, "mode", "real")).faults())
        .containsExactly("symbol", "budget", "mode");
  }

  @Test
  void aCursorLeadsThroughEveryCycle() {
    LongStream.range(0, 4).forEach(hour -> keelson.tick(NOON + hour * Times.HOUR));

    JsonNode first = root.get(run + "/cycles?limit=2").ok();
    JsonNode second =
        root.get(run + "/cycles?limit=2&cursor=" + first.get("next_cursor").asText()).ok();

    assertThat(second.get("cycles").findValuesAsText("time"))
        .containsExactly("2026-01-15T13:00:00Z", "2026-01-15T12:00:00Z");
    assertThat(second.get("next_cursor").isNull()).isTrue();
  }

  @Test
  void theListCostsTheSameAfter100CyclesAndOrdersAsAfterOne() {
    try (Deployment old = new Deployment(Store.SQLITE)) {
      String path = old.startRun(BUYER.replace("0.01", "0.001"), Map.of());
      List<List<Integer>> costs = new ArrayList<>();
      for (int hour = 0; hour < 100; hour++) {
        old.tick(NOON + hour * Times.HOUR);
        if (hour == 0 || hour == 99) {
          old.table.reset();
          assertThat(old.root.get("/engine/runs").ok().at("/runs/0/curve/return_percent").size())
              .isBetween(1, 48);
          costs.add(List.of(old.table.reads.get(), old.table.itemsRead.get()));
        }
      }
      assertThat(old.orders(path)).hasSize(100);
      assertThat(costs.get(1)).isEqualTo(costs.get(0));
    }
  }

  @Test
  void theNewestCyclesCostTheSameWith100000StoredAsWith100() {
    try (Deployment large = new Deployment(Store.SQLITE)) {
      String path = large.startRun(BUYER, Map.of());
      List<List<Integer>> costs = new ArrayList<>();
      for (int stored = 1; stored <= 100_000; stored++) {
        Key key =
            new Key(
                "cycles#" + path.substring(path.lastIndexOf('/') + 1),
                SortKeys.time(stored * Times.MINUTE));
        large
            .table
            .unwatched()
            .put(
                Item.of(key, 1, Map.of("time", Times.format(stored * Times.MINUTE))),
                Expect.ANYTHING);
        if (stored == 100 || stored == 100_000) {
          large.table.reset();
          assertThat(large.root.get(path + "/cycles").ok().at("/cycles/0/time").asText())
              .isEqualTo(Times.format(stored * Times.MINUTE));
          costs.add(List.of(large.table.reads.get(), large.table.itemsRead.get()));
        }
      }
      assertThat(costs.get(1)).isEqualTo(costs.get(0));
    }
  }
}
