package dev.keelson.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.ServeProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoRunsTest {
  @Test
  void demoRunsHaveAnUnbrokenHistoryAndAreNotMadeAgainOnARestart(@TempDir Path data)
      throws IOException, InterruptedException {
    List<String> ids;
    try (ServeProcess serve = new ServeProcess(Deployment.PASSWORD, "--data", data, "--demo")) {
      ids = serve.call("GET", "/engine/runs", "").findValuesAsText("id");
      assertThat(ids).hasSizeGreaterThan(1);
      assertThat(serve.output).anyMatch(line -> line.endsWith("day 3 of 10"));
      for (String id : ids) {
        JsonNode cycles =
            serve.call("GET", "/engine/runs/" + id + "/cycles?limit=240", "").get("cycles");
        assertThat(cycles).hasSize(10 * 24);
        assertThat(cycles.findValues("error")).isEmpty();
        assertThat(cycles.findValues("missed")).isEmpty();
      }
      for (String name : List.of("Basket", "Made-up")) {
        String id =
            serve
                .call("GET", "/engine/runs?filter-name-includes=" + name, "")
                .at("/runs/0/id")
                .asText();
        assertThat(
                serve.call("GET", "/engine/runs/" + id + "/orders", "").findValuesAsText("reason"))
            .containsAnyOf("target", "stop", "trail");
        assertThat(serve.call("GET", "/engine/runs/" + id + "/audit", "").get("different"))
            .isEmpty();
      }
    }
    try (ServeProcess serve = new ServeProcess(Deployment.PASSWORD, "--data", data, "--demo")) {
      assertThat(serve.call("GET", "/engine/runs", "").findValuesAsText("id"))
          .containsExactlyInAnyOrderElementsOf(ids);
    }
  }
}
