package dev.keelson.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A build may add to what was released, and may not drop or change any of it. */
class ReleaseGuardTest {
  @TempDir Path scratch;

  @Test
  void routesAndRequestFieldsAreKept() throws Exception {
    assertKept(new Requests());
  }

  @Test
  void replyFieldsAreKept() throws Exception {
    assertKept(new Replies());
  }

  @Test
  void commandsAndOptionsAreKept() throws Exception {
    assertKept(new Commands());
  }

  @Test
  void theExamplesFillOrdersAndGiveTheSameResults() throws Exception {
    Set<String> facts = assertKept(new Results());

    assertThat(Results.TRADING)
        .allSatisfy(
            name ->
                assertThat(facts)
                    .anyMatch(fact -> fact.startsWith(name + " --json .orders[].fee")));
  }

  /** Gives the facts of this build. */
  private Set<String> assertKept(Surface surface) throws Exception {
    Set<String> facts = surface.facts(scratch);
    assertAll(
        Stream.of(Release.values())
            .map(
                release ->
                    () ->
                        Recording.of(release, surface.file())
                            .assertKeptBy(facts, release, surface.file())));
    return facts;
  }
}
