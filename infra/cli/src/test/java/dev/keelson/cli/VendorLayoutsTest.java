package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of one market whose numbers or times do not mean what they seem to. */
class VendorLayoutsTest {
  private static final String HOLDER =
      "{candle_interval: 1d, tools: [position == 0], outcomes: [{type: position-setter, percent: 100}]}";

  @TempDir Path folder;

  /** Inspects a file whose lines are separated by a tilde. */
  private Cli inspect(String lines) {
    return Cli.run(
        "candles",
        "inspect",
        new Inputs(folder).write("candles.csv", lines.replace('~', '\n')),
        "--json");
  }

  private Cli backtest(String config, String candles) {
    Inputs inputs = new Inputs(folder);
    inputs.write("config.yaml", "# A config.\n" + config);
    inputs.write("candles.csv", candles);
    return inputs.run("backtest", "--fee", "0", "--json");
  }

  private static String first(Cli result) {
    return result
        .json()
        .get("first")
        .valueStream()
        .map(JsonNode::asText)
        .collect(Collectors.joining(" "));
  }

  @Test
  void aSplitIsNoLoss() {
    Cli result =
        backtest(
            HOLDER,
            """
        timestamp,open,high,low,close,adjusted_close,volume,dividend_amount,split_coefficient
        2024-03-04,400,404,396,400,100,1000,0,1
        2024-03-05,400,410,398,408,102,1000,0,1
        2024-03-06,102,105,101,104,104,4000,0,4
        2024-03-07,104,111,103,110,110,4000,0,1
        """);
    assertThat(result.json().get("final_equity").asText()).isEqualTo("11000");
    assertThat(result.err()).contains("split: 4 for 1 on 2024-03-06");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Stock Splits | 0     | 0    | 4    | 101 | 100 40 | 4 for 1
      splitFactor  | 1     | 1    | 0.25 | 101 | 100 40 | 4 for 1
      split        | ''    | 4:1  | ''   | 97  | 100 40 | 4 for 1
      Adj Close    | 97.5  | 97.5 | 99   | 101 | 100 40 | 4 for 1
      Adj Close    | 4000  | 4000 | 4100 | 4100 | 4000 1 | 1 for 10
      split_ratio  | 1     | 1    | 1.25 | 322 | 320 12.5 | 1.25 for 1
      Stock Splits | 0     | 0    | 4    | 390 | 400 10 |
      Stock Splits | 0     | 0    | 1.05 | 392 | 400 10 |
      Adj Close    | 380   | 380  | 390  | 390 | 400 10 |
      Adj Close    | 400   | 400  | 100  | 100 | 400 10 |
      Adj Close    | 100   | 100  | 399  | 399 | 400 10 |
      """)
  void aSplitNeedsBothAColumnAndAJump(
      String column,
      String one,
      String two,
      String three,
      String price,
      String closeAndVolume,
      String split) {
    Cli result =
        inspect(
            "date,open,high,low,close,volume,%s~2024-03-06,%5$s,%5$s,%5$s,%5$s,10,%4$s~2024-03-05,400,400,400,400,10,%3$s~2024-03-04,400,400,400,400,10,%2$s"
                .formatted(column, one, two, three, price));
    assertThat(first(result)).endsWith(" " + closeAndVolume);
    assertThat(result.err().replaceFirst("(?s).*split: (.*) on 2024-03-06\\s*", "$1"))
        .isEqualTo(split == null ? "" : split);
  }

  @Test
  void splitsAdjustTheEarlierFilesOfAFolderToo() {
    Inputs files = new Inputs(folder);
    String header = "date,open,high,low,close,volume,splits\n";
    files.write(
        "AAPL-1.csv", header + "2024-03-01,600,600,600,600,1,0\n2024-03-02,600,600,600,600,1,0");
    files.write(
        "AAPL-2.csv", header + "2024-03-03,300,300,300,300,2,2\n2024-03-04,100,100,100,100,6,3");
    assertThat(first(Cli.run("candles", "inspect", folder, "--json")))
        .endsWith("100 100 100 100 6");
  }

  @Test
  void floatNoiseFillsNoTarget() {
    Cli result =
        backtest(
            """
        candle_interval: 5m
        tools: [position == 0, {type: cooldown, duration: 24h}]
        outcomes: [{type: order-placer, side: buy, quantity: 1000, exits: {targets: [{price: 0.000022}]}}]
        """,
            """
        date,open,high,low,close,volume
        2024-03-01 00:00:00,2.1e-05,2.1e-05,2.1e-05,2.1e-05,1000
        2024-03-01 00:05:00,2.1000000000000002e-05,2.2000000000000003e-05,2.05e-05,2.1e-05,1000
        2024-03-01 00:10:00,2.1e-05,2.12e-05,2.05e-05,2.1e-05,1000
        """);
    assertThat(result.json().get("orders").findValuesAsText("price")).containsExactly("0.000021");
  }

  @ParameterizedTest
  @CsvSource({
    "0.30000000000000004, 0.3",
    "4.999999999999999, 5",
    "'\"1,1000000000000003\"', 1.1",
    "3.0000000000000004e-13, 0.0000000000003",
    "9.99999999999999, 9.99999999999999",
    "1.00000000000001000, 1.00000000000001",
    "0.3333333333333333, 0.3333333333333333"
  })
  void onlyNoiseBeyondTheFifteenthDigitIsRemoved(String written, String read) {
    Cli result = inspect("date,open,high,low,close~2024-03-01,P,P,P,P".replace("P", written));
    assertThat(result.json().at("/first/high").asText()).isEqualTo(read);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"data": [["1709251200000","60000","60020","59990","60010","500","5","300050","1"]]} | 00:00:00Z 60000 60020 59990 60010 5 |
      {"data": [["1709251200000","60000","60020","59990","60010","5","300050","300050","1"]]} | 00:00:00Z 60000 60020 59990 60010 5 |
      ts,o,h,l,c,vol,volCcy,volCcyQuote~1709251200000,100,101,99,100,500,5,500 | 00:00:00Z 100 101 99 100 5 |
      ts_event,rtype,instrument_id,open,high,low,close,volume~1709251200000000000,33,7,50000000000,51000000000,49000000000,50500000000,900 | 00:00:00Z 50 51 49 50.5 900 | billionths
      ts_event,rtype,instrument_id,open,high,low,close,volume~1709251200000000000,33,7,60000,61000,59000,60000,900 | 00:00:00Z 60000 61000 59000 60000 900 |
      date,open,high,low,close,volume~20240301 09:30:00 US/Eastern,50,51,49,50.5,900 | 14:30:00Z 50 51 49 50.5 900 |
      date,open,high,low,close,volume~2024-03-01 09:30 Europe/Berlin,50,51,49,50.5,900 | 08:30:00Z 50 51 49 50.5 900 |
      date,closed,open,high,low,volume~2024-03-01,50.5,50,51,49,900 | 00:00:00Z 50 51 49 50.5 900 |
      date,closed,open,high,low,close,volume~2024-03-01,1,50,51,49,50.5,900 | 00:00:00Z 50 51 49 50.5 900 |
      snapped_at,price,market_cap,total_volume~2024-03-01 00:00:00 UTC,101,5000001,70001 | 00:00:00Z 101 101 101 101 70001 | no highs or lows
      Price history~Datum;Schluss~01.03.2024;101,5~13.03.2024;102 | 00:00:00Z 101.5 101.5 101.5 101.5 0 | no highs or lows
      Date,Adj Close,Volume,Cap,Supply,Rank~2024-03-01,101,7,9000,80,3 | 00:00:00Z 101 101 101 101 7 | no highs or lows
      [{"date": "2024-03-01", "close": 101}, {"date": "2024-03-02", "close": 102}] | 00:00:00Z 101 101 101 101 0 | no highs or lows
      Date,Ouvert,Haut,Bas,Close,Volume~2024-03-01,50,51,49,50.5,900 | 00:00:00Z 50 51 49 50.5 900 |
      """)
  void readsTheLayout(String lines, String candle, String warning) {
    Cli result = inspect(lines);
    assertThat(first(result)).isEqualTo("2024-03-01T" + candle);
    assertThat(result.err()).matches(warning == null ? "" : "(?s).*" + warning + ".*");
  }

