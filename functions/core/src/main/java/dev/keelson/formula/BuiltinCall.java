package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.schema.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One use of a built-in in a formula, with its arguments.
 *
 * @param line the output that is named after a dot, as in {@code macd(close).signal}, or null
 */
record BuiltinCall(
    Builtin builtin, String text, List<Operand> arguments, @Nullable Token line, Place place) {
  Operand argument(int index) {
    return arguments.get(index);
  }

  List<Term> terms() {
    return arguments.stream().map(Operand::term).toList();
  }

  Indicator seriesArgument(int index, ValueType type) {
    return argument(index).asSeries(type, builtin.name() + "()");
  }

  String label() {
    return Term.label(text);
  }

  Term seriesTerm(ValueType type, Indicator column) {
    return new SeriesTerm(text, type, terms(), column);
  }
}
