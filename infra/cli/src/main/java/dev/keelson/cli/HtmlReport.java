package dev.keelson.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Chart;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** A run's result as one page that needs no network. The console's own code draws it. */
final class HtmlReport {
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%s</title>
      <style>%s</style>
      </head>
      <body>
      <div id="report"></div>
      <script type="application/json" id="report-data">%s</script>
      <script>%s</script>
      </body>
      </html>""";

  private HtmlReport() {}

  static String of(Performance result, TestedInputs tested) {
    Scenario scenario = result.scenario();
    return of(
        "backtest", Chart.report(result, tested.source().pageWarnings(scenario)), tested, scenario);
  }

  /**
   * Returns the page with the report embedded. The JSON has no literal "<", so no name in it can
   * end its script element. The title is escaped too.
   */
  static String of(String command, ObjectNode report, TestedInputs tested, Scenario scenario) {
    String data = Json.write(report.set("tested", tested.toJson(scenario))).replace("<", "\\u003c");
    return PAGE.formatted(
        tested.title(command, scenario).replace("&", "&amp;").replace("<", "&lt;"),
        resource("report.css"),
        data,
        resource("report.js").replace("</script", "<\\/script"));
  }

  private static String resource(String name) {
    try (InputStream bytes = HtmlReport.class.getResourceAsStream("/report/" + name)) {
      return new String(
          requireNonNull(bytes, "this build was made without the console, which draws the report")
              .readAllBytes(),
          UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
