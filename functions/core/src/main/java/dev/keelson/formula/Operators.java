package dev.keelson.formula;

import static java.util.Objects.requireNonNull;

import dev.keelson.schema.Fault;
import dev.keelson.series.Operation;
import dev.keelson.text.Excerpts;
import java.util.List;
import java.util.Map;

/** Builds the terms of unary and binary operators, and checks their operands' types. */
final class Operators {
  private static final Map<String, Operation> ARITHMETIC =
      Map.of(
          "+", Operation.ADD,
          "-", Operation.SUBTRACT,
          "*", Operation.MULTIPLY,
          "/", Operation.DIVIDE,
          "%", Operation.REMAINDER);

  private static final Map<String, Operation> COMPARISONS =
      Map.of(
          "<", Operation.LESS,
          "<=", Operation.AT_MOST,
          ">", Operation.GREATER,
          ">=", Operation.AT_LEAST,
          "==", Operation.EQUAL,
          "!=", Operation.UNEQUAL);

  private Operators() {}

  static Term binary(String text, String sign, Operand left, Operand right) {
    if (sign.equals("and")) {
      return new Conditional(text, left.asBoolean(), right.asBoolean(), Literal.FALSE);
    }
    if (sign.equals("or")) {
      return new Conditional(text, left.asBoolean(), Literal.TRUE, right.asBoolean());
    }
    Operation comparison = COMPARISONS.get(sign);
    if (comparison == null) {
      return new Calculation(
          text, requireNonNull(ARITHMETIC.get(sign)), List.of(left.asNumber(), right.asNumber()));
    }
    if (left.term() instanceof ComparisonTerm) {
      throw left.fault(
          Fault.Code.WRONG_TYPE,
          Excerpts.quote(left.text())
              + " is a boolean, but a number is needed here; join comparisons with and");
    }
    return new ComparisonTerm(text, comparison, left.asNumber(), right.asNumber());
  }

  static Term unary(String text, String sign, Operand operand) {
    if (!sign.equals("not")) {
      Term number = operand.asNumber();
      return sign.equals("+") ? number : new Calculation(text, Operation.NEGATE, List.of(number));
    }
    if (operand.term().type() == ValueType.NUMBER) {
      throw operand.fault(
          Fault.Code.WRONG_TYPE,
          Excerpts.quote(operand.text())
              + " is a number, but not needs a boolean; put a comparison in brackets: not (a > b)");
    }
    return new Conditional(text, operand.asBoolean(), Literal.FALSE, Literal.TRUE);
  }
}
