package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.Cli;
import dev.keelson.simulator.Simulator;
import dev.keelson.testkit.Project;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The candles are of five minutes from the start of 2024, and each goes from one price to the next.
 */
class ScorecardTest {
  private static final long START = Times.parse("2024-01-01T00:00:00Z");
  private static final String SOL = "#SOL long\nEntry: 100\nTargets: 105, 110\nStop: 95";
  private static final String CONFIG =
      """
      symbols: ["*_USDT"]
      allow_short: true
      strategies:
        follow:
          candle_interval: 5m
          on_signal: true
          tools: [{type: call-matcher, context_id: call, chatrooms: [-1001234567890], usernames: ["*"]}%s]
          outcomes: [{type: call-follower, %s}]
      """;

  @TempDir Path folder;
  private final ObjectNode export =
      Json.object().put("id", 1234567890).put("type", "public_channel");

  @Test
  void eachCallIsScoredByHowItEndedAndTheReplayAgrees() throws IOException {
    candles("SOL_USDT", 101, 101, 99, 106, 111, 101, 99, 94, 94);
    candles("ADA_USDT", 10, 10, 10, 10, 10, 10, 10, 9.8, 9.5);
    candles("ETH_USDT", 2050, 2050, 2050, 2050, 2050, 2050, 2050, 2050, 2050);
    candles("ETH_BTC", 1, 1, 1, 1, 1, 1, 1, 1, 1);
    post(1, -60, SOL);
    post(2, 5, SOL);
    post(3, 11, SOL);
    post(4, 12, "#ETH long\nEntry: 2000\nTarget: 2100\nStop: 1900");
    post(5, 13, "#XRP long\nEntry: 0.5\nTarget: 0.6\nStop: 0.45");
    post(6, 14, "TP1 hit, well done");
    post(7, 25, SOL).put("edited", "2024-01-02T00:00:00");
    post(8, 26, "#ADA short at market\nTarget: 9\nStop: 11");
    post(9, 27, "#ADA long\nEntry: 10\nTarget: 11\nStop: 12");

    JsonNode result =
        run("backtest", "", "quote_quantity: 1000", "--fee", "0.001", "--json").json();

    // 10 SOL: 5 * 5 + 5 * 10 less the fees on 1000 and 1075, and -50 less those on 1000 and 950.
    assertThat(rows(result))
        .containsExactly(
            "1 no_candles 0 0 null",
            "2 closed 2 72.925 1.4585",
            "3 refused 0 0 null",
            "4 not_entered 0 0 null",
            "5 no_candles 0 0 null",
            "7 stopped 0 -51.95 -1.039",
            "8 open 0 49 0.49",
            "9 refused 0 0 null");
    assertThat(result.at("/calls/2/reason").asText()).contains("already has a position");
    assertThat(result.get("final_equity").asText()).isEqualTo("10069.975");
    assertThat(result.at("/scorecard/all/profit").asText()).isEqualTo("69.975");
    assertThat(result.at("/scorecard/all/targets").findValuesAsText("percent"))
        .containsExactly("33.33", "50");
    assertThat(result.at("/scorecard/unedited/r").asText()).isEqualTo("1.9485");
    assertThat(run("replay", "", "quote_quantity: 1000", "--fee", "0.001", "--json").json())
        .isEqualTo(result);
  }

  @Test
  void theStopLosesTheShareOfTheEquityThatIsRisked() throws IOException {
    candles("SOL_USDT", 103, 103, 97, 90, 90);
    post(1, 5, "#SOL long\nEntry: 98 - 102\nTarget: 110\nStop: 95");
    assertThat(rows(run("backtest", "", "risk: 1", "--fee", "0", "--json").json()).get(0))
        .matches("1 stopped 0 -(100|99\\.99999\\d*) -1");

    JsonNode all = run("backtest", "", "risk: 50", "--fee", "0", "--json").json();
    assertThat(all.at("/orders/0/quantity").asDouble())
        .isCloseTo(5000 / 102.0, Offset.offset(1e-6));
  }

