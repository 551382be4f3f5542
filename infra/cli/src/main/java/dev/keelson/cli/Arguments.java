package dev.keelson.cli;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.calendar.Zones;
import dev.keelson.candlefile.Hints;
import dev.keelson.host.FunctionName;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Types;
import dev.keelson.schema.Urls;
import dev.keelson.text.BadInput;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** The converters that parse the values of options. */
final class Arguments {
  private Arguments() {}

  static void register(CommandLine line) {
    add(line, BigDecimal.class, text -> Types.DECIMAL.parse(TextNode.valueOf(text)));
    add(line, Symbol.class, Symbol::parse);
    add(line, Instant.class, text -> GivenTime.parse(text).inUtc());
    add(line, GivenTime.class, GivenTime::parse);
    add(line, ZoneId.class, Zones::parse);
    add(line, URI.class, text -> Types.STRING.then(Urls::read).parse(TextNode.valueOf(text)));
    addChoice(line, FunctionName.class);
    addChoice(line, Hints.DateOrder.class);
    addChoice(line, Hints.DecimalMark.class);
    addChoice(line, Hints.Edge.class);
  }

  private static <E extends Spelled> void addChoice(CommandLine line, Class<E> type) {
    add(line, type, text -> Types.oneOf(type.getEnumConstants()).parse(TextNode.valueOf(text)));
  }

  private static <T> void add(CommandLine line, Class<T> type, Function<String, T> parser) {
    line.registerConverter(
        type,
        text -> {
          try {
            return parser.apply(text);
          } catch (BadInput e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }
}
