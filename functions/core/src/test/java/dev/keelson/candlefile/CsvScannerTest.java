package dev.keelson.candlefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvScannerTest {
  /** The text is many buffers long, so rows, quotes and line breaks fall on their edges. */
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void splitsAsALibraryDoes(String lineBreak) throws IOException {
    Random random = new Random(3);
    List<String> cells =
        List.of("1", "23.5", "", " é ", "\"\"", "\"1,5\"", "\"two\nlines\"", "5\"");
    StringBuilder text = new StringBuilder("title");
    while (text.length() < 2_000_000) {
      text.append(random.nextInt(3) == 0 ? lineBreak : ",")
          .append(cells.get(random.nextInt(cells.size())));
    }
    text.append(",end");
    CsvScanner scanner =
        new CsvScanner(new ByteArrayInputStream(text.toString().getBytes(UTF_8)), ',');

    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .skipEmptyLines(false)
            .ofCsvRecord(text.toString())) {
      for (CsvRecord expected : records) {
        Row row = scanner.next();
        assertThat(row.number() + " " + row.cells())
            .isEqualTo(
                expected.getStartingLineNumber()
                    + " "
                    + expected.getFields().stream().map(String::strip).toList());
      }
    }
    assertThat(scanner.next()).isNull();
  }
}