  @Test
  void anEntryThatNeverFilledCountsInTheAmountAtRisk() throws IOException {
    candles("SOL_USDT", 103, 103, 99, 111);
    post(1, 5, "#SOL long\nEntry: 80 - 100\nTarget: 110\nStop: 60");

    // 4 at 100 gain 40. With 5 at 80, the stop would have lost 160 + 100.
    assertThat(rows(run("backtest", "", "quote_quantity: 800", "--fee", "0", "--json").json()))
        .containsExactly("1 closed 1 40 0.1538");
  }

  @Test
  void aFillBesideTheStopDoesNotShrinkTheUnitOfRiskToNothing() throws IOException {
    candles("SOL_USDT", 96, 95.01, 100, 111);
    post(1, 5, "#SOL long\nEntry: 100\nTarget: 110\nStop: 95");

    // 10 at 95.01 gain 149.9. The stop would have lost 0.1, and 50 from the call's own entry.
    assertThat(rows(run("backtest", "", "quote_quantity: 1000", "--fee", "0", "--json").json()))
        .containsExactly("1 closed 1 149.9 5.996");
  }

  @Test
  void entriesAreRefusedTogetherIfOneCannotGo() throws IOException {
    candles("SOL_USDT", 103, 103, 97, 97);
    post(1, 5, "#SOL long\nEntry: 98 - 102\nTarget: 110\nStop: 95");

    JsonNode result = run("backtest", "", "risk: 1", "--max-orders-per-day", "1", "--json").json();

    assertThat(result.get("orders")).isEmpty();
    assertThat(result.get("unfilled_orders")).isEmpty();
    assertThat(result.at("/calls/0/reason").asText()).contains("its 2 entries");
  }

  @Test
  void aFilterRefusesCallsAndNeverAReplyThatClosesOne() throws IOException {
    candles("SOL_USDT", 101, 101, 99, 102, 102, 102);
    post(1, 5, SOL.replace("105", "103"));
    post(2, 6, SOL.replace("\nStop: 95", ""));
    post(3, 16, "close").put("reply_to_message_id", 2);
    String filter = ", '{{tools.call.target:0}} > 1.04 * {{tools.call.entry:0}}'";

    JsonNode result =
        run("backtest", filter, "quote_quantity: 1000, default_stop: 4%", "--fee", "0", "--json")
            .json();

    assertThat(result.at("/calls/0/reason").asText())
        .isEqualTo("tools[1] (formula) did not permit it");
    assertThat(rows(result).get(1))
        .isEqualTo("2 closed 0 30 0.7576"); // 10 from the next open, 99, to 102.
  }

  @Test
  void aCooldownOutlastsItsMarketsPosition() throws IOException {
    candles("SOL_USDT", 101, 101, 99, 111, 101, 101, 101, 99);
    post(1, 5, SOL);
    post(2, 26, SOL);

    JsonNode result =
        run("backtest", ", {type: cooldown, duration: 1h}", "risk: 1", "--json").json();

    assertThat(result.get("calls").findValuesAsText("result")).containsExactly("closed", "refused");
  }

  @Test
  void aChannelMayCallMoreMarketsThanARunCanHoldAtOnce() throws IOException {
    for (int i = 0; i < 105; i++) {
      String coin = "Q" + (char) ('A' + i / 26) + (char) ('A' + i % 26) + "Z";
      candles(coin + "_USDT", 101, 101, 99, 111, 101, 99, 111);
      post(i + 1, i < 102 ? 5 : 20, SOL.replace("SOL", coin));
    }

    JsonNode result = run("backtest", "", "quote_quantity: 10", "--json").json();

    assertThat(result.at("/scorecard/all/closed").asInt()).isEqualTo(99 + 3);
    assertThat(result.at("/calls/99/reason").asText()).contains("already has 99 markets");
  }

