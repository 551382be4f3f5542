package dev.keelson.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.ServeProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the pages' configs on {@code keelson serve}. The API stands in for the console's buttons.
 */
@SuppressWarnings("NullAway.Init") // JUnit starts the server.
class ServedGuidesTest {
  private static ServeProcess serve;

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    serve = new ServeProcess(Deployment.PASSWORD, "--data", data);
  }

  @AfterAll
  static void stop() {
    serve.close();
  }

  @Test
  void theTutorialsConfigDecidesOnPaper() throws Exception {
    String run = serve.startRun(blocks("docs/start/tutorial.md", "yaml").get(0), "ETH_USDT");
    serve.call("POST", run + "/cycles", "");

    JsonNode cycle =
        serve.await(run + "/cycles", reply -> !reply.get("cycles").isEmpty()).at("/cycles/0");

    assertThat(cycle.findValuesAsText("name")).containsExactly("enter", "exit");
    assertThat(cycle.findValues("error")).isEmpty();
  }

  @Test
  void theTradingViewGuidesAlertsOpenAndCloseAPosition() throws Exception {
    String guide = "docs/how-to/trade-a-tradingview-alert.md";
    String url =
        serve.call("POST", "/scouts/signals", Map.of("name", "tradingview")).get("url").asText();
    String run = serve.startRun(blocks(guide, "yaml").get(0), "BTC_USDT");
    List<String> alerts = blocks(guide, "sh");

    send(alerts.get(0), url);
    JsonNode opened = serve.await(run, reply -> !reply.get("positions").isEmpty());
    send(alerts.get(1), url);
    serve.await(run, reply -> reply.get("positions").isEmpty());

    assertThat(opened.at("/positions/0/stop").asDouble()).isPositive();
    assertThat(
            serve
                .await(run + "/orders", reply -> reply.get("orders").size() == 2)
                .findValuesAsText("reason"))
        .containsExactly("sell", "buy");
  }

  private static void send(String script, String url) throws IOException, InterruptedException {
    ProcessBuilder shell = new ProcessBuilder("bash", "-e", "-c", script).redirectErrorStream(true);
    shell.environment().putAll(Map.of("URL", url, "no_proxy", "127.0.0.1"));
    Process curl = shell.start();
    List<String> output = curl.inputReader().lines().toList();
    assertThat(curl.waitFor()).as("%s", output).isZero();
  }

  private static List<String> blocks(String page, String language) {
    return new Page(page)
        .blocks().stream()
            .filter(block -> block.language().equals(language))
            .map(Page.Block::text)
            .toList();
  }
}
