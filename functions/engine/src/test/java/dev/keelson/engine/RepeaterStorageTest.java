package dev.keelson.engine;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Engine;
import dev.keelson.fixture.Store;
import dev.keelson.ledger.RunId;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Range;
import dev.keelson.text.Times;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RepeaterStorageTest {
  /** Its trigger is a request, so the test decides what it says and sees when it runs. */
  private static RunId triggeredAtNoon(Engine engine, String duration) {
    RunId run =
        engine.start(
            """
            candle_interval: 1h
            tools: [{type: repeater, duration: %s, trigger: [{type: custom, url: 'https://example.com'}]}]
            outcomes: [{type: placeholder}]
            """
                .formatted(duration));
    engine.tick(NOON);
    engine.endpoints = (request, limit) -> new CustomEndpoints.Reply(200, "{\"permit\":false}");
    return run;
  }

  private static boolean permitsAt(Engine engine, RunId run, long time) {
    engine.tick(time);
    return engine
        .records
        .report(engine.run(run), time)
        .orElseThrow()
        .toJson()
        .at("/strategies/0/permit")
        .asBoolean();
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void aRepeaterOf90DaysStillRepeatsOnDay89(Store store) {
    try (Engine engine = new Engine(store)) {
      RunId run = triggeredAtNoon(engine, "2160h");
      assertThat(permitsAt(engine, run, NOON + 89 * Times.DAY)).isTrue();
      assertThat(engine.sent).hasSize(1);
      assertThat(permitsAt(engine, run, NOON + 90 * Times.DAY)).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void theItemHasATtlBeyondTheRepeaterAndTheRunHasNone(Store store) {
    try (Engine engine = new Engine(store)) {
      RunId run = triggeredAtNoon(engine, "24000h");
      assertThat(engine.table.query(Range.all("memory#" + run)).get(0).expiresAt())
          .isAfter(Instant.ofEpochMilli(NOON + 1000 * Times.DAY));
      engine.clock.set(NOON + 36_500 * Times.DAY);
      assertThat(engine.table.query(Range.all("memory#" + run))).isEmpty();
      assertThat(engine.run(run).progress().time()).isEqualTo(NOON);
    }
  }

  /** dynalite never deletes an expired item. This one still says that the repeater is running. */
  @Test
  void anExpiredItemThatIsNotYetDeletedDoesNotRepeat() {
    try (Engine engine = new Engine(Store.DYNALITE)) {
      RunId run = triggeredAtNoon(engine, "24h");
      Item item = engine.table.query(Range.all("memory#" + run)).get(0);
      engine.table.put(item.expiringAt(NOON + Times.MINUTE), Expect.ANYTHING);

      assertThat(permitsAt(engine, run, NOON + Times.HOUR)).isFalse();

      engine.clock.set(NOON);
      assertThat(engine.table.get(item.key())).isPresent();
    }
  }
}
