package dev.keelson.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import dev.keelson.testkit.Jvm;
import dev.keelson.testkit.Project;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaApiPageTest {
  private static final Path CONFIG = Project.file("examples/trend-following.json");

  @TempDir Path folder;
  private Path candles;
  private JsonNode backtest;

  @BeforeEach
  void backtestOnTheCommandLine() throws Exception {
    candles = Files.write(folder.resolve("candles.csv"), Results.candleRows());
    backtest = Cli.run("backtest", CONFIG, "--candles", candles, "--json").json();
  }

  @Test
  void theFirstProgramCompilesAndAgreesWithTheCommandLine() throws Exception {
    List<String> expected = new ArrayList<>();
    BigDecimal equity = new BigDecimal(backtest.get("final_equity").asText());
    expected.add("profit " + equity.subtract(new BigDecimal("10000")).toPlainString());
    for (JsonNode trade : backtest.get("trades")) {
      expected.add(trade.get("reason").asText() + " " + trade.get("profit").asText());
    }

    assertThat(backtest.get("trades")).isNotEmpty();
    assertThat(run("FirstBacktest").map(JavaApiPageTest::withoutTrailingZeros))
        .containsExactlyElementsOf(expected);
  }

  @Test
  void theSweepingProgramCompilesAndAgreesWithTheCommandLine() throws Exception {
    String length = "strategies.enter.tools[0].length";
    JsonNode sweep =
        Cli.run("sweep", CONFIG, "--candles", candles, "--vary", length + "=10..30:10", "--json")
            .json();

    assertThat(run("Research"))
        .containsExactly(
            "equity " + backtest.get("final_equity").asText(),
            "best length " + sweep.at("/variants/0/values").get(length).asText());
  }

  /** Runs the page's program of that name, and returns the lines that it prints. */
  private Stream<String> run(String name) throws IOException {
    String page = Files.readString(Project.file("docs/java-api.md"));
    String source =
        Stream.of(page.split("```(java)?\n", -1))
            .filter(block -> block.contains("public class " + name + " "))
            .findFirst()
            .orElseThrow();
    Path program = Files.writeString(folder.resolve(name + ".java"), source);
    List<String> command =
        new ArrayList<>(Jvm.command(System.getProperty("java.class.path"), program.toString()));
    command.addAll(List.of(CONFIG.toString(), candles.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8).lines();
  }

  private static String withoutTrailingZeros(String line) {
    return line.contains(".") ? line.replaceFirst("\\.?0+$", "") : line;
  }
}
