package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.TestedSetup;
import dev.keelson.ledger.Terms;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a command was given to test. Each form of its result names these, beside the scenario's own
 * period, budget and costs.
 *
 * @param settings the arguments of {@code --set}
 * @param candles the arguments of {@code --candles}
 */
record TestedInputs(
    String config,
    List<String> settings,
    List<String> candles,
    @Nullable Path export,
    CandleSource source) {
  private static final int FILES_SHOWN = 5;

  /** Sets the document's {@code tested}, and the notice of a made-up market. */
  JsonNode labelled(ObjectNode document, Scenario scenario) {
    return source.labelled(document.set("tested", toJson(scenario)));
  }

  ObjectNode toJson(Scenario scenario) {
    ObjectNode json = Json.object().put("config", config);
    settings.forEach(json.putArray("set")::add);
    candles.forEach(json.putArray("files")::add);
    if (export != null) {
      json.put("telegram_export", export.toString());
    }
    return json.setAll(TestedSetup.of(scenario));
  }

  /** Prints the notice of a made-up market, and then the first rows of a summary. */
  void print(Scenario scenario, PrintWriter out) {
    source.printNotice(out);
    Summary.row(out, "Config", config + withSettings());
    Summary.row(
        out,
        "Files",
        listed(
            Stream.concat(candles.stream(), Stream.ofNullable(export).map(Path::toString))
                .toList()));
    Summary.row(out, "Costs", costs(scenario));
    JsonNode limits = TestedSetup.of(scenario).get("limits");
    if (!limits.isEmpty()) {
      Summary.row(
          out,
          "Limits",
          limits
              .propertyStream()
              .map(limit -> limit.getKey() + " " + limit.getValue().asText())
              .collect(Collectors.joining(", ")));
    }
    Summary.row(out, "Version", "Keelson " + TestedSetup.version());
  }

  /** A page's title. It has the files' names without their folders, since a tab is narrow. */
  String title(String command, Scenario scenario) {
    JsonNode setup = TestedSetup.of(scenario);
    return "%s%s on %s, %.10s to %.10s - Keelson %s"
        .formatted(
            lastName(config),
            withSettings(),
            listed(candles.stream().map(TestedInputs::lastName).toList()),
            setup.get("from").asText(),
            setup.get("to").asText(),
            command);
  }

  private String withSettings() {
    return settings.isEmpty() ? "" : " with " + String.join(", ", settings);
  }

  private static String costs(Scenario scenario) {
    Terms terms = scenario.terms();
    return "fee %s, slippage %s, spread %s%s"
        .formatted(
            percent(terms.fee()),
            percent(terms.slippage()),
            percent(scenario.spread().share()),
            terms.borrowRate().signum() > 0
                ? ", borrowing " + percent(terms.borrowRate()) + " a year"
                : "");
  }

  private static String percent(BigDecimal share) {
    return Decimals.plain(share.movePointRight(2)) + "%";
  }

  private static String listed(List<String> names) {
    return names.size() <= FILES_SHOWN
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, FILES_SHOWN))
            + " and "
            + (names.size() - FILES_SHOWN)
            + " more";
  }

  private static String lastName(String path) {
    return path.replaceFirst("^.*[/\\\\](?=.)", "");
  }
}
