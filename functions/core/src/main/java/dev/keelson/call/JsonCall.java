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

/** Reads a call that a program wrote, such as a TradingView alert. A point in it is decimal. */
final class JsonCall {

  private static final Pattern SYMBOL = Pattern.compile("symbol|ticker|pair|coin");
  private static final Pattern SIDE = Pattern.compile("side|direction|action");
  private static final Pattern ENTRY =
      Pattern.compile("(entry|entries|entryprice|entryzone)[0-9]*");
  private static final Pattern PRICE = Pattern.compile("price");
  private static final Pattern TARGET = Pattern.compile("(target|tp|takeprofit)s?[0-9]*");
  private static final Pattern STOP = Pattern.compile("stop|sl|stoploss|stopprice");

  /** TradingView puts the exchange before a ticker, and ".P" after that of a perpetual. */
  private static final Pattern AROUND_TICKER =
      Pattern.compile("^[a-z0-9]{1,20}:(?=.{4})|^[#$]|\\.p$|:usd[tc]?$");

  /** Its name is in lower case and without any _ or -. */
  private record Field(String name, JsonNode value) {}

  private final List<Field> fields;

  private JsonCall(JsonNode body) {
    fields =
        body.propertyStream()
            .map(
                field ->
                    new Field(
                        lower(field.getKey()).replace("_", "").replace("-", ""), field.getValue()))
            .toList();
  }

  static Reading read(String text, String quote) throws Doubt {
    try {
      return new JsonCall(Documents.json(text)).read(quote);
    } catch (InvalidDocument e) {
      throw new Doubt(e.faults().get(0).message());
    }
  }

  private Reading read(String quote) throws Doubt {
    List<JsonNode> entries = values(ENTRY);
    List<JsonNode> targets = values(TARGET);
    List<JsonNode> stops = values(STOP);
    if (entries.isEmpty() && targets.isEmpty() && stops.isEmpty()) {
      return Reading.OTHER;
    }
    return new Levels(
            levels(entries.isEmpty() ? values(PRICE) : entries, Role.ENTRY),
            levels(targets, Role.TARGET),
            levels(stops, Role.STOP))
        .call(symbol(quote), side());
  }

  /** Those of all fields with such a name. */
  private List<JsonNode> values(Pattern name) {
    List<JsonNode> values = new ArrayList<>();
    Matcher matcher = name.matcher("");
    for (Field field : fields) {
      if (matcher.reset(field.name()).matches()) {
        (field.value().isArray() ? field.value() : List.of(field.value())).forEach(values::add);
      }
    }
    values.removeIf(JsonNode::isNull);
    return values;
  }

  private Symbol symbol(String usualQuote) throws Doubt {
    Set<Symbol> symbols = new HashSet<>();
    for (JsonNode value : values(SYMBOL)) {
      String[] parts =
          AROUND_TICKER.matcher(lower(value.asText())).replaceAll("").split("[/_-]", -1);
      if (!value.isTextual() || parts.length > 2 || !Stream.of(parts).allMatch(Coins::canBeName)) {
        throw new Doubt("%s is not a symbol".formatted(Excerpts.quote(value.asText())));
      }
      symbols.add(
          parts.length == 2
              ? Coins.symbol(parts[0], parts[1])
              : Coins.pair(parts[0], true).orElse(Coins.symbol(parts[0], usualQuote)));
    }
    if (symbols.size() != 1) {
      throw new Doubt(symbols.isEmpty() ? "it has no symbol" : "it has more than one symbol");
    }
    return symbols.iterator().next();
  }

  private @Nullable Direction side() throws Doubt {
    Direction side = null;
    for (JsonNode value : values(SIDE)) {
      Direction named = Meaning.of(lower(value.asText())).side();
      if (named == null) {
        throw new Doubt(
            "the side %s is not long, short, buy or sell"
                .formatted(Excerpts.quote(value.asText())));
      }
      if (side != null && side != named) {
        throw new Doubt("it says both long and short");
      }
      side = named;
    }
    return side;
  }

  private static List<Level> levels(List<JsonNode> values, Role role) throws Doubt {
    List<Level> levels = new ArrayList<>();
    for (JsonNode value : values) {
      String text = lower(value.asText());
      if (role == Role.ENTRY && values.size() == 1 && text.equals("market")) {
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
                      new Doubt(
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
