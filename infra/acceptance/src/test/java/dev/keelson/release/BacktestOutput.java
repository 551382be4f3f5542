package dev.keelson.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.ledger.Order;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32;

/**
 * All that a backtest gives, as lines of text in the parts "orders", "trades", "metrics", "calls"
 * and "trace". The trace comes from a second run, since a run without one skips idle cycles. It
 * uses only the promised Java API.
 */
final class BacktestOutput {
  private final Map<String, List<String>> parts = new LinkedHashMap<>();
  private final Predicate<String> isCompared;

  /**
   * Runs the scenario.
   *
   * @param isCompared chooses the JSON fields, so that those added since a release can be left out.
   *     A field is named by its object's {@code type} or else its object's key, as in {@code
   *     cooldown.until} and {@code metrics.fees}
   */
  BacktestOutput(Scenario scenario, Predicate<String> isCompared) {
    this.isCompared = isCompared;
    Performance result = Backtest.run(scenario);
    ObjectNode json = result.toJson();
    result.orders().forEach(order -> add("orders", describe(order, scenario)));
    addFields("orders", "result", json, List.of("orders", "unfilled_orders"));
    addFields("trades", "result", json, List.of("trades"));
    addFields("metrics", "result", json, List.of("candles", "final_equity"));
    addFields("metrics", "metrics", json.path("metrics"), names(json.path("metrics")));
    if (scenario.chat() != null) {
      addFields("calls", "result", json, List.of("calls", "scorecard"));
    }
    Performance traced = Backtest.run(scenario, cycle -> add("trace", text("cycle", cycle)));
    traced.orders().forEach(order -> add("trace", describe(order, scenario)));
    addFields("trace", "result", json, List.of("failures"));
  }

  Map<String, List<String>> parts() {
    return parts;
  }

  /** A checksum of each part, such as {@code 17 orders = 9f3a01bc} for the seed 17. */
  List<String> facts(int seed) {
    List<String> facts = new ArrayList<>();
    parts.forEach(
        (part, lines) -> {
          CRC32 checksum = new CRC32();
          checksum.update(String.join("\n", lines).getBytes(UTF_8));
          facts.add("%d %s = %08x".formatted(seed, part, checksum.getValue()));
        });
    return facts;
  }

  private void add(String part, String line) {
    parts.computeIfAbsent(part, key -> new ArrayList<>()).add(line);
  }

  /** A list has a line for each item, and then one for its length. */
  private void addFields(String part, String owner, JsonNode object, List<String> names) {
    for (String name : names) {
      JsonNode value = object.path(name);
      if (!isCompared.test(owner + "." + name)) {
        continue;
      }
      if (value.isArray()) {
        value.forEach(item -> add(part, name + "[] " + text(name, item)));
        add(part, name + " has " + value.size());
      } else {
        add(part, name + " " + text(name, value));
      }
    }
  }

  private String text(String key, JsonNode node) {
    StringBuilder text = new StringBuilder();
    write(key, node, text);
    return text.toString();
  }

  private void write(String key, JsonNode node, StringBuilder text) {
    if (node.isObject()) {
      String owner = node.path("type").asText(key) + ".";
      text.append('{');
      for (String name : names(node)) {
        if (isCompared.test(owner + name)) {
          write(name, node.get(name), text.append(name).append(':'));
          text.append(' ');
        }
      }
      text.append('}');
    } else if (node.isArray()) {
      text.append('[');
      node.forEach(item -> write(key, item, text));
      text.append(']');
    } else if (node.isTextual()) {
      text.append('"').append(node.asText().replace("\n", "\\n")).append('"');
    } else {
      text.append(node.asText());
    }
  }

  /** Sorted, since the order of an object's fields is no promise. */
  private static List<String> names(JsonNode object) {
    List<String> names = new ArrayList<>();
    object.fieldNames().forEachRemaining(names::add);
    names.sort(null);
    return names;
  }

  private static String describe(Order order, Scenario scenario) {
    return String.join(
        " ",
        "#" + order.number(),
        order.id(),
        time(order.origin().time()),
        scenario.symbolOf(order).toString(),
        order.side().name(),
        order.kind().name(),
        order.purpose().effect().name(),
        order.status().name(),
        "reason=" + order.purpose().reason(),
        "quantity=" + plain(order.quantity()),
        "price=" + plain(order.price()),
        "filled=" + plain(order.fill().quantity()),
        "value=" + plain(order.fill().value()),
        "fee=" + plain(order.fill().fee()),
        "filled_at=" + time(order.timing().filledAt()),
        "refusal=" + order.refusal());
  }

  private static String time(Long millis) {
    return millis == null ? "null" : Instant.ofEpochMilli(millis).toString();
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
