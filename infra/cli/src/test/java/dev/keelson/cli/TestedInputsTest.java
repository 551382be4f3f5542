package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import dev.keelson.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TestedInputsTest {
  private static final String CONFIG =
      """
      define: {size: 1, other: 1}
      candle_interval: 1h
      tools: [position == 0, close > other]
      outcomes: [{type: order-placer, side: buy, quantity: size}]
      """;

  @TempDir Path folder;
  private Inputs inputs;

  /** The price falls by 1 in each of 12 hours, from 100. */
  @BeforeEach
  void writeInputs() {
    inputs =
        Inputs.of(
            folder,
            CONFIG,
            IntStream.range(0, 12)
                .mapToObj(
                    hour -> "2024-03-01T%02d:00:00Z,%d,%d".formatted(hour, 101 - hour, 100 - hour))
                .toList());
  }

  private Cli run(String command, Object... more) {
    Stream<String> options =
        Stream.of(
            "--set other=2 --budget 500 --fee 0.002 --slippage 0.0005 --max-drawdown 50%"
                .split(" "));
    return inputs.run(command, Stream.concat(options, Stream.of(more)).toArray());
  }

  private static JsonNode dataOf(Path page) throws IOException {
    String html = Files.readString(page);
    int start = html.indexOf('>', html.indexOf("id=\"report-data\"")) + 1;
    return Json.read(html.substring(start, html.indexOf("</script>", start)), JsonNode.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"backtest", "sweep --vary size=1..2", "sweep --vary size=1..2 --walk-forward 2"})
  void eachFormOfAResultNamesWhatWasTested(String line) throws IOException {
    List<String> words = List.of(line.split(" "));
    Path page = folder.resolve("page.html");
    List<Object> options = new ArrayList<>(words.subList(1, words.size()));
    options.addAll(List.of("--html", page));

    assertThat(run(words.get(0), options.toArray()).out())
        .contains(
            "Config        " + folder.resolve("config.yaml") + " with other=2",
            "Files         " + folder.resolve("candles.csv"),
            "Costs         fee 0.2%, slippage 0.05%, spread 0%",
            "Limits        max_drawdown 50%",
            "from 2024-03-01T00:00:00Z to 2024-03-01T12:00:00Z",
            "Budget        500.00")
        .containsPattern("Version +Keelson \\d+\\.\\d+");
    assertThat(page)
        .content()
        .contains(
            "<title>config.yaml with other=2 on candles.csv, 2024-03-01 to 2024-03-01 - Keelson "
                + words.get(0));
    options.add("--json");
    JsonNode tested = run(words.get(0), options.toArray()).json().get("tested");
    assertThat(
            Stream.of("/set/0", "/files/0", "/to", "/budget", "/fee", "/limits/max_drawdown")
                .map(path -> tested.at(path).asText()))
        .containsExactly(
            "other=2",
            folder.resolve("candles.csv").toString(),
            "2024-03-01T12:00:00Z",
            "500",
            "0.002",
            "50%");
    assertThat(dataOf(page).get("tested")).isEqualTo(tested);
  }

  @Test
  void aNameStaysTextInTheTitle() throws IOException {
    Path page = folder.resolve("page.html");
    Cli.run(
        "backtest",
        inputs.write("<b>&amp;.yaml", CONFIG),
        "--candles",
        folder.resolve("candles.csv"),
        "--html",
        page);

    assertThat(page).content().contains("<title>&lt;b>&amp;amp;.yaml on candles.csv");
  }

  @Test
  void aSweepsPageHasBuyAndHoldItsLossesAndThePeriodOfEachFigure() throws IOException {
    Path page = folder.resolve("page.html");
    String printed = run("sweep", "--vary", "size=1..2", "--walk-forward", 2, "--html", page).out();

    JsonNode data = dataOf(page);
    assertThat(data.get("luck").findValuesAsText("period"))
        .containsExactly(
            "In the last period that a variant was chosen on, from 2024-03-01T04:00:00Z to 2024-03-01T08:00:00Z",
            "In the whole period, from 2024-03-01T00:00:00Z to 2024-03-01T12:00:00Z");
    assertThat(printed)
        .contains(data.at("/luck/0/period").asText(), data.at("/luck/0/notes/0").asText());
    assertThat(data.at("/charts/buy_and_hold/11/1").asDouble()).isEqualTo(-11);
    assertThat(data.at("/charts/heat_map/cells").findValuesAsText("lost"))
        .containsExactly("true", "true");
  }
}
