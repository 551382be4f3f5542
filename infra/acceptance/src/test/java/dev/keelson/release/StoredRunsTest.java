package dev.keelson.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A run that the release left in mid-cycle opens, and goes on as it would have on the release. */
class StoredRunsTest {
  @ParameterizedTest
  @EnumSource
  void itShowsTheSameFiguresAndFinishesItsCycleOnce(InterruptedRun run, @TempDir Path copy)
      throws Exception {
    try (StoredInstallation at = new StoredInstallation(run.exchangeType, run.folder(), copy)) {
      List<String> facts = new ArrayList<>(at.facts("opened"));
      List<String> storedIds = orderIds(at);
      assertThat(storedIds).isNotEmpty();
      assertThat(at.cycleTimes()).doesNotContain(run.cycle);

      at.keelson.minutes(StoredRunRecorder.MINUTES_TO_FINISH);

      facts.addAll(at.facts("finished"));
      assertThat(at.cycleTimes()).containsOnlyOnce(run.cycle);
      assertThat(at.keelson.orders(at.run()).findValuesAsText("status"))
          .doesNotContain("unknown", "pending");

      run.carryOn(at);

      facts.addAll(at.facts("later"));
      List<String> ids = orderIds(at);
      assertThat(ids).containsAll(storedIds).hasSizeGreaterThan(storedIds.size());
      assertThat(ids).doesNotHaveDuplicates();
      assertThat(at.exchange.simulator.orders).map(order -> order.clientId).doesNotHaveDuplicates();
      Recording.of(Release.SECOND, run.file()).assertKeptBy(facts, Release.SECOND, run.file());
    }
  }

  private static List<String> orderIds(StoredInstallation at) {
    return at.keelson
        .orders(at.run())
        .valueStream()
        .map(order -> order.get("id").asText())
        .toList();
  }
}
