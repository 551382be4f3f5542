package dev.keelson.audit;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Scenario;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.DeploymentTest;
import dev.keelson.fixture.Store;
import dev.keelson.inbound.MessageLog;
import dev.keelson.listing.CsvReply;
import dev.keelson.message.Channel;
import dev.keelson.message.Message;
import dev.keelson.run.Runs;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.SortKeys;
import dev.keelson.text.BadInput;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An audit fits into one request: it is paged, or refused with the reason. */
class AuditLimitsTest extends DeploymentTest {
  private static final String IDLE =
      "{candle_interval: 1m, tools: [%s], outcomes: [{type: placeholder}]}";

  @Override
  protected Store store() {
    return Store.SQLITE;
  }

  private String start(int symbols, int tools) {
    return keelson.startRun(
        "---\n" + IDLE.formatted(String.join(", ", Collections.nCopies(tools, "close < 0"))),
        Map.of("symbols", IntStream.range(0, symbols).mapToObj(i -> "C" + i + "_USDT").toList()));
  }

  private long minutesOfAPage(String run) {
    JsonNode page = root.get(run + "/audit?from=" + Times.format(NOON)).ok();
    assertThat(page.get("next_from")).isEqualTo(page.get("to"));
    return (Times.parse(page.get("to").asText()) - NOON) / Times.MINUTE;
  }

  @Test
  void aPageHas1500CyclesAndFewerWithManyStepsOrSymbols() {
    List<String> runs = List.of(start(1, 1), start(1, 199), start(100, 1));
    keelson.pass(2 * Times.DAY);

    assertThat(runs.stream().map(this::minutesOfAPage)).containsExactly(1500L, 500L, 100L);
  }

  @Test
  void anAbridgedReportIsNotComparedAndTheReplySaysSo() {
    String run = start(25, 150);
    keelson.minutes(1);

    JsonNode audit = root.get(run + "/audit").ok();

    assertThat(keelson.cycles(run).at("/0/abridged").asBoolean()).isTrue();
    assertThat(audit.get("cycles").asInt()).isEqualTo(1);
    assertThat(audit.get("different")).isEmpty();
    assertThat(audit.get("from_reports").findValuesAsText("what")).containsExactly("abridged");
  }

  @Test
  void tooManyMessagesAreRefusedAndAShorterRangeIsNot() {
    root.post("/scouts/signals", Map.of("name", "tips")).expect(201);
    String run =
        keelson.startRun(
            """
            candle_interval: 1h
            tools: [{type: call-matcher, signal: tips}]
            outcomes: [{type: placeholder}]
            """,
            Map.of());
    String log = MessageLog.partition(Channel.signal("tips"));
    for (int number = 1; number <= 20_001; number++) {
      Message message = new Message("m" + number, NOON + number, NOON + number, null, "hi", null);
      keelson
          .table
          .unwatched()
          .put(Item.of(new Key(log, SortKeys.number(number)), number, message), Expect.ABSENT);
    }
    keelson.pass(Times.HOUR);

    assertThat(root.get(run + "/audit").expect(400).toString()).contains("20,000 messages");
    root.get(run + "/audit?to=" + Times.format(NOON + 1000)).ok();
  }

  @Test
  void aRunWithTooManyOrdersIsRefusedWhereAllWouldBeRead() {
    String run = keelson.startRun(Deployment.BUYER, Map.of());
    Item stored = Runs.item(new Runs(keelson.table.unwatched()).all().get(0), 1);
    ObjectNode body = stored.as(ObjectNode.class);
    body.withObject("/progress/portfolio").put("order_count", 50_001);
    keelson.table.unwatched().put(Item.of(stored.key(), 2, body), Expect.ANYTHING);

    for (String route : List.of("/audit", "/trades", "/trades.csv", "/orders.csv")) {
      assertThat(root.get(run + route).expect(400).toString()).contains("more than 50,000 orders");
    }
  }

  @Test
  void aFileThatLambdaCouldNotSendIsRefused() {
    List<ObjectNode> rows = Collections.nCopies(45, Json.object().put("a", "x".repeat(100_000)));

    assertThatThrownBy(() -> CsvReply.of(Scenario.RUN, "orders", List.of("a"), rows))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("larger than 4.4 MB");
  }
}
