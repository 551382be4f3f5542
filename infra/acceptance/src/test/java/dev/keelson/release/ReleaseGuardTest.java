package dev.keelson.release;

import java.nio.file.Path;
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
  void theExamplesGiveTheSameResults() throws Exception {
    assertKept(new Results());
  }

  @Test
  void theJavaApiIsKept() throws Exception {
    assertKept(new JavaApi());
  }

  private void assertKept(Surface surface) throws Exception {
    Recording.of(Release.FIRST, surface.file())
        .assertKeptBy(surface.facts(scratch), Release.FIRST, surface.file());
  }
}
