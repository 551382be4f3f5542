package dev.keelson.candlefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.fixture.Series;
import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.testkit.TestData;
import dev.keelson.text.BadInput;
import dev.keelson.text.Times;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CandleFileTest {
  private static final String EXPECTED =
      "1h 2023-03-13T12:00:00Z 1000.5 1200.0 900.25 1100.0 7.5 | 2023-03-13T13:00:00Z 1100.0 1300.0 1050.0 1250.75 0.0";

  private static CandleFile read(String text, Hints hints) throws IOException {
    return CandleFile.read(Source.of(text.getBytes(UTF_8)), hints);
  }

  static String describe(Candles candles) {
    return candles.interval().spelling()
        + " "
        + IntStream.range(0, candles.size())
            .mapToObj(
                i ->
                    "%s %s %s %s %s %s"
                        .formatted(
                            Times.format(candles.openTime(i)),
                            candles.open(i),
                            candles.high(i),
                            candles.low(i),
                            candles.close(i),
                            candles.volume(i)))
            .collect(Collectors.joining(" | "));
  }

  static Stream<String> spellings() {
    return Stream.of(
        """
        open_time,open,high,low,close,volume,close_time,quote_volume,count,taker_buy_volume,taker_buy_quote_volume,ignore
        1678708800000,1000.50000000,1200,900.25,1100,7.5,1678712399999,8000,3,1,1000,0
        1678712400000,1100,1300,1050,1250.75,0,1678715999999,0,0,0,0,0
        """,
        """
        1678708800000,1000.5,1200,900.25,1100,7.5,1678712399999,8000,3,1,1000,0
        1678712400000000,1100,1300,1050,1250.75,0,1678715999999999,0,0,0,0,0
        """,
        """
        A title,https://example.com\r
        date,symbol,open,high,low,close,volume,volume_btc\r
        2023-03-13 01-PM,BTCUSD,1100,1300,1050,1250.75,0,0\r
        2023-03-13 12-PM,BTCUSD,1000.5,1200,900.25,1100,8000,7.5\r
        """,
        """
        \uFEFFDate;Time;Close;Open;High;Low;Volume
        13.03.2023;12:00;1.100,00;1.000,50;1.200,00;900,25;7,5

        ;;;;;;
        13.03.2023;13:00;1.250,75;1.100,00;1.300,00;1.050,00;0
        """,
        """
        "Time"\t"Open"\t"High"\t"Low"\t"Price"\t"Vol."
        "3/13/2023 8:00 AM -04:00"\t"$1,000.50"\t"1.2K"\t"900.25"\t"1.1e3"\t" 7.5 "
        "Mar 13, 2023 13:00:00"\t"1,100"\t"1,300"\t"1,050"\t"1,250.75"\t"0"
        """,
        """
        1678708800,1000.5,1200,900.25,1100,7.5,3
        1678712400,1100,1300,1050,1250.75,0,0
        """,
        """
        Price,Close,High,Low,Open,Volume
        Ticker,BTC-USD,BTC-USD,BTC-USD,BTC-USD,BTC-USD
        Datetime,,,,,
        2023-03-13 12:00:00+00:00,1100,1200,900.25,1000.5,7.5
        2023-03-13 18:30:00+05:30,1250.75,1300,1050,1100,0
        """,
        """
        timeOpen;timeClose;timeHigh;timeLow;name;open;high;low;close;volume;marketCap;timestamp
        "2023-03-13T13:00:00.000Z";"2023-03-13T13:59:59.999Z";"";"";"2781";1100;1300;1050;1250.75;0;9;"2023-03-13T13:59:59.999Z"
        "2023-03-13T12:00:00.000Z";"2023-03-13T12:59:59.999Z";"";"";"2781";1000.5;1200;900.25;1100;7.5;9;"2023-03-13T12:59:59.999Z"
        """,
        """
        <DATE>\t<TIME>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD>
        2023.03.13\t12:00:00\t1000.5\t1200\t900.25\t1100\t7.5\t0\t2
        2023.03.13\t13:00:00\t1100\t1300\t1050\t1250.75\t0\t0\t2
        """,
        """
        2023.03.13,12:00,1000.5,1200,900.25,1100,7.5
        2023.03.13,13:00,1100,1300,1050,1250.75,0
        """,
        """
        <TICKER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>
        X,20230313,120000,1000.5,1200,900.25,1100,7.5
        X,20230313,130000,1100,1300,1050,1250.75,0
        """,
        """
        Datum;Zuletzt;Eröffn.;Hoch;Tief;Vol.
        13.03.2023 13:00;1.250,75;1.100;1.300;1.050;0
        13.03.2023 12:00;1.100;1.000,5;1.200;900,25;7,5
        """,
        """
        Index,X.Open,X.High,X.Low,X.Adj Close,X.Close,X.Volume
        2023-03-13 12:00,1000.5,1200,900.25,5,1100,7.5
        2023-03-13 13:00,1100,1300,1050,5,1250.75,0
        """,
        """
        Date,Time,Open,High,Low,Close,Volume
        03/13/2023,1200,1000.5,1200,900.25,1100,7.5
        03/13/2023,1300,1100,1300,1050,1250.75,0
        """,
        """
        Cap,Volume,Open,High,Low,Close,When
        cap,base,,,,,
        n/a,7.5,1000.5,1200,900.25,1100,2023-03-13 12:00
        n/a,0,1100,1300,1050,1250.75,2023-03-13 13:00
        """,
        "[[1678708800000,1000.5,1200,900.25,1.1e3,7.5],[1678712400000,1100,1300,1050,1250.75,0.0]]",
        """
        {"candles": [
          {"start": "1678712400", "low": "1050", "high": "1300", "open": "1100", "close": "1250.75", "volume": "0"},
          {"volume": "7.5", "start": "1678708800", "low": "900.25", "high": "1200", "open": "1000.5", "close": "1100"}]}
        """,
        """
        {"error": [], "result": {"XXBTZUSD": [
          [1678708800, "1000.5", "1200", "900.25", "1100", "1066.6", "7.5", 3],
          [1678712400, "1100", "1300", "1050", "1250.75", "0.0", "0", 0]], "last": 1678712400}}
        """,
        """
        {"columns": ["close", "low", "high", "open", "date", "volume"], "index": [0, 1],
         "data": [[1100, 900.25, 1200, 1000.5, 1678708800000, 7.5], [1250.75, 1050, 1300, 1100, 1678712400000, 0]]}
        """,
        """
        {"t": 1678708800000, "quote": {"o": 1000.5, "h": 1200, "l": 900.25, "c": 1100}, "v": 7.5}
        {"t": 1678712400000, "quote": {"o": 1100, "h": 1300, "l": 1050, "c": 1250.75}, "v": 0}
        """);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("spellings")
  void readsEachSpellingAlike(String text) throws IOException {
    CandleFile file = read(text, Hints.NONE);
    assertThat(describe(file.candles())).isEqualTo(EXPECTED);
    assertThat(file.notes()).isEmpty();
    assertThat(
            describe(
                CandleFile.read(Source.of(text.getBytes(StandardCharsets.UTF_16LE)), Hints.NONE)
                    .candles()))
        .isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[[1678712400,1050,1300,1100,1250.75,0],[1678708800,900.25,1200,1000.5,1100,7.5]] | columns 4, 3, 2, 5",
        "1678708800,1000.5,1100,1200,900.25,7.5;1678712400,1100,1250.75,1300,1050,0 | columns 2, 4, 5, 3",
        "1678712399999,1000.5,1200,900.25,1100,7.5;1678715999999,1100,1300,1050,1250.75,0 | moved back by 1h",
        "end_time,o,h,l,c,v;2023-03-13 13:00,1000.5,1200,900.25,1100,7.5;2023-03-13 14:00,1100,1300,1050,1250.75,0 | moved back by 1h"
      })
  void saysWhatItConcludedFromTheCells(String lines, String note) throws IOException {
    CandleFile file = read(lines.replace(';', '\n'), Hints.NONE);
    assertThat(describe(file.candles())).isEqualTo(EXPECTED);
    assertThat(file.notes()).singleElement().asString().contains(note);
  }

  @Test
  void aFileLargeEnoughToBeCountedFirstLosesNoRowAndGainsNone() throws IOException {
    StringBuilder text = new StringBuilder("Prices\r\n\r\ntime,open,high,low,close,volume\r\n");
    for (int i = 0; i < 120_000; i++) {
      text.append(1_678_708_800L + 60L * i).append(",1,3,1,2,").append(i).append("\r\n");
      text.append(i % 10_000 == 0 ? "damaged\r\n,,,\r\n\r\n" : "");
    }
    CandleFile file = read(text.toString().strip(), Hints.NONE);
    assertThat(file.skippedRows()).isEqualTo(12);
    assertThat(file.candles().column(CandleField.VOLUME))
        .isEqualTo(IntStream.range(0, 120_000).asDoubleStream().toArray());
  }

  @Test
  void aDayThatReadsTheSameBothWaysSettlesNothing() throws IOException {
    String january =
        IntStream.range(0, 13 * 96)
            .mapToObj(
                i ->
                    "01/%02d/2024 %02d:%02d,1,2,1,2,3\n"
                        .formatted(1 + i / 96, i % 96 / 4, i % 4 * 15))
            .collect(Collectors.joining());
    String firstHours =
        IntStream.range(0, 120)
            .mapToObj(i -> "12/12/2023 %02d:%02d,1,2,1,2,3\n".formatted(i / 60, i % 60))
            .collect(Collectors.joining());

    assertThat(read(firstHours + january, Hints.NONE).summary().at("/last/time").asText())
        .isEqualTo("2024-01-13T23:45:00Z");
  }

  @Test
  void monthlyCandlesCanBeInspectedButNotTraded() throws IOException {
    CandleFile file =
        read(
            "11/01/2023,1,2,1,2\n12/01/2023,1,2,1,2\n01/01/2024,1,2,1,2\n03/01/2024,1,2,1,2",
            Hints.NONE);
    assertThat(
            Stream.of("/interval", "/first/time", "/gaps")
                .map(path -> file.summary().at(path).asText()))
        .containsExactly("1mo", "2023-11-01T00:00:00Z", "1");
    assertThatThrownBy(file::candles).hasMessageContaining("1mo apart");
  }

  @Test
  void aFirstCandleWithoutATimeIsCountedAndNotTakenForATitle() throws IOException {
    assertThat(
            read("[[null,1,2,1,2],[1678708800,1,2,1,2],[1678712400,1,2,1,2]]", Hints.NONE).notes())
        .contains("rows skipped: 1 (first at candle 1: \"null\" is not a time)");
  }

  @Test
  void countsWhatItLeavesOut() throws IOException {
    CandleFile file =
        read(
            """
            date,open,high,low,close,volume
            2024-01-01,1,2,1,2,5
            2024-01-02,null,null,null,null,null
            2024-01-03,1,3,1,3,9
            2024-01-03,1,2,1,2,4
            2024-01-04,0,0,0,0,0
            2024-01-05,1,2,1,2,5
            2024-01-06,1,2,1,2,5
            """,
            Hints.NONE);

    assertThat(
            List.of(
                file.skippedRows(),
                file.repeatedRows(),
                file.candles().size(),
                file.candles().gaps()))
        .containsExactly(2, 1, 4, 2);
    assertThat(file.candles().close(1)).isEqualTo(3);
    assertThat(file.notes().get(0)).contains("line 3");
  }

  @Test
  void whatIsAmbiguousNeedsAnOption() throws IOException {
    String text =
        "time;open;high;low;close\n01/02/2024 10:00;1.234;1.234;1.234;1.234\n01/02/2024 11:00;1.234;1.234;1.234;1.234\n";

    assertThatThrownBy(() -> read(text, Hints.NONE))
        .hasMessageContainingAll("line 2", "--date-order");
    assertThatThrownBy(() -> read(text, new Hints(Hints.DateOrder.DAY_FIRST, null, null)))
        .hasMessageContainingAll("line 2", "--decimal-mark");
    assertThat(
            describe(
                read(text, new Hints(Hints.DateOrder.DAY_FIRST, Hints.DecimalMark.COMMA, null))
                    .candles()))
        .startsWith("1h 2024-02-01T10:00:00Z 1234.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | the file is empty",
        "hello | line 1: found no header",
        "time,open,high,low,close | there are no candles",
        "time,open,high,low;1,2,3,4 | no column named close",
        "time,open,high,low,close;1.67763E+12,1,2,1,2 | line 2: \"1.67763E+12\" is not a time",
        "time,open,high,low,close;2024-01-01,a,b,c,d | line 2",
        "2024-01-01,5,3,1,9;2024-01-02,5,3,1,9 | not in the order open, high, low, close",
        "01/01/2024,1,2,1,2;02/01/2024,1,2,1,2;03/01/2024,1,2,1,2 | --date-order",
        "date,open,high,low,close;2024-01-01,1,000.5,1,200,900,1,100 | more cells than the header",
        "Price,Close,Close,High,High,Low,Low,Open,Open;2024-01-01,1,1,1,1,1,1,1,1 | several sets of prices",
        "2024-01-01,2,9,1,1;2024-01-02,3,9,1,2;2024-01-03,4,9,1,3;2024-01-04,5,9,1,4;2024-01-05,6,9,1,5 | the close seems to come before the open",
        "[[1678708800,1,2,1,2],[1678712400,1, | the JSON is broken or cut short",
        "[] | holds no list of candles",
        "[[1678708800,null,null,null,null]] | candle 1",
        "time,open,high,low,close;\"2024-01-01,1,2,1,2 | line 2: the row is longer than 64 KB, or has a quote",
        "volume,open,high,low,close;1678708800,1,2,1,2 | a file needs a column of times",
        "PAR1 | a binary format",
        "2024-01-01,1,2,1,2;2024-01-05,1,2,1,2 | 4d apart"
      })
  void refusesWhatItCannotReadAndSaysWhy(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n'), Hints.NONE).candles())
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void takesTheBaseVolumeOfTheRealCoinbaseFile() throws IOException {
    Candles candles = Series.read(TestData.file(TestData.COINBASE));
    assertThat(candles.gaps()).isZero();
    assertThat(describe(candles.slice(20110, 20111)))
        .isEqualTo("1h 2019-10-17T09:00:00Z 8051.0 8056.83 8021.23 8035.88 61.25");
  }

  @Test
  void aBinaryTableOfManyColumnsKeepsThoseOfTickersAndSplits() {
    List<String> names =
        new ArrayList<>(List.of("date", "symbol", "close", "Adj Close", "Stock Splits"));
    IntStream.range(0, 20).forEach(i -> names.add("feature" + i));
    assertThat(CandleTable.needed(names)).containsExactly(0, 1, 2, 3, 4, 24);
  }
}
