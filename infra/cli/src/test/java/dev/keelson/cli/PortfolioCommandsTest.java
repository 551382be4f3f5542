package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.candlefile.CandleFile;
import dev.keelson.candlefile.Hints;
import dev.keelson.candlefile.Source;
import dev.keelson.fixture.Cli;
import dev.keelson.fixture.Engine;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.testkit.Project;
import dev.keelson.testkit.Python;
import dev.keelson.testkit.TestData;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioCommandsTest {
  private static final Path ROTATION = Project.file("examples/momentum-rotation.yaml");
  private static final Path REBALANCE = Project.file("examples/rebalance.yaml");
  private static final List<String> SYMBOLS = List.of("BTC_USD", "ETH_USD", "LTC_USD");

  @TempDir private Path folder;

  private static Path bitstamp() {
    return TestData.file("candles/bitstamp-1d");
  }

  /** Daily candles of the made-up market, for those of 60 days that are kept. */
  private Path write(String name, String symbol, IntPredicate kept) throws IOException {
    Candles candles = new DemoMarket(Symbol.parse(symbol)).candles(Interval.D1, Engine.NOON, 60);
    Path file = Files.createDirectories(folder.resolve("candles")).resolve(name);
    return Files.write(
        file,
        Stream.concat(
                Stream.of("time,open,high,low,close,volume"),
                IntStream.range(0, 60)
                    .filter(kept)
                    .mapToObj(
                        i ->
                            String.join(
                                ",",
                                Times.format(candles.openTime(i)),
                                "" + candles.open(i),
                                "" + candles.high(i),
                                "" + candles.low(i),
                                "" + candles.close(i),
                                "1")))
            .toList());
  }

  private Path ragged() throws IOException {
    write("BTCUSD-1d-1.csv", "BTC_USD", day -> day < 30);
    write("BTCUSD-1d-2.csv", "BTC_USD", day -> day >= 30);
    write("kraken_eth_usd.csv", "ETH_USD", day -> day >= 9 && (day < 25 || day > 29));
    return write("LTC-USD.csv", "LTC_USD", day -> day < 48).getParent();
  }

  private Path rotation() throws IOException {
    return Files.writeString(
        folder.resolve("rotation.yaml"),
        Files.readString(ROTATION)
            .replace("lookback: 30", "lookback: 3")
            .replace("places: 1", "places: 2")
            .replace(
                "of(\"BTC_USD\", close > sma(close, 100))",
                "ema(close / of(\"BTC_USD\", close), 2) * of(\"BTC_USD\", close) / close < 1.01")
            .replace("percent: 100 / places", "percent: 45, exits: {stop: 3%, max_age: 100h}"));
  }

  @Test
  void theRotationPlacesTheOrdersOfAPlainModel() throws IOException {
    List<RotationModel.Placed> expected = RotationModel.orders(bitstamp(), SYMBOLS);
    JsonNode orders =
        Cli.run("backtest", ROTATION, "--candles", bitstamp(), "--json").json().get("orders");

    assertThat(orders.size()).isGreaterThan(100).isEqualTo(expected.size());
    for (int i = 0; i < orders.size(); i++) {
      JsonNode order = orders.get(i);
      RotationModel.Placed model = expected.get(i);
      assertThat(Stream.of("time", "symbol", "side").map(field -> order.get(field).asText()))
          .containsExactly(model.day() + "T00:00:00Z", model.symbol(), model.side());
      assertThat(order.get("price").asDouble()).isEqualTo(model.price());
      assertThat(order.get("quantity").asDouble()).isCloseTo(model.quantity(), within(1e-7));
    }
  }

  /** vectorbt sorts a day's orders by value, so with a fee both are given the order of the list. */
  @ParameterizedTest
  @CsvSource({"0, auto", "0.001, default"})
  void theRebalanceHasTheEquityOfVectorbt(String fee, String sequence) throws Exception {
    JsonNode expected =
        Json.readOrMissing(
            Python.run(
                "vectorbt_rebalance.py",
                bitstamp(),
                "2018-01-01",
                fee,
                sequence,
                "BTC_USD=50",
                "ETH_USD=30",
                "LTC_USD=15"));
    String config = Files.readString(REBALANCE);
    List<Track> tracks = new ArrayList<>();
    for (String symbol : SYMBOLS) {
      Candles candles =
          CandleFile.read(
                  Source.of(Files.readAllBytes(bitstamp().resolve(symbol + ".csv"))), Hints.NONE)
              .candles();
      tracks.add(
          new Track(
              Symbol.parse(symbol),
              candles,
              candles.openedBefore(Times.parse("2018-01-02T00:00:00Z")) - 1,
              Terms.of(new BigDecimal(fee), BigDecimal.ZERO, BigDecimal.ZERO)));
    }
    Performance result =
        Backtest.run(
            new Scenario(
                ConfigReader.read(
                    sequence.equals("auto")
                        ? config
                        : config.replaceAll("weight > \\w+", "equity < 0")),
                tracks,
                BigDecimal.valueOf(10_000),
                Limits.NONE,
                null,
                Spread.NONE));

    assertThat(result.orders()).hasSizeGreaterThan(300);
    assertThat(result.curve().equity())
        .containsExactly(
            expected.valueStream().mapToDouble(JsonNode::asDouble).toArray(), within(0.005));
  }

  @Test
  void aReplayOfRaggedFilesDecidesAsTheBacktestDoes() throws IOException {
    Path candles = ragged();
    List<JsonNode> results = new ArrayList<>();
    for (String command : List.of("backtest", "replay")) {
      results.add(
          Cli.run(
                  command,
                  rotation(),
                  "--candles",
                  candles,
                  "--max-open-positions",
                  1,
                  "--json",
                  "--trace",
                  folder.resolve(command))
              .json());
    }

    assertThat(results.get(0).get("orders").findValuesAsText("symbol")).containsAll(SYMBOLS);
    assertThat(results.get(0).get("failures").findValuesAsText("code"))
        .contains("max_open_positions");
    assertThat(Files.readAllLines(folder.resolve("replay")))
        .containsExactlyElementsOf(Files.readAllLines(folder.resolve("backtest")));
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  @Test
  void aSweepGivesWhatSeparateBacktestsDo() throws IOException {
    Path candles = ragged();
    JsonNode variants =
        Cli.run("sweep", rotation(), "--candles", candles, "--vary", "lookback=2..4", "--json")
            .json()
            .get("variants");

    assertThat(variants).hasSize(3);
    for (JsonNode variant : variants) {
      assertThat(variant.get("final_equity"))
          .isEqualTo(
              Cli.run(
                      "backtest",
                      rotation(),
                      "--candles",
                      candles,
                      "--set",
                      "lookback=" + variant.at("/values/lookback").asText(),
                      "--json")
                  .json()
                  .get("final_equity"));
    }
    assertThat(
            Cli.run(
                    "sweep",
                    rotation(),
                    "--candles",
                    candles,
                    "--vary",
                    "lookback=2..4",
                    "--walk-forward",
                    5,
                    "--json")
                .json()
                .get("folds"))
        .hasSize(5);
  }

  @Test
  void symbolsThatCannotShareAWalletOrCannotBeToldAreRefused() throws IOException {
    Path file = write("prices.csv", "BTC_USD", day -> true);
    Function<String, String> withBtcAnd =
        other ->
            Cli.run("backtest", REBALANCE, "--candles", "BTC_USD=" + file, "--candles", other)
                .err();

    assertThat(withBtcAnd.apply("ETH_EUR=" + file))
        .contains("BTC_USD and ETH_EUR have different quote assets");
    assertThat(withBtcAnd.apply("btc/usd=" + file)).contains("BTC_USD is given twice");
    assertThat(withBtcAnd.apply(file.toString())).contains("\"prices.csv\" cannot be told");
    assertThat(Cli.run("backtest", REBALANCE, "--candles", ragged()).err())
        .contains("\"prices.csv\" cannot be told");
    assertThat(Cli.run("backtest", ROTATION, "--candles", "ETH_USD=" + file).err())
        .contains("reads BTC_USD, which is not among the symbols");
  }
}
