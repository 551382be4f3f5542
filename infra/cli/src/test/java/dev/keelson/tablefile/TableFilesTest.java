package dev.keelson.tablefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.candlefile.BinaryFormat;
import dev.keelson.candlefile.CandleFile;
import dev.keelson.candlefile.Hints;
import dev.keelson.candlefile.Source;
import dev.keelson.fixture.Cli;
import dev.keelson.market.Candles;
import dev.keelson.text.BadInput;
import dev.keelson.text.Times;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from infra/python/table_fixtures.py. */
class TableFilesTest {
  private static final long START = Times.parse("2024-01-01T00:00:00Z");

  @TempDir Path folder;

  private static byte[] fixture(String name) throws IOException {
    try (InputStream bytes = TableFilesTest.class.getResourceAsStream("/tables/" + name)) {
      return bytes.readAllBytes();
    }
  }

  private CandleFile read(byte[] bytes, Hints hints) throws IOException {
    Path file = Files.write(Files.createTempFile(folder, "candles", ""), bytes);
    return CandleFile.join(
        TableFiles.parts("", file, BinaryFormat.of(Source.of(bytes)).orElseThrow()), hints);
  }

  private void assertRefused(byte[] bytes, String message) {
    assertThatThrownBy(() -> read(bytes, Hints.NONE))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  private static List<String> rows(Candles all) {
    return IntStream.range(0, all.size())
        .mapToObj(
            i ->
                "%d %s %s %s %s %s"
                    .formatted(
                        all.openTime(i),
                        all.open(i),
                        all.high(i),
                        all.low(i),
                        all.close(i),
                        all.volume(i)))
        .toList();
  }

  private static List<String> expected(IntStream hours) {
    return hours
        .mapToObj(
            i ->
                "%d %d.1 %d.7 %d.3 %d.1 %d.0"
                    .formatted(START + i * Times.HOUR, 100 + i, 102 + i, 99 + i, 101 + i, i))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "freqtrade.feather",
        "crowded.feather",
        "decimals.feather",
        "polars.feather",
        "pandas.parquet",
        "crowded.parquet",
        "decimals.parquet",
        "spark.parquet",
        "fastparquet.parquet",
        "naive.parquet",
        "polars.parquet",
        "naive.xlsx",
        "second-sheet-1904.xlsx"
      })
  void readsEveryCandleExactly(String name) throws IOException {
    CandleFile file = read(fixture(name), Hints.NONE);
    assertThat(rows(file.candles())).isEqualTo(expected(IntStream.range(0, 30)));
    assertThat(file.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"holes.feather, row 10", "holes.parquet, row 10", "holes.xlsx, row 11"})
  void aNullSkipsItsRowAndShiftsNoOther(String name, String place) throws IOException {
    CandleFile file = read(fixture(name), Hints.NONE);
    assertThat(rows(file.candles()))
        .isEqualTo(expected(IntStream.range(0, 30).filter(i -> i != 9)));
    assertThat(file.notes()).singleElement().asString().contains(place);
  }

  @ParameterizedTest
  @CsvSource({
    "naive.feather, 5",
    "naive.parquet, 5",
    "naive.xlsx, 5",
    "freqtrade.feather, 0",
    "pandas.parquet, 0"
  })
  void theZoneAppliesOnlyToTimesThatHaveNone(String name, int hours) throws IOException {
    Hints hints = new Hints(null, null, null, ZoneId.of("America/New_York"));
    assertThat(read(fixture(name), hints).candles().openTime(0))
        .isEqualTo(START + hours * Times.HOUR);
  }

  @ParameterizedTest
  @CsvSource({"freqtrade.feather, Feather", "pandas.parquet, Parquet", "naive.xlsx, xlsx"})
  void aFileThatIsCutShortIsRefused(String name, String format) throws IOException {
    byte[] whole = fixture(name);
    for (int length : List.of(100, whole.length / 2, whole.length - 1)) {
      assertRefused(
          Arrays.copyOf(whole, length), "the " + format + " file is damaged or cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"freqtrade.feather", "pandas.parquet", "naive.xlsx"})
  void anUploadIsSentToTheCommandLine(String name) {
    assertThatThrownBy(() -> CandleFile.read(Source.of(fixture(name)), Hints.NONE))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("only the command line reads");
  }

  @Test
  void aParquetPageThatFailsItsChecksumIsRefused() throws IOException {
    byte[] bytes = fixture("pandas.parquet");
    bytes[100] ^= 1;
    assertRefused(bytes, "damaged");
  }

  @Test
  void tooManyRowsAreRefusedByTheFooterAlone() throws IOException {
    byte[] bytes = fixture("pandas.parquet");
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(bytes, bytes.length - 8 - length, length));
    footer.getRow_groups().get(0).setNum_rows(10_000_001);
    ByteArrayOutputStream changed = new ByteArrayOutputStream();
    changed.write(bytes, 0, 4);
    Util.writeFileMetaData(footer, changed);
    changed.write(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(changed.size() - 4).array());
    changed.write(bytes, 0, 4);
    assertRefused(changed.toByteArray(), "at most 10,000,000 candles");
  }

  @Test
  void aWorkbookThatIsABombIsRefusedUnopened() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(" ".repeat(8 << 20).getBytes(UTF_8));
    }
    assertRefused(bytes.toByteArray(), "200 times its size");
  }

  @Test
  void sheetsOfTwoMarketsAreRefusedByName() throws IOException {
    assertRefused(fixture("two-markets.xlsx"), "\"AAA\" and \"BBB\"");
  }

  @Test
  void aFolderJoinsFilesOfAnyFormatAndPassesOverTheRest() throws IOException {
    Files.write(folder.resolve("AAA_USDT-1h.feather"), fixture("freqtrade.feather"));
    Path later = Files.createDirectory(folder.resolve("later"));
    Files.writeString(
        later.resolve("AAAUSDT-1h-2024-01.csv"),
        "2024-01-02 06:00,130,132,129,131,1\n2024-01-02 07:00,131,133,130,132,1");
    Files.writeString(later.resolve("AAAUSDT-1h-2024-01.csv.CHECKSUM"), "abc");
    Files.writeString(folder.resolve(".DS_Store"), "abc");
    assertThat(Cli.run("candles", "inspect", folder, "--json").json().path("count").asInt())
        .isEqualTo(32);

    Files.write(folder.resolve("BBB_USDT-1h.parquet"), fixture("pandas.parquet"));
    assertThat(Cli.run("candles", "inspect", folder, "--json").json().findValuesAsText("count"))
        .containsExactly("32", "30");
  }

  @Test
  void lz4BlocksMayReferToThoseBefore() throws IOException {
    CandleFile file = read(fixture("repeated.feather"), Hints.NONE);
    assertThat(rows(file.candles())).isEqualTo(expected(IntStream.range(0, 30)));
    assertThat(file.repeatedRows()).isEqualTo(299 * 30);
  }
}
