package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.schema.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A word as a formula uses it, with as many arguments as the word takes.
 *
 * @param line the name after its dot, if it has one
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
