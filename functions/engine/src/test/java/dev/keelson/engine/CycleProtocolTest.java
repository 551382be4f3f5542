package dev.keelson.engine;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.event.RunsDue;
import dev.keelson.fixture.Engine;
import dev.keelson.fixture.Race;
import dev.keelson.fixture.Store;
import dev.keelson.ledger.RunId;
import dev.keelson.run.Runs;
import dev.keelson.schema.Documents;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.StoredBody;
import dev.keelson.testkit.Project;
import dev.keelson.text.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Store.class)
@Tag("slow")
class CycleProtocolTest {
  private static final String BUYER =
      """
      candle_interval: 1h
      tools: [{type: placeholder, permit: true}]
      outcomes: [{type: order-placer, side: buy, quantity: 0.1}]
      """;

  @Parameter Store store;
  private Engine engine;

  @BeforeEach
  void start() {
    engine = new Engine(store);
  }

  @AfterEach
  void stop() {
    engine.close();
  }

  @Test
  void anEventDeliveredTwiceGivesOneCycleAndOneOrder() {
    RunId run = engine.start(BUYER);
    String first = engine.dispatch(NOON).get(0);
    String second = engine.dispatch(NOON).get(0);

    assertThat(Stream.of(first, first, second).flatMap(event -> engine.evaluate(event).stream()))
        .containsExactly("committed", "not-due", "not-due");
    assertThat(engine.dispatch(NOON)).isEmpty();
    assertThat(engine.reports(run)).hasSize(1);
    assertThat(engine.orders(run)).hasSize(1);
  }

  @Test
  void sixteenWorkersAtOnceGiveOneCycleAndOneOrder() {
    RunId run = engine.start(BUYER);
    for (int hour = 0; hour < 5; hour++) {
      String event = engine.dispatch(NOON + hour * Times.HOUR).get(0);
      assertThat(Race.of(16, i -> engine.evaluate(event).get(0)))
          .containsOnlyOnce("committed")
          .doesNotContain("failed");
    }
    assertThat(engine.reports(run)).hasSize(5);
    assertThat(engine.orders(run)).hasSize(5);
    assertThat(engine.run(run).account().symbols().get(0).position().quantity())
        .isEqualByComparingTo("0.5");
  }

  @Test
  void aSavedDecisionIsResumedWithoutAskingTheToolsAgain() {
    RunId run =
        engine.start(
            BUYER.replace(
                "{type: placeholder, permit: true}", "{type: custom, url: 'https://example.com'}"));
    engine.table.failAt(2, true, true);
    engine.tick(NOON);
    engine.table.reset();
    engine.endpoints = (request, limit) -> new CustomEndpoints.Reply(200, "{\"permit\":false}");

    engine.tick(NOON + 9 * Times.MINUTE);
    engine.tick(NOON + 3 * Times.HOUR);

    assertThat(engine.orders(run)).extracting(order -> order.origin().time()).containsExactly(NOON);
    assertThat(engine.reports(run))
        .extracting(report -> report.at("/strategies/0/permit").asBoolean())
        .containsExactly(true, false);
    assertThat(engine.sent).hasSize(2);
  }

  @Test
  void afterAnOutageOnlyTheLatestCycleRuns() {
    RunId run = engine.start(BUYER);
    String heldUp = engine.dispatch(NOON).get(0);
    engine.clock.set(NOON + 5 * Times.HOUR + 7 * Times.MINUTE);

    engine.evaluate(heldUp);

    assertThat(engine.reports(run))
        .singleElement()
        .satisfies(
            report ->
                assertThat(report.toString())
                    .startsWith("{\"time\":\"2026-01-15T17:00:00Z\",\"missed\":5,"));
    assertThat(engine.orders(run)).hasSize(1);
  }

  @Test
  void aCycleThatNeverCommittedDoesNotKeepItsReport() {
    RunId run = engine.start(BUYER.replace("permit: true", "permit: false"));
    engine.table.failAt(2, true, true);
    engine.tick(NOON);
    engine.table.reset();

    engine.tick(NOON + Times.HOUR);

    assertThat(engine.reports(run).get(0).get("error").asText()).startsWith("not finished");
    assertThat(engine.reports(run).get(1).get("missed").asInt()).isEqualTo(1);
  }

  @Test
  void aQuietCycleMakesAtMostFourWrites() throws IOException {
    RunId run = engine.start(Files.readString(Project.file("examples/dip-recovery.json")));
    engine.table.reset();

    assertThat(engine.tick(NOON)).containsExactly("committed");

    assertThat(engine.table.writes.get()).isLessThanOrEqualTo(4);
    assertThat(engine.orders(run)).isEmpty();
    assertThat(engine.records.memory(engine.run(run)).context()).containsKey("tools.fast");
  }

  /** DynamoDB charges a unit for each KB of an item, and two for moving an entry of the index. */
  @ParameterizedTest
  @CsvSource({"1h, 1", "1m, 0"})
  void aQuietCycleWritesThreeSmallItemsAndMovesItsIndexEntryAtMostOnce(String interval, int moves)
      throws IOException {
    String example = Files.readString(Project.file("examples/trend-following.json"));
    Key key = Runs.item(engine.run(engine.start(example.replace("1h", interval))), 1).key();
    engine.tick(NOON);
    engine.table.reset();
    List<Item> states = new ArrayList<>();
    Runnable look = () -> states.add(engine.table.unwatched().get(key).orElseThrow());
    engine.table.intercept(
        (number, write) -> {
          look.run();
          return write.getAsBoolean();
        });

    engine.tick(NOON + (moves == 0 ? Times.MINUTE : Times.HOUR));
    look.run();

    assertThat(engine.table.writes.get()).isEqualTo(3);
    assertThat(states.stream().map(Item::due).distinct()).hasSize(1 + moves);
    assertThat(states).allMatch(item -> StoredBody.size(item) + 200 < 1024);
  }

  @Test
  void aRunThatFailsDoesNotDisturbItsBatch() {
    RunId before = engine.start(BUYER);
    RunId broken =
        engine.start(
            BUYER.replace(
                "{type: placeholder, permit: true}", "{type: custom, url: 'https://example.com'}"));
    RunId after = engine.start(BUYER);
    engine.endpoints =
        (request, limit) -> {
          throw new IllegalStateException("out of order");
        };

    assertThat(engine.dispatch(NOON)).hasSize(1);
    assertThat(engine.tick(NOON)).containsExactlyInAnyOrder("committed", "failed", "committed");

    assertThat(Stream.of(before, broken, after).map(run -> engine.orders(run).size()))
        .containsExactly(1, 0, 1);
    assertThat(engine.run(broken).error()).isEqualTo("out of order");
    assertThat(engine.tick(NOON + Times.MINUTE)).containsExactly("failed");
  }

  @Test
  void dispatchSendsTheDueRunsInFewBatches() {
    IntStream.range(0, 30).forEach(i -> engine.start(BUYER, "BTC_USD"));
    engine.start(BUYER, "ETH_USD");
    engine.start(BUYER.replace("1h", "1d"), "ETH_USD");

    assertThat(engine.dispatch(NOON + 42_000))
        .extracting(event -> RunsDue.of(Documents.json(event)).runs().size())
        .containsExactly(25, 6);
  }
}
