package dev.keelson.backtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.ledger.Terms;
import dev.keelson.result.Timeline;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Describes what a scenario tests, so that a saved result can be told from another. */
@Internal
public final class TestedSetup {
  private TestedSetup() {}

  /** The value of a result's {@code tested}. The command line adds the names of its files. */
  public static ObjectNode of(Scenario scenario) {
    Timeline timeline = scenario.timeline();
    Terms terms = scenario.terms();
    ObjectNode json = Json.object();
    ArrayNode symbols = json.putArray("symbols");
    scenario.symbols().forEach(symbol -> symbols.add(symbol.toString()));
    json.put("from", Times.format(timeline.openTime(0)))
        .put("to", Times.format(timeline.closeTime(timeline.size() - 1)))
        .put("budget", Decimals.plain(scenario.budget()))
        .put("fee", Decimals.plain(terms.fee()))
        .put("slippage", Decimals.plain(terms.slippage()))
        .put("spread", Decimals.plain(scenario.spread().share()))
        .put("borrow_rate", Decimals.plain(terms.borrowRate()))
        .put("intrabar", terms.intrabar().spelling());
    ObjectNode limits = json.putObject("limits");
    Json.tree(scenario.limits())
        .propertyStream()
        .filter(limit -> !limit.getValue().isNull())
        .forEach(limit -> limits.set(limit.getKey(), limit.getValue()));
    return json.put("version", version());
  }

  /** Keelson's version, which the build writes into a resource. */
  public static String version() {
    try (InputStream text = TestedSetup.class.getResourceAsStream("/dev/keelson/version.txt")) {
      return text == null ? "unknown" : new String(text.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
