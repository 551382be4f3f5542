package dev.keelson.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.ledger.Refusal;
import dev.keelson.step.StepError;
import dev.keelson.text.Excerpts;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/** A cycle's report in words, with the config's own descriptions and operators beside it. */
final class Explanation {
  private static final List<String> CHILDREN = List.of("trigger", "tools", "outcomes");

  private static final int MAX_FORMULA = 200;

  private Explanation() {}

  /** Prints each strategy that acted. */
  static void printActions(JsonNode report, JsonNode config, PrintWriter out) {
    for (JsonNode strategy : report.path("strategies")) {
      if (strategy.path("permit").asBoolean()) {
        printStrategy(report, strategy, "", config, out);
      }
    }
  }

  /** Prints every strategy that had a turn. */
  static void print(JsonNode report, JsonNode config, PrintWriter out) {
    if (report.path("strategies").isEmpty()) {
      out.println(report.path("time").asText() + "  no strategy was due");
    }
    for (JsonNode strategy : report.path("strategies")) {
      printStrategy(
          report,
          strategy,
          strategy.path("permit").asBoolean() ? ": acted" : ": did not act",
          config,
          out);
    }
    report
        .path("exits")
        .forEach(exit -> printExit(exit, report.at("/strategies/0").has("symbol"), out));
  }

  private static void printExit(JsonNode exit, boolean withSymbol, PrintWriter out) {
    JsonNode candle = exit.get("candle");
    out.printf(
        "%s  %s%s: %s%n",
        candle.get("time").asText(),
        exit.get("reason").asText(),
        withSymbol ? " on " + exit.get("symbol").asText() : "",
        fill(exit));
    if (exit.hasNonNull("level")) {
      out.printf(
          "  level    %s%s%n",
          exit.get("level").asText(),
          exit.has("moved_after_target") ? ", moved there after a target" : "");
    }
    JsonNode entry = exit.get("set_by");
    if (entry != null) {
      out.printf("  set by   %s: %s%s%n", cycleOf(entry), fill(entry), levels(entry.get("exits")));
    }
    if (exit.has("changed_by")) {
      out.printf("  changed  by an exit-setter of %s%n", cycleOf(exit.get("changed_by")));
    }
    out.printf(
        "  candle   %s%n%n",
        Stream.of("open", "high", "low", "close")
            .map(name -> name + " " + candle.get(name).asText())
            .collect(joining(", ")));
  }

  private static String cycleOf(JsonNode origin) {
    return origin.get("strategy").asText() + " at " + origin.get("time").asText();
  }

  private static String fill(JsonNode order) {
    return "%s %s at %s"
        .formatted(
            order.path("side").asText(),
            order.path("quantity").asText(),
            order.path("price").asText());
  }

  private static void printStrategy(
      JsonNode report, JsonNode strategy, String verdict, JsonNode config, PrintWriter out) {
    String name = strategy.path("name").asText();
    String symbol = strategy.has("symbol") ? " on " + strategy.get("symbol").asText() : "";
    out.println(report.path("time").asText() + "  " + name + symbol + verdict);
    if (strategy.has("error")) {
      out.println("  FAIL " + strategy.get("error").asText());
    }
    printChildren(
        strategy,
        config.has("strategies") ? config.get("strategies").path(name) : config,
        "  ",
        out);
    out.println();
  }

  private static void printChildren(
      JsonNode report, JsonNode config, String indent, PrintWriter out) {
    for (String list : CHILDREN) {
      for (int i = 0; i < report.path(list).size(); i++) {
        JsonNode step = report.get(list).get(i);
        // A not may have its trigger without a list.
        JsonNode written =
            config.path(list).isArray() ? config.get(list).path(i) : config.path(list);
        String description =
            written.has("description") ? written.get("description").asText() + ": " : "";
        out.printf("%s%-4s %s%s%n", indent, verdict(step), description, detail(step, written));
        printChecks(step, written, indent + "  ", out);
        printChildren(step, written, indent + "  ", out);
      }
    }
  }

  private static void printChecks(JsonNode step, JsonNode written, String indent, PrintWriter out) {
    if (!isOneCheck(step, written)) {
      for (JsonNode check : step.path("checks")) {
        out.printf(
            "%s%-4s %s%n", indent, check.path("result").asBoolean() ? "yes" : "no", check(check));
      }
      for (JsonNode check : step.path("booleans")) {
        out.printf(
            "%s%-4s %s%n",
            indent,
            check.path("result").asBoolean() ? "yes" : "no",
            Excerpts.of(check.path("text").asText(), MAX_FORMULA));
      }
    }
  }

  private static boolean isOneCheck(JsonNode step, JsonNode written) {
    JsonNode checks = step.path("checks");
    return checks.size() == 1 && checks.get(0).path("text").asText().equals(formula(written));
  }

  private static String formula(JsonNode written) {
    return (written.isTextual() ? written : written.path("when")).asText().strip();
  }

  private static String check(JsonNode check) {
    return "%s: %s against %s"
        .formatted(
            Excerpts.of(check.path("text").asText(), MAX_FORMULA),
            check.path("left").asText(),
            check.path("right").asText());
  }

  private static String verdict(JsonNode step) {
    if (step.has("error")) {
      StepError error = requireNonNull(StepError.in(step));
      return error.refusal() == Refusal.Reason.MAX_OPEN_POSITIONS ? "skip" : "FAIL";
    }
    return !step.has("permit") ? "=>" : step.get("permit").asBoolean() ? "yes" : "no";
  }

  private static String detail(JsonNode step, JsonNode written) {
    String type = step.path("type").asText();
    if (step.has("error")) {
      return step.get("error").asText();
    }
    if (step.has("checks")) {
      return isOneCheck(step, written)
          ? check(step.get("checks").get(0))
          : Excerpts.of(formula(written), MAX_FORMULA);
    }
    if (step.has("values")) {
      return step.get("values")
          .propertyStream()
          .map(value -> value.getKey() + " = " + value.getValue().asText())
          .collect(joining(", ", "keep ", ""));
    }
    if (step.has("condition")) {
      JsonNode condition = written.path("condition");
      JsonNode target = step.get("condition").has("target") ? step.get("condition") : condition;
      return String.join(
          " ",
          type,
          step.path("value").asText(),
          condition.path("operator").asText(),
          target.path("target").asText());
    }
    if (step.has("valid_until")) {
      return "holds until " + step.get("valid_until").asText();
    }
    if (step.has("side")) {
      return "%s %s at %s, %s%s"
          .formatted(
              step.path("side").asText(),
              step.path("quantity").asText(),
              step.path("price").asText(),
              step.path("status").asText(),
              levels(step.path("exits")));
    }
    return switch (type) {
      case "position-setter" -> "the position needs no order";
      case "exit-setter" ->
          step.path("changed").asBoolean() ? "change the exits" + levels(step) : "nothing is held";
      default -> type;
    };
  }

  private static String levels(JsonNode exits) {
    StringBuilder text = new StringBuilder();
    for (String name : List.of("stop", "trail")) {
      text.append(exits.has(name) ? "; " + name + " " + exits.get(name).asText() : "");
    }
    for (JsonNode target : exits.path("targets")) {
      text.append("; target ").append((target.isObject() ? target.get("price") : target).asText());
    }
    return text.toString();
  }
}
