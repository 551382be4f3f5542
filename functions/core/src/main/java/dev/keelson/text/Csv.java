package dev.keelson.text;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV in which a spreadsheet cannot take any text for a formula. */
public final class Csv {
  /**
   * Matches the start of a cell that a spreadsheet would run as a formula. It also matches after a
   * semicolon, at which some spreadsheets split rows.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@＝＋－＠])");

  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-[0-9]+(\\.[0-9]+)?");

  private Csv() {}

  /**
   * Returns a header line, and a line with those properties of each row. A null or missing property
   * gives an empty cell.
   */
  public static String of(List<String> columns, List<? extends JsonNode> rows) {
    StringWriter text = new StringWriter();
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).autoFlush(true).build(text);
    csv.writeRecord(columns);
    for (JsonNode row : rows) {
      csv.writeRecord(columns.stream().map(name -> cell(row.path(name).asText(""))).toList());
    }
    return text.toString();
  }

  private static String cell(String value) {
    return NEGATIVE_NUMBER.matcher(value).matches()
        ? value
        : FORMULA.matcher(value).replaceAll("$1'");
  }
}