  @Test
  void theGuideLeadsFromAnExportToAScorecard() throws IOException {
    post(1, 600, SOL);
    post(2, 610, SOL.replace("SOL", "NOPE"));
    post(3, 40 * 24 * 60, SOL);
    Files.writeString(folder.resolve("result.json"), Json.write(export));
    List<String> commands =
        Files.readAllLines(Project.file("docs/how-to/follow-a-telegram-channel.md")).stream()
            .filter(line -> line.startsWith("./keelson") && line.contains("result.json"))
            .toList();
    List<Cli> results = new ArrayList<>();

    try (Simulator exchange = Simulator.of("binance", Clock.systemUTC())) {
      exchange.list("SOL_USDT", "100");
      for (String command : commands) {
        String local =
            command.contains("download") ? " --allow-private-urls --url " + exchange.url() : "";
        Object[] arguments =
            Stream.of((command.replaceFirst(" +#.*", "") + local).split(" +"))
                .skip(1)
                .map(this::located)
                .toArray();
        results.add(Cli.run(arguments));
      }
    }

    assertThat(results)
        .hasSize(3)
        .allSatisfy(result -> assertThat(result.status()).as(result.err()).isZero());
    assertThat(results.get(1).err()).contains("does not list NOPE_USDT");
    assertThat(folder.resolve("history").toFile().list())
        .containsExactlyInAnyOrder(
            "SOL_USDT-5m-2024-01-01.csv",
            "SOL_USDT-5m-2024-01-01.rules.json",
            "SOL_USDT-5m-2024-02-09.csv",
            "SOL_USDT-5m-2024-02-09.rules.json");
    assertThat(Files.readAllLines(folder.resolve("history/SOL_USDT-5m-2024-01-01.csv")))
        .hasSize(1 + 15 * 288);
    assertThat(results.get(2).out())
        .containsPattern("Calls +3 +3")
        .containsPattern("No candles +1 +1");
    assertThat(folder.resolve("scorecard.html"))
        .content()
        .contains("\"scorecard\":{\"all\":{\"calls\":3");
  }

  private Object located(String argument) {
    // The guide has the reader copy the example to this name.
    if (argument.equals("follow.yaml")) {
      return Project.file("examples/follow-calls.yaml");
    }
    return Set.of("result.json", "history", "scorecard.html").contains(argument)
        ? folder.resolve(argument)
        : argument;
  }

  private Cli run(String command, String tools, String follower, String... options)
      throws IOException {
    Path config =
        Files.writeString(folder.resolve("follow.yaml"), CONFIG.formatted(tools, follower));
    Path chat = Files.writeString(folder.resolve("result.json"), Json.write(export));
    return Cli.run(
        Stream.concat(
                Stream.of(
                    command,
                    config,
                    "--telegram-export",
                    chat,
                    "--candles",
                    folder.resolve("candles")),
                Stream.of(options))
            .toArray());
  }

  private static List<String> rows(JsonNode result) {
    return result
        .get("calls")
        .valueStream()
        .map(
            call ->
                Stream.of("message_id", "result", "targets_hit", "profit", "r")
                    .map(name -> call.get(name).asText())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private ObjectNode post(int id, int minute, String text) {
    return export
        .withArrayProperty("messages")
        .addObject()
        .put("id", id)
        .put("type", "message")
        .put("date_unixtime", String.valueOf(START / 1000 + 60L * minute))
        .put("text", text);
  }

  private void candles(String symbol, double... prices) throws IOException {
    StringBuilder csv = new StringBuilder("time,open,high,low,close,volume\n");
    for (int i = 0; i + 1 < prices.length; i++) {
      double open = prices[i];
      double close = prices[i + 1];
      csv.append(
          "%s,%s,%s,%s,%s,1\n"
              .formatted(
                  Times.format(START + 5L * i * Times.MINUTE),
                  open,
                  Math.max(open, close),
                  Math.min(open, close),
                  close));
    }
    Files.writeString(
        Files.createDirectories(folder.resolve("candles")).resolve(symbol + ".csv"), csv);
  }
}
