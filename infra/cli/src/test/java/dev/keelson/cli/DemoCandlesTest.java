package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import dev.keelson.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --candles demo}. */
class DemoCandlesTest {
  private static final String NOTICE = "The market is made up";
  private static final Path KELTNER = Project.file("examples/keltner-channel.yaml");
  private static final Path FOLLOWER = Project.file("examples/follow-calls.yaml");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "backtest",
        "replay",
        "sweep --vary length=10..11",
        "sweep --vary length=10..11 --walk-forward 1"
      })
  void eachFormOfAResultSaysThatTheMarketIsMadeUp(String command) {
    Path page = folder.resolve("report.html");
    String threeDays = command + " --to 2025-01-04";

    assertThat(run(threeDays, KELTNER, "--html", page).out()).startsWith(NOTICE);
    assertThat(page).content().contains("\"warnings\":[\"" + NOTICE);
    // The page exists now, and is compared with the inputs before it is written again.
    assertThat(run(threeDays, KELTNER, "--html", page, "--json").json().path("market").asText())
        .startsWith(NOTICE);
  }

  @Test
  void oneDecisionAndTheDemosPageSaySoToo() {
    Path page = folder.resolve("demo.html");
    Cli.run("demo", "--html", page);

    assertThat(page).content().contains(NOTICE);
    assertThat(run("backtest --why 2025-01-03", KELTNER).out()).startsWith(NOTICE);
    assertThat(run("backtest --why 2025-01-03 --json", KELTNER).json().path("market").asText())
        .startsWith(NOTICE);
  }

  @Test
  void aResultOnAFileDoesNotSaySo() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("demo"), "2024-01-01 00:00,1,1,1,1,1\n2024-01-01 01:00,1,1,1,1,1\n");

    JsonNode result = Cli.run("backtest", KELTNER, "--candles", file, "--json").json();

    assertThat(result.get("candles").asInt()).isEqualTo(2);
    assertThat(result.has("market")).isFalse();
  }

  /** A year has 8,760 hours, and October to December have 92 days. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "candle_interval: 1d, tools: [close < 0]                          | 8760",
        "candle_interval: 1d, tools: [close < 0], symbols: [A_USD, B_USD] | 17520",
        "candle_interval: 15m, tools: [close < 0]                         | 26496",
        "candle_interval: 1h, tools: ['on(\"5m\", close) < 0']            | 26496",
        "candle_interval: 1h, tools: [close < 0], every: 2m               | 132480"
      })
  void theCandlesSuitTheConfigsIntervalsAndSymbols(String fields, int candles) throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("config.yaml"), "{" + fields + ", outcomes: [{type: placeholder}]}");

    Cli backtest = run("backtest --json", config);

    assertThat(backtest.json().get("candles").asInt()).isEqualTo(candles);
    assertThat(backtest.err()).isEmpty();
  }

  @Test
  void aFollowerOfCallsGetsAMadeUpChannelAndItsScorecard() {
    JsonNode result = run("backtest --json --symbol SOL_USDT --to 2025-10-08", FOLLOWER).json();

    assertThat(result.path("market").asText()).contains(NOTICE, "the channel");
    assertThat(result.at("/scorecard/all/entered").asInt()).isPositive();
    assertThat(result.get("calls").findValuesAsText("symbol")).containsOnly("SOL_USDT");
  }

  @Test
  void theCandlesCoverTheMarketsAndDatesOfAnExport() throws IOException {
    Path export = export("#ADA/USDT long\\nEntry: market\\nTargets: 1%\\nStop: 1%", 1);

    JsonNode result = run("backtest --json", FOLLOWER, "--telegram-export", export).json();

    assertThat(result.path("market").asText()).contains(NOTICE).doesNotContain("the channel");
    assertThat(result.at("/orders/0/time").asText()).isEqualTo("2020-09-13T12:26:40Z");
    assertThat(result.at("/calls/0/symbol").asText()).isEqualTo("ADA_USDT");
    assertThat(result.at("/calls/0/result").asText()).isIn("stopped", "closed");
  }

  @ParameterizedTest
  @CsvSource({
    "good morning, 1, the export has no call for *_USDT",
    "ADA long target 1% stop 1%, 20000, makes at most 5000000 candles"
  })
  void anExportThatCannotBeCoveredIsRefused(String text, int days, String error)
      throws IOException {
    Cli backtest = run("backtest", FOLLOWER, "--telegram-export", export(text, days));

    assertThat(backtest.status()).isEqualTo(2);
    assertThat(backtest.err()).contains(error);
  }

  /** An export with this text, and some chat that many days later. */
  private Path export(String text, int days) throws IOException {
    return Files.writeString(
        folder.resolve("result.json"),
        """
        {"id": 1234567890, "type": "public_channel", "messages": [
          {"id": 1, "type": "message", "date_unixtime": "1600000000", "text": "%s"},
          {"id": 2, "type": "message", "date_unixtime": "%d", "text": "hello"}]}
        """
            .formatted(text, 1_600_000_000 + days * 86_400L));
  }

  private static Cli run(String command, Path config, Object... more) {
    List<Object> arguments = new ArrayList<>(List.of(command.split(" ")));
    arguments.addAll(List.of(config, "--candles", "demo"));
    arguments.addAll(List.of(more));
    return Cli.run(arguments.toArray());
  }
}
