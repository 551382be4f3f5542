package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Scenario;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a result's candles came from. A result on the made-up market says so in each form. */
enum CandleSource {
  FILES(null),
  MADE_UP(
      "The market is made up: its prices come from a fixed random seed, and the result says nothing about real ones."),
  MADE_UP_WITH_CALLS(
      "The market is made up, and so is the channel: the prices come from a fixed random seed, and the result says nothing about real ones.");

  private final @Nullable String notice;

  CandleSource(@Nullable String notice) {
    this.notice = notice;
  }

  /** Prints the notice, if there is one, as a paragraph of its own. */
  void printNotice(PrintWriter out) {
    if (notice != null) {
      out.printf("%s%n%n", notice);
    }
  }

  /** Adds the notice, if there is one, to a JSON object as {@code market}. */
  JsonNode labelled(JsonNode document) {
    return notice == null ? document : ((ObjectNode) document).put("market", notice);
  }

  /** The warnings at the top of an HTML report: the notice, and then the scenario's own. */
  List<String> pageWarnings(Scenario scenario) {
    return Stream.concat(Stream.ofNullable(notice), scenario.warnings().stream()).toList();
  }
}
