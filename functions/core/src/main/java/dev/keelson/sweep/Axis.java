package dev.keelson.sweep;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.strategy.NamedNumbers;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One {@code --vary}: the values that some fields of a config take together.
 *
 * @param paths the names of defined numbers, or paths as validation writes them, such as {@code
 *     strategies.enter.tools[0].length}
 */
public record Axis(List<String> paths, List<BigDecimal> values) {
  public static final int MAX_VARIANTS = 100_000;

  private static final String NUMBER = "(-?[0-9]{1,15}(?:\\.[0-9]{1,15})?)";
  private static final Pattern FORM =
      Pattern.compile("(.+)=" + NUMBER + "\\.\\." + NUMBER + "(?::" + NUMBER + ")?");
  private static final Pattern STEP = Pattern.compile("\\[([0-9]{1,4})]|\\.?([^.\\[]+)");

  /** Reads {@code PATH[,PATH]=FROM..TO[:STEP]}. */
  public static Axis parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInput(
          "--vary: "
              + Excerpts.quote(text)
              + " is not of the form length=10..50:5, or tools[0].length=10..50:5");
    }
    BigDecimal from = new BigDecimal(parts.group(2));
    BigDecimal span = new BigDecimal(parts.group(3)).subtract(from);
    BigDecimal step = new BigDecimal(requireNonNullElse(parts.group(4), "1"));
    if (step.signum() <= 0 || span.signum() < 0) {
      throw new BadInput("--vary: " + Excerpts.quote(text) + " must go up, by a step above 0");
    }
    BigDecimal steps = span.divide(step, 0, RoundingMode.DOWN);
    if (steps.compareTo(BigDecimal.valueOf(MAX_VARIANTS)) >= 0) {
      throw tooMany();
    }
    return new Axis(
        Stream.of(parts.group(1).split(",", -1)).map(String::strip).toList(),
        IntStream.rangeClosed(0, steps.intValue())
            .mapToObj(i -> from.add(step.multiply(BigDecimal.valueOf(i))))
            .toList());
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
        if (isName(path, source)) {
          NamedNumbers.put(config, source, path, values.get(i), "--vary");
        } else {
          set(source, path, values.get(i));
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

  private static void set(JsonNode source, String path, BigDecimal value) {
    int last = path.lastIndexOf('.');
    JsonNode parent = source;
    for (Matcher step = STEP.matcher(last < 0 ? "" : path.substring(0, last)); step.find(); ) {
      parent =
          step.group(1) != null
              ? parent.path(Integer.parseInt(step.group(1)))
              : parent.path(step.group(2));
    }
    if (!(parent instanceof ObjectNode object)) {
      throw new BadInput("--vary: the config has nothing at " + Excerpts.quote(path));
    }
    object.put(path.substring(last + 1), value);
  }

  private static BadInput tooMany() {
    return new BadInput(
        "--vary: a sweep may have at most 100,000 variants; take larger steps, or try some of a larger grid with --sample");
  }
}
