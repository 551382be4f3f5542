package dev.keelson.formula;

import dev.keelson.schema.Types;
import dev.keelson.series.Operation;
import java.math.BigDecimal;
import java.util.List;

/**
 * The built-in functions of plain numbers, such as {@code abs} and {@code min}. They need no
 * history, so they also accept runtime variables such as {@code cash}.
 */
final class MathFunctions {
  private static final int MAX_DECIMALS = 15;

  static final List<Builtin> ALL =
      List.of(
          plain("abs", List.of("x"), "The number without its sign.", Operation.ABS),
          extreme("min", "The smallest of them.", Operation.MIN),
          extreme("max", "The largest of them.", Operation.MAX),
          plain("sqrt", List.of("x"), "The square root.", Operation.SQRT),
          plain("log", List.of("x"), "The natural logarithm.", Operation.LOG),
          plain("pow", List.of("base", "exponent"), "The base to that power.", Operation.POW),
          Builtin.function(
              "round",
              List.of("x", "decimals = 0"),
              "The nearest number with that many decimals. A half goes away from zero.",
              MathFunctions::round),
          plain("floor", List.of("x"), "The whole number at or below it.", Operation.FLOOR),
          plain("ceil", List.of("x"), "The whole number at or above it.", Operation.CEIL));

  private MathFunctions() {}

  private static Builtin plain(
      String name, List<String> parameters, String description, Operation operation) {
    return Builtin.function(
        name,
        parameters,
        description,
        call ->
            new Calculation(
                call.text(), operation, call.arguments().stream().map(Operand::asNumber).toList()));
  }

  private static Builtin extreme(String name, String description, Operation operation) {
    return Builtin.function(
        name,
        List.of("a", "b", Builtin.Parameter.MORE.name()),
        description,
        call ->
            call.arguments().stream()
                .map(Operand::asNumber)
                .reduce((a, b) -> new Calculation(call.text(), operation, List.of(a, b)))
                .orElseThrow());
  }

  private static Term round(BuiltinCall call) {
    Term number = call.argument(0).asNumber();
    int decimals =
        call.arguments().size() < 2
            ? 0
            : call.argument(1).constant("the decimals", Types.integer(-MAX_DECIMALS, MAX_DECIMALS));
    return new Calculation(
        call.text(), Operation.ROUND, List.of(number, Literal.of(BigDecimal.valueOf(decimals))));
  }
}
