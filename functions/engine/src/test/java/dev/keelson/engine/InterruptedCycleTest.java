package dev.keelson.engine;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Engine;
import dev.keelson.fixture.Store;
import dev.keelson.ledger.RunId;
import dev.keelson.text.Times;
import java.util.HashSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A cycle whose worker fails or stalls, at each of its writes in turn. */
@ParameterizedClass
@EnumSource(Store.class)
@Tag("slow")
class InterruptedCycleTest {
  /**
   * Each kind of write: two decisions, a refusal, a request, resting and filled orders, a timer.
   */
  private static final String BUSY =
      """
      strategies:
        first:
          candle_interval: 1h
          tools:
            - {type: repeater, context_id: r, duration: 90m, trigger: [{type: placeholder, permit: true}]}
          outcomes:
            - type: sequence
              operator: or
              mode: partial-serial
              outcomes:
                - {type: order-placer, side: sell, quantity: 50}
                - {type: order-placer, context_id: o, side: buy, percent: true, quantity: 10}
            - {type: order-placer, side: buy, quantity: 1, limit_price: 5}
        second:
          candle_interval: 1h
          tools: [{type: position, condition: {type: constant, target: 0, operator: gt}}]
          outcomes:
            - {type: custom, url: 'https://example.com', payload: ['{{outcomes.o.quantity}}']}
            - {type: order-canceller, context_id: c}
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

  @ParameterizedTest(name = "after writing: {0}, crash: {1}")
  @CsvSource({"false,false", "true,false", "false,true", "true,true"})
  void aFailureAtEachWriteThenARetryEndsAsACleanRunDoes(boolean afterWriting, boolean crash) {
    RunId run = engine.start(BUSY);
    engine.tick(NOON);
    engine.table.reset();
    engine.tick(NOON + Times.HOUR);
    int writes = engine.table.writes.get();
    assertThat(writes).isEqualTo(10);

    for (int failing = 1; failing <= writes; failing++) {
      try (Engine faulty = new Engine(store)) {
        faulty.start(BUSY);
        faulty.tick(NOON);
        faulty.table.failAt(failing, afterWriting, crash);
        assertThat(faulty.tick(NOON + Times.HOUR)).containsExactly("failed");
        faulty.table.reset();
        faulty.tick(NOON + Times.HOUR + Times.MINUTE);

        assertThat(faulty.state(run))
            .as("failure at write %d", failing)
            .isEqualTo(engine.state(run));
        assertThat(new HashSet<>(faulty.sent)).isEqualTo(new HashSet<>(engine.sent));
      }
    }
  }

  @Test
  void aWorkerThatStallsAtAnyWriteCannotUndoItsSuccessors() {
    RunId run = engine.start(BUSY);
    engine.tick(NOON);
    int writes = engine.table.writes.get() - 2;
    engine.tick(NOON + Times.HOUR);
    engine.tick(NOON + 2 * Times.HOUR);

    for (int stalling = 1; stalling <= writes; stalling++) {
      try (Engine slow = new Engine(store)) {
        slow.start(BUSY);
        int at = stalling;
        slow.table.intercept(
            (number, write) -> {
              if (number == at) {
                LongStream.of(Times.MINUTE, Times.HOUR, 2 * Times.HOUR)
                    .forEach(
                        later -> assertThat(slow.tick(NOON + later)).containsExactly("committed"));
              }
              return write.getAsBoolean();
            });

        // One that stalled before its claim finds the cycle done. Any other finds its claim lost.
        assertThat(slow.tick(NOON)).containsExactly(at == 1 ? "not-due" : "busy");
        assertThat(slow.state(run)).as("stalled at write %d", at).isEqualTo(engine.state(run));
      }
    }
  }
}
