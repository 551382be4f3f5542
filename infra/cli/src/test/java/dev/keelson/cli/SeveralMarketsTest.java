package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables and folders that hold several markets or intervals. */
class SeveralMarketsTest {
  private static final String LONG =
      """
      date,symbol,open,high,low,close,volume
      2024-03-01,AAA-USD,101,103,100,102,10
      2024-03-01,BBB-USD,,,,,
      2024-03-02,AAA-USD,102,104,101,103,10
      2024-03-02,BBB-USD,22,24,21,23,10
      2024-03-03,AAA-USD,103,105,102,104,10
      2024-03-03,BBB-USD,23,25,22,24,10
      """;
  private static final String BY_FIELD =
      """
      2024-03-01,102,,103,,100,,101,,10,
      2024-03-02,103,23,104,24,101,21,102,22,10,10
      2024-03-03,104,24,105,25,102,22,103,23,10,10
      """;
  private static final String BY_TICKER =
      """
      2024-03-01,101,103,100,102,10,,,,,
      2024-03-02,102,104,101,103,10,22,24,21,23,10
      2024-03-03,103,105,102,104,10,23,25,22,24,10
      """;
  private static final String FIELDS = ",Open,High,Low,Close,Volume";

  @TempDir Path folder;

  private Path write(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), content);
  }

  private Cli backtest(String interval, Object... options) throws IOException {
    Path config =
        write(
            "config.yaml",
            "candle_interval: "
                + interval
                + "\ntools: [position == 0]\noutcomes: [{type: order-placer, side: buy, quantity: 1}]");
    return Cli.run(
        Stream.concat(Stream.of("backtest", config, "--json", "--candles"), Stream.of(options))
            .toArray());
  }

  private static List<String> fills(Cli result) {
    return result
        .json()
        .get("orders")
        .valueStream()
        .map(order -> (order.path("symbol").asText() + " " + order.get("price").asText()).strip())
        .toList();
  }

  static Stream<String> tables() {
    String tickers = "Ticker" + ",AAA-USD,BBB-USD".repeat(5) + "\n";
    return Stream.of(
        LONG,
        LONG.replace("-USD", "").replace("symbol", "Name"),
        LONG.replace("-", "/"),
        LONG.replace("02,AAA-USD", "02,aaa-usd."),
        LONG.replace("-USD", "usd") + "date,symbol,open,high,low,close,volume\n",
        "Price,Close,Close,High,High,Low,Low,Open,Open,Volume,Volume\n"
            + tickers
            + "Date,,,,,,,,,,\n"
            + BY_FIELD,
        "Price,Close,,High,,Low,,Open,,Volume,\n" + tickers + BY_FIELD,
        "Ticker"
            + ",AAA".repeat(5)
            + ",BBB".repeat(5)
            + "\nPrice"
            + FIELDS
            + FIELDS
            + "\nDate\n"
            + BY_TICKER,
        "Date"
            + FIELDS.replaceAll("\\w+", "AAA.$0")
            + FIELDS.replaceAll("\\w+", "BBB.$0")
            + "\n"
            + BY_TICKER,
        "Date"
            + FIELDS.replaceAll("\\w+", "\"('$0', 'AAA-USD')\"")
            + FIELDS.replaceAll("\\w+", "$0_BBB-USD")
            + "\n"
            + BY_TICKER);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("tables")
  void aTableOfSeveralMarketsIsAPortfolio(String table) throws IOException {
    Path file = write("all.csv", table);
    assertThat(fills(backtest("1d", file))).containsExactly("AAA_USD 102", "BBB_USD 23");
    assertThat(fills(backtest("1d", file, "--symbol", "BBB_USD"))).containsExactly("23");
    assertThat(fills(backtest("1d", "BBB_USD=" + file))).containsExactly("23");
    assertThat(backtest("1d", file, "--symbol", "CCC_USD").err()).contains("AAA_USD, BBB_USD");
    assertThat(Cli.run("candles", "inspect", file, "--json").json().findValuesAsText("count"))
        .containsExactly("3", "2");
  }

  @Test
  void rowsWithoutPricesAreNoFaultAndTheTablesOfAFolderAreJoined() throws IOException {
    write("data/1.csv", LONG);
    write(
        "data/2.csv", "date,symbol,open,high,low,close,volume\n2024-03-04,BBB-USD,24,26,23,25,10");
    Cli result = Cli.run("candles", "inspect", folder.resolve("data"), "--json");
    assertThat(result.json().findValuesAsText("count")).containsExactly("3", "3");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void aRenamedTickerStaysOneMarketButBidsAndAsksAreNoMarkets() throws IOException {
    Path renamed =
        write(
            "meta.csv",
            "date,ticker,open,high,low,close\n2022-06-08,FB,9,9,9,9\n2022-06-09,META,8,8,8,8");
    assertThat(Cli.run("candles", "inspect", renamed, "--json").json().get("count").asInt())
        .isEqualTo(2);
    Path quotes =
        write(
            "fx.csv",
            "Date"
                + FIELDS.replaceAll("\\w+", "BID_$0")
                + FIELDS.replaceAll("\\w+", "ASK_$0")
                + "\n"
                + BY_TICKER);
    assertThat(Cli.run("candles", "inspect", quotes).err()).contains("several sets of prices");
  }

  /** Returns three days of candles in Freqtrade's JSON, all at one price. */
  private static String freqtrade(int hours, int price) {
    return IntStream.range(0, 72 / hours)
        .mapToObj(
            i ->
                "[%d,%2$d,%2$d,%2$d,%2$d,1]"
                    .formatted(1_709_251_200_000L + 3_600_000L * i * hours, price))
        .collect(Collectors.joining(",", "[", "]"));
  }

  @Test
  void aFolderOfSeveralIntervalsGivesTheCoarsestThatTheConfigCanUse() throws IOException {
    write("binance/AAA_USDT-1h.json", freqtrade(1, 11));
    write("binance/AAA_USDT-4h.json", freqtrade(4, 14));
    write("binance/AAA_USDT-trades.json", "[]");
    write("binance/futures/AAA_USDT_USDT-4h-futures.json", freqtrade(4, 15));
    write("binance/futures/BBB_USDT_USDT-1h-futures.json", freqtrade(1, 21));
    write("binance/futures/BBB_USDT_USDT-1h-mark.json", freqtrade(1, 22));
    write("binance/futures/BBB_USDT_USDT-8h-funding_rate.json", freqtrade(8, 0));
    write("binance/futures/leverage_tiers_USDT.json", "{}");
    Path data = folder.resolve("binance");

    assertThat(fills(backtest("1h", data))).containsExactly("AAA_USDT 11", "BBB_USDT 21");
    Cli daily = backtest("1d", data);
    assertThat(fills(daily)).containsExactly("AAA_USDT 14", "BBB_USDT 21");
    assertThat(daily.err()).contains("those of 4h are used", "those of spot are used");
    assertThat(backtest("5m", data).err()).contains("cannot be built from 1h candles");
    assertThat(backtest("never", data).status()).isEqualTo(2);
    assertThat(
            Cli.run("candles", "inspect", data, "--symbol", "AAA_USDT", "--json")
                .json()
                .findValuesAsText("interval"))
        .containsExactly("1h", "4h");
  }

  @Test
  void theRulesBesideAFileApplyToItsMarketUnlessAnOptionSetsThem() throws IOException {
    Inputs inputs =
        Inputs.of(
            folder,
            "candle_interval: 1d\ntools: [position == 0]\noutcomes: [{type: order-placer, side: buy, quote_quantity: 100}]",
            List.of("2024-03-01,30,30", "2024-03-02,30,30"));
    String rules =
        "{\"step\": \"0.5\", \"tick\": \"0.01\", \"min_quantity\": \"0\", \"min_order\": \"%s\"}";
    write("candles.rules.json", rules.formatted("5"));
    assertThat(inputs.agreed().get("orders").findValuesAsText("quantity")).containsExactly("3");
    assertThat(inputs.agreed("--step", "0.1").get("orders").findValuesAsText("quantity"))
        .containsExactly("3.3");
    // The fee is 0.1% of 1 or 3 units at 30.
    assertThat(
            inputs
                .run("sweep", "--vary", "outcomes[0].quote_quantity=40,100", "--json")
                .json()
                .findValuesAsText("final_equity"))
        .containsExactly("9999.97", "9999.91");
    write("candles.rules.json", rules.formatted("95"));
    assertThat(inputs.agreed().get("orders")).isEmpty();
    write("candles.rules.json", rules.formatted("-1"));
    assertThat(inputs.run("backtest").err())
        .contains(".rules.json", "min_order: cannot be negative");
  }
}
