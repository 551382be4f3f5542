package dev.keelson.sweep;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.strategy.NamedNumbers;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One {@code --vary}: the values that some fields of a config take together.
 *
 * @param paths the names of defined numbers, or paths as validation writes them, such as {@code
 *     strategies.enter.tools[0].length}
 * @param percent whether the values are percentages. A field that the config gives as a percentage
 *     stays one in any case
 */
public record Axis(List<String> paths, List<BigDecimal> values, boolean percent) {
  public static final int MAX_VARIANTS = 100_000;

  private static final Pattern NUMBER =
      Pattern.compile("\\h*(-?[0-9]{1,15}(?:\\.[0-9]{1,15})?)\\h*%?\\h*");
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + "\\.\\." + NUMBER + "(?::" + NUMBER + ")?");
  private static final Pattern STEP = Pattern.compile("\\[([0-9]{1,4})]|\\.?([^.\\[]+)");

  public Axis(List<String> paths, List<BigDecimal> values) {
    this(paths, values, false);
  }

  /**
   * Reads {@code PATH[,PATH]=FROM..TO[:STEP]} or {@code PATH[,PATH]=VALUE[,VALUE]}. The numbers may
   * have percent signs.
   */
  public static Axis parse(String text) {
    int equals = text.lastIndexOf('=');
    if (equals < 1) {
      throw malformed(text);
    }
    String numbers = text.substring(equals + 1).strip();
    Matcher range = RANGE.matcher(numbers);
    return new Axis(
        Stream.of(text.substring(0, equals).split(",", -1)).map(String::strip).toList(),
        range.matches() ? range(range, text) : list(numbers, text),
        numbers.contains("%"));
  }

  private static List<BigDecimal> range(Matcher range, String text) {
    BigDecimal from = new BigDecimal(range.group(1));
    BigDecimal span = new BigDecimal(range.group(2)).subtract(from);
    BigDecimal step = new BigDecimal(requireNonNullElse(range.group(3), "1"));
    if (step.signum() <= 0 || span.signum() < 0) {
      throw new BadInput("--vary: " + Excerpts.quote(text) + " must go up, by a step above 0");
    }
    BigDecimal steps = span.divide(step, 0, RoundingMode.DOWN);
    if (steps.compareTo(BigDecimal.valueOf(MAX_VARIANTS)) >= 0) {
      throw tooMany();
    }
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToObj(i -> from.add(step.multiply(BigDecimal.valueOf(i))))
        .toList();
  }

  /** Reads a list, and returns its distinct values in rising order, as a heat map needs them. */
  private static List<BigDecimal> list(String numbers, String text) {
    Set<BigDecimal> values = new TreeSet<>();
    for (String item : numbers.split(",", -1)) {
      Matcher number = NUMBER.matcher(item);
      if (!number.matches()) {
        throw malformed(text);
      }
      values.add(new BigDecimal(number.group(1)));
    }
    return List.copyOf(values);
  }

  /** Returns every combination of the axes' values. */
  public static List<List<BigDecimal>> grid(List<Axis> axes) {
    List<List<BigDecimal>> grid = List.of(List.of());
    for (Axis axis : axes) {
      if ((long) grid.size() * axis.values.size() > MAX_VARIANTS) {
        throw tooMany();
      }
      grid =
          grid.stream()
              .flatMap(
                  chosen ->
                      axis.values.stream()
                          .map(value -> Stream.concat(chosen.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return grid;
  }

  /**
   * Returns the config with one value of each axis filled in. Throws if that makes the config
   * invalid.
   */
  public static Config variant(Config config, List<Axis> axes, List<BigDecimal> values) {

    JsonNode source = config.source().deepCopy();
    for (int i = 0; i < axes.size(); i++) {
      for (String path : axes.get(i).paths) {
        boolean percent = axes.get(i).percent;
        if (!isName(path, source)) {
          set(source, path, values.get(i), percent);
        } else if (percent) {
          throw new BadInput(
              "--vary: "
                  + Excerpts.quote(path)
                  + " would be a number under define, which takes no %; write the % where the config uses it");
        } else {
          NamedNumbers.put(config, source, path, values.get(i), "--vary");
        }
      }
    }
    return ConfigReader.validate(source).orThrow();
  }

  public String name() {
    return String.join(",", paths);
  }

  /**
   * Returns whether a path is a defined name. The only numeric field with so short a path is the
   * {@code every} of a config with a single strategy.
   */
  private static boolean isName(String path, JsonNode source) {
    return !path.contains(".")
        && !path.contains("[")
        && (!path.equals("every") || source.path("define").has(path));
  }

  private static void set(JsonNode source, String path, BigDecimal value, boolean percent) {
    JsonNode parent = MissingNode.getInstance();
    JsonNode old = source;
    String last = "";
    for (Matcher step = STEP.matcher(path); step.find(); ) {
      parent = old;
      last = requireNonNullElse(step.group(1), step.group(2));
      old = step.group(1) != null ? parent.path(Integer.parseInt(last)) : parent.path(last);
    }
    JsonNode written =
        percent || old.asText().strip().endsWith("%")
            ? TextNode.valueOf(value.toPlainString() + "%")
            : Json.object().numberNode(value);
    if (parent instanceof ObjectNode object) {
      object.set(last, written);
    } else if (parent instanceof ArrayNode list && !old.isMissingNode()) {
      list.set(Integer.parseInt(last), written);
    } else {
      throw new BadInput("--vary: the config has nothing at " + Excerpts.quote(path));
    }
  }

  private static BadInput malformed(String text) {
    return new BadInput(
        "--vary: "
            + Excerpts.quote(text)
            + " is not of the form length=10..50:5, length=3,5,8 or tools[0].length=10..50:5");
  }

  private static BadInput tooMany() {
    return new BadInput(
        "--vary: a sweep may have at most 100,000 variants; take larger steps, or try some of a larger grid with --sample");
  }
}
