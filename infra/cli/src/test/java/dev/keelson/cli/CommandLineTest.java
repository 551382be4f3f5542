package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import dev.keelson.testkit.LoopbackServer;
import dev.keelson.testkit.Project;
import dev.keelson.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String CANDLES =
      """
      time,open,high,low,close,volume
      2024-01-01T00:00:00Z,10,10,10,10,1
      2024-01-01T01:00:00Z,20,20,20,20,1
      2024-01-01T02:00:00Z,40,50,40,50,1
      2024-01-01T03:00:00Z,80,80,80,80,1
      """;
  private static final String BUYER =
      """
      {"candle_interval": "1h",
       "tools": [{"type": "hma", "field": "close", "length": 2,
                  "condition": {"type": "constant", "target": "0", "operator": ">"}}],
       "outcomes": [{"type": "order-placer", "side": "buy", "quantity": "1"}]}
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli over(String command, String config, Object... options) throws IOException {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    command,
                    file("config.json", config),
                    "--candles",
                    file("candles.csv", CANDLES)),
                Stream.of(options))
            .toArray());
  }

  private static void assertBadInput(Cli cli, String... named) {
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(named).doesNotContain("Exception", "\tat ");
    assertThat(cli.out()).isEmpty();
  }

  @Test
  void demoFitsOneScreenWithTwoTradesTheResultAndWhatToTryNext() {
    String out = Cli.run("demo").out();

    assertThat(out.lines()).hasSizeLessThanOrEqualTo(40).contains("Final equity  10142.48 USD");
    assertThat(out)
        .containsSubsequence(
            "made up",
            "=>   buy",
            "=>   sell",
            "=>   buy",
            "=>   sell",
            "Final equity",
            "keelson demo --all");
  }

  @Test
  void demoExplainsEachOrderAndSaysThatItsMarketIsMadeUp() {
    Cli demo = Cli.run("demo", "--all");
    int orders = Cli.run("demo", "--json").json().get("orders").size();

    assertThat(demo.out())
        .contains("made up", "yes  the fast average is below the close: hma ", "Final equity")
        .isEqualTo(Cli.run("demo", "--all").out());
    assertThat(demo.out().lines().filter(line -> line.matches(" +=> +(buy|sell) .*")))
        .isNotEmpty()
        .hasSize(orders);
  }

  @ParameterizedTest
  @ValueSource(strings = {"backtest", "replay"})
  void optionsSetTheTermsAndThePeriod(String command) throws IOException {
    JsonNode result =
        over(
                command,
                BUYER,
                "--json",
                "--budget",
                100,
                "--fee",
                0.01,
                "--slippage",
                0.1,
                "--from",
                "2024-01-01T01:00",
                "--to",
                "2024-01-01 04:00+01:00")
            .json();

    assertThat(result.get("candles").asInt()).isEqualTo(2);
    assertThat(result.get("orders").findValuesAsText("price")).containsExactly("44", "55");
    assertThat(result.get("final_equity").asText()).isEqualTo("100.01");
  }

  @Test
  void theSummaryIsReadable() throws IOException {
    assertThat(over("backtest", BUYER, "--symbol", "eth/eur").out())
        .contains("4, of which 1 were warm-up", "3 filled", "10039.80 EUR", "3 ETH");
  }

  @Test
  void replaySendsCustomRequestsOnlyWhenTold() throws IOException {
    try (LoopbackServer server = LoopbackServer.answering(200, "{\"permit\": true}")) {
      String call = "{type: custom, url: '" + server.url() + "', payload: ['{{ticker.last}}']}";
      String config = "candle_interval: 1h\ntools: [%s]\noutcomes: [" + call + "]";

      assertBadInput(
          over("backtest", config.replace("%s", call)), "tools[0]", "cannot be backtested");
      assertBadInput(over("replay", config.replace("%s", call)), "tools[0]", "--call-custom");
      assertThat(over("replay", config.replace("%s", "{type: placeholder, permit: true}")).status())
          .isZero();
      assertThat(server.received()).isEmpty();

      assertThat(
              over(
                      "replay",
                      config.replace("%s", call),
                      "--call-custom",
                      "--to",
                      "2024-01-01T02:00")
                  .status())
          .isZero();
      assertThat(server.received())
          .extracting(LoopbackServer.Received::body)
          .containsExactly("[\"10\"]", "[\"10\"]", "[\"20\"]", "[\"20\"]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"backtest", "replay"})
  void badInputGetsStatus2AndNamesThePlace(String command) throws IOException {
    assertBadInput(
        over(command, BUYER.replace("\"1h\",", "\"1h\"")), "config.json: line 2, column 2");
    assertBadInput(
        over(command, BUYER.replace(": 2", ": \"two\"")),
        "tools[0].length: must be a whole number");
    assertBadInput(
        over(command, BUYER.replace(": 2", ": 1000000000")),
        "tools[0].length: must be from 1 to 5000");
    assertBadInput(over(command, "{\"tools\":[".repeat(10_000)), "config.json: line 1", "nesting");
    assertBadInput(over(command, ""), "config.json", "empty");
    assertBadInput(over(command, BUYER, "--fee", "1"), "--fee");
    assertBadInput(over(command, BUYER, "--budget", "1e999999999"), "--budget");
    assertBadInput(over(command, BUYER, "--from", "2025-01-01"), "--from", "2024-01-01T04:00:00Z");
    assertBadInput(
        over(command, BUYER, "--trace", folder.resolve("no/such")), "no such file or folder");
    assertBadInput(
        over(command, BUYER, "--trace", folder.resolve("candles.csv")), "would be overwritten");
    Path config = folder.resolve("config.json");
    assertBadInput(
        Cli.run(command, config, "--candles", folder.resolve("gone.csv")),
        "gone.csv: no such file");
    assertBadInput(
        Cli.run(command, config, "--candles", file("empty.csv", "")),
        "empty.csv: the file is empty");
    assertBadInput(
        Cli.run(command, folder.resolve("gone.json"), "--candles", config),
        "gone.json: no such file");
    assertBadInput(Cli.run(command, folder, "--candles", config), folder.toString());
  }

  @Test
  void validateAnswersInJson() throws IOException {
    Cli invalid = Cli.run("validate", "--json", file("bad.json", BUYER.replace("buy", "hold")));

    assertThat(invalid.status()).isEqualTo(2);
    assertThat(invalid.out().strip())
        .isEqualTo(
            "{'valid':false,'errors':[{'field':'outcomes[0].side','code':'invalid_value','message':'\\'hold\\' is not one of buy, sell'}],'warnings':[]}"
                .replace('\'', '"'));
    assertThat(
            Cli.run("validate", "--json", file("good.json", BUYER)).json().get("valid").asBoolean())
        .isTrue();
    assertThat(Cli.run("schema").json().at("/$defs/tool/oneOf").findValuesAsText("const"))
        .contains("hma", "repeater");
  }

  @Test
  void invokeRunsTheSampleEvents() throws IOException {
    Path dispatch = Project.file("events/dispatch.json");

    assertThat(Cli.run("invoke", "dispatch", dispatch).json().get("runs").asInt()).isEqualTo(1);
    assertThat(
            Cli.run("invoke", "evaluate", Project.file("events/evaluate.json"))
                .json()
                .at("/runs/0/cycle")
                .asText())
        .isEqualTo("2026-01-15T12:00:00Z");
    assertBadInput(Cli.run("invoke", "evaluate", dispatch), "detail.runs: is required");
    assertBadInput(
        Cli.run("invoke", "dispatch", file("event.json", "{}")), "event.json: time: is required");
    assertBadInput(Cli.run("invoke", "dispach", dispatch), "did you mean \"dispatch\"");
  }

  @Test
  void dispatchTakesTheScheduleEventOfAwsOwnTests() {
    assertThat(
            Cli.run("invoke", "dispatch", TestData.file("aws/cloudwatch_event.json"))
                .json()
                .get("events")
                .asInt())
        .isEqualTo(1);
  }
}
