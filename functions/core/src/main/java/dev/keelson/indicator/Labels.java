package dev.keelson.indicator;

import dev.keelson.text.Decimals;
import dev.keelson.text.Spelled;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Formats an indicator's short name, such as {@code sma(close, 20)}. */
final class Labels {
  private Labels() {}

  static String of(String type, Object... parameters) {
    return Arrays.stream(parameters)
        .map(Labels::text)
        .collect(Collectors.joining(", ", type + "(", ")"));
  }

  private static String text(Object parameter) {
    if (parameter instanceof Double number) {
      return Decimals.plain(Decimals.of(number));
    }
    return parameter instanceof Spelled word ? word.spelling() : parameter.toString();
  }
}
