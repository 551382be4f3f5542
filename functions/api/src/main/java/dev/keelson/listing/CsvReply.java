package dev.keelson.listing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.http.Response;
import dev.keelson.ledger.RunId;
import dev.keelson.text.BadInput;
import dev.keelson.text.Csv;
import java.util.List;

/** A run's rows as a file to download. */
public final class CsvReply {
  /** The largest file. Base64 makes it a third larger in Lambda's reply, which may have 6 MB. */
  private static final int MAX_BYTES = 4_400_000;

  private CsvReply() {}

  /**
   * Returns the rows as a CSV download. The file is named after the run's id, since the run's name
   * is untrusted text.
   */
  public static Response of(
      RunId run, String plural, List<String> columns, List<? extends JsonNode> rows) {
    byte[] file = Csv.of(columns, rows).getBytes(UTF_8);
    if (file.length > MAX_BYTES) {
      throw new BadInput("the file would be larger than 4.4 MB; list the " + plural + " in pages");
    }
    return Response.file("text/csv; charset=utf-8", file)
        .header("content-disposition", "attachment; filename=\"" + plural + "-" + run + ".csv\"");
  }
}
