package dev.keelson.engine;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Engine;
import dev.keelson.fixture.Store;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.storage.StorageException;
import dev.keelson.text.Ids;
import dev.keelson.text.Span;
import dev.keelson.text.Times;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResilienceTest {
  @Test
  void withOneInTenCallsFailingAndOneInTenEventsDroppedEveryRunCatchesUp() {
    try (Engine engine = new Engine(Store.SQLITE)) {
      // At this rate some cycles take over ten minutes, after which a buy is given up by default.
      engine.limits = new Limits(null, null, null, null, new Span(Times.HOUR), null);
      List<RunId> runs =
          IntStream.range(0, 200)
              .mapToObj(i -> engine.start(Deployment.BUYER, "COIN" + i % 20 + "_USD"))
              .toList();
      Random random = new Random(8);
      engine.table.failAtRandom(random, 0.1);
      int dropped = 0;
      for (long time = NOON; time < NOON + 3 * Times.HOUR; time += Times.MINUTE) {
        try {
          for (String event : engine.dispatch(time)) {
            boolean drops = random.nextInt(10) == 0;
            dropped += drops ? 1 : 0;
            assertThat(drops || !engine.evaluate(event).isEmpty()).isTrue();
          }
        } catch (StorageException tickFailed) {
          dropped++;
        }
      }
      engine.table.failAtRandom(random, 0);

      assertThat(dropped).isGreaterThan(10);
      for (RunId run : runs) {
        assertThat(engine.orders(run))
            .extracting(order -> order.origin().time())
            .containsExactly(NOON, NOON + Times.HOUR, NOON + 2 * Times.HOUR);
        assertThat(engine.run(run).account().symbols().get(0).position().quantity())
            .isEqualByComparingTo("0.03");
      }
    }
  }

  @Test
  void withManyRunsStoredAndNoneDueATickReadsNoneOfThem() {
    try (Engine engine = new Engine(Store.SQLITE)) {
      Run model = engine.run(engine.start(Deployment.BUYER));
      for (int i = 0; i < 9999; i++) {
        new Runs(engine.table.unwatched())
            .create(
                new Run(
                    new RunId(Ids.derived("idle " + i)),
                    model.settings(),
                    model.controls(),
                    model.progress(),
                    null,
                    null,
                    null,
                    null));
      }
      engine.table.reset();

      assertThat(engine.dispatch(NOON - 1)).isEmpty();
      assertThat(List.of(engine.table.reads.get(), engine.table.itemsRead.get()))
          .containsExactly(1, 0);
    }
  }
}
