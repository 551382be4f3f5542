package dev.keelson.indicator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.Trial;
import dev.keelson.schema.Union;
import dev.keelson.text.Json;
import java.util.Arrays;
import java.util.stream.Stream;

/** Indicators as a config writes them, so that tests also cover the names and the defaults. */
final class Written {
  private static final Union<Indicator> ANY =
      new Union<>("indicator", IndicatorTypes.ALL.stream().map(IndicatorType::shape).toList());

  private Written() {}

  /** Reads {@code bb length=5 output=upper}. */
  static Indicator indicator(String text) {
    String[] words = text.split(" ", -1);
    ObjectNode json = Json.object().put("type", words[0]);
    for (String word : Arrays.copyOfRange(words, 1, words.length)) {
      String[] pair = word.split("=", 2);
      json.set(pair[0], Trial.json(pair[1].matches("[a-z-]+") ? "'" + pair[1] + "'" : pair[1]));
    }
    return ANY.parse(json);
  }

  /** Each line of each indicator. */
  static Stream<String> all() {
    return Stream.of(
        "hma field=close length=20",
        "sma length=20",
        "ema length=20",
        "wma length=20",
        "dema length=9",
        "rsi",
        "cci",
        "cci length=90",
        "roc",
        "macd",
        "macd output=signal",
        "macd output=histogram",
        "macd ma1={'type':'hull','length':9,'offset':30} output=signal",
        "bb",
        "bb output=upper",
        "bb output=lower",
        "bb output=width",
        "bb output=percent-b",
        "stoch",
        "stoch output=d",
        "stoch-rsi",
        "stoch-rsi output=d",
        "aroon",
        "aroon output=down",
        "aroon output=oscillator",
        "adx",
        "adx output=plus-di",
        "adx output=minus-di",
        "supertrend",
        "supertrend output=trend",
        "atr",
        "vwap length=10",
        "obv length=10",
        "mfi",
        "candle field=typical-price");
  }
}