  @Test
  void aNamedZoneKeepsBothPassesOfTheRepeatedHour() {
    String rows =
        Stream.of("00", "01", "01", "02")
            .map("~20241103 %s:00:00 US/Eastern,1,1,1,1,1"::formatted)
            .collect(Collectors.joining());
    JsonNode summary = inspect("date,open,high,low,close,volume" + rows).json();
    assertThat(summary.get("count").asInt()).isEqualTo(4);
    assertThat(summary.at("/last/time").asText()).isEqualTo("2024-11-03T07:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 150})
  void localDatesStandInForRoundedEpochTimes(int whole) {
    StringBuilder text = new StringBuilder("unix,date,open,high,low,close,volume");
    for (int i = 0; i < 400; i++) {
      LocalDate day = LocalDate.of(2019, 3, 2).plusDays(i);
      text.append("~")
          .append(i < whole ? String.valueOf(day.toEpochDay() * 86_400 + 4 * 3600) : "1.58E+12");
      text.append(day.format(DateTimeFormatter.ofPattern(",d-MMM-yy", Locale.US)))
          .append(",50,52,49,51,10");
    }
    JsonNode summary = inspect(text.toString()).json();
    assertThat(summary.get("count").asInt()).isEqualTo(400);
    assertThat(summary.at("/last/time").asText()).isEqualTo("2020-04-04T04:00:00Z");
  }
}
