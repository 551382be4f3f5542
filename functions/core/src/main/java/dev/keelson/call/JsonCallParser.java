package dev.keelson.call;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Documents;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a call in JSON, such as a TradingView alert. A point in its numbers is always a decimal
 * point.
 */
final class JsonCallParser {

  private static final Pattern SYMBOL = Pattern.compile("symbol|ticker|pair|coin");
  private static final Pattern SIDE = Pattern.compile("side|direction|action");
  private static final Pattern ENTRY =
      Pattern.compile("(entry|entries|entryprice|entryzone)[0-9]*");
  private static final Pattern PRICE = Pattern.compile("price");
  private static final Pattern TARGET = Pattern.compile("(target|tp|takeprofit)s?[0-9]*");
  private static final Pattern STOP = Pattern.compile("stop|sl|stoploss|stopprice");

  /**
   * Matches what TradingView adds to a ticker: the exchange before it, and ".P" after that of a
   * perpetual.
   */
  private static final Pattern AROUND_TICKER =
      Pattern.compile("^[a-z0-9]{1,20}:(?=.{4})|^[#$]|\\.p$|:usd[tc]?$");

  /** A JSON property, with its name in lower case and without any _ or -. */
  private record Property(String name, JsonNode value) {}

  private final List<Property> fields;

  private JsonCallParser(JsonNode body) {
    fields =
        body.propertyStream()
            .map(
                field ->
                    new Property(
                        lower(field.getKey()).replace("_", "").replace("-", ""), field.getValue()))
            .toList();
  }

  static Reading read(String text, String quote) throws AmbiguousCall {
    try {
      return new JsonCallParser(Documents.json(text)).read(quote);
    } catch (InvalidDocument e) {
      throw new AmbiguousCall(e.faults().get(0).message());
    }
  }

  private Reading read(String quote) throws AmbiguousCall {
    List<JsonNode> entries = values(ENTRY);
    List<JsonNode> targets = values(TARGET);
    List<JsonNode> stops = values(STOP);
    if (entries.isEmpty() && targets.isEmpty() && stops.isEmpty()) {
      return Reading.OTHER;
    }
    return new WrittenLevels(
            levels(entries.isEmpty() ? values(PRICE) : entries, LevelRole.ENTRY),
            levels(targets, LevelRole.TARGET),
            levels(stops, LevelRole.STOP))
        .call(symbol(quote), side());
  }

  /** Returns the values of all the properties whose names match, with lists flattened. */
  private List<JsonNode> values(Pattern name) {
    List<JsonNode> values = new ArrayList<>();
    Matcher matcher = name.matcher("");
    for (Property field : fields) {
      if (matcher.reset(field.name()).matches()) {
        (field.value().isArray() ? field.value() : List.of(field.value())).forEach(values::add);
      }
    }
    values.removeIf(JsonNode::isNull);
    return values;
  }

  private Symbol symbol(String usualQuote) throws AmbiguousCall {
    Set<Symbol> symbols = new HashSet<>();
    for (JsonNode value : values(SYMBOL)) {
      String[] parts =
          AROUND_TICKER.matcher(lower(value.asText())).replaceAll("").split("[/_-]", -1);
      if (!value.isTextual() || parts.length > 2 || !Stream.of(parts).allMatch(Coins::canBeName)) {
        throw new AmbiguousCall("%s is not a symbol".formatted(Excerpts.quote(value.asText())));
      }
      symbols.add(
          parts.length == 2
              ? Coins.symbol(parts[0], parts[1])
              : Coins.pair(parts[0], true).orElse(Coins.symbol(parts[0], usualQuote)));
    }
    if (symbols.size() != 1) {
      throw new AmbiguousCall(
          symbols.isEmpty() ? "it has no symbol" : "it has more than one symbol");
    }
    return symbols.iterator().next();
  }

  private @Nullable Direction side() throws AmbiguousCall {
    Direction side = null;
    for (JsonNode value : values(SIDE)) {
      Direction named = TokenType.of(lower(value.asText())).side();
      if (named == null) {
        throw new AmbiguousCall(
            "the side %s is not long, short, buy or sell"
                .formatted(Excerpts.quote(value.asText())));
      }
      if (side != null && side != named) {
        throw new AmbiguousCall("it says both long and short");
      }
      side = named;
    }
    return side;
  }

  private static List<Level> levels(List<JsonNode> values, LevelRole role) throws AmbiguousCall {
    List<Level> levels = new ArrayList<>();
    for (JsonNode value : values) {
      String text = lower(value.asText());
      if (role == LevelRole.ENTRY && values.size() == 1 && text.equals("market")) {
        continue;
      }
      boolean percent = text.endsWith("%");
      Optional<BigDecimal> number =
          value.isNumber()
              ? Optional.of(value.decimalValue()).filter(Decimals::withinLimits)
              : percent
                  ? Decimals.parse(text.substring(0, text.length() - 1)).map(BigDecimal::abs)
                  : Decimals.parse(text);
      levels.add(
          new Level(
              number.orElseThrow(
                  () ->
                      new AmbiguousCall(
                          "the %s %s is not a plain number"
                              .formatted(role.spelling(), Excerpts.quote(text)))),
              percent));
    }
    return levels;
  }

  private static String lower(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }
}
