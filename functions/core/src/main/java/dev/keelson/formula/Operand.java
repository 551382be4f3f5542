package dev.keelson.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.indicator.Indicator;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Type;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;

/**
 * A term with its position in the formula's text. Each method returns the term as the type that the
 * caller needs, or throws a {@link FormulaFault} at that position.
 */
record Operand(Term term, String text, int start) {
  Term asNumber() {
    return as(ValueType.NUMBER);
  }

  Term asBoolean() {
    return as(ValueType.BOOLEAN);
  }

  Term as(ValueType needed) {
    if (term.type() == needed) {
      return term;
    }
    String hint =
        switch (needed) {
          case BOOLEAN -> term.type() == ValueType.NUMBER ? "; compare it, as in x > 0" : "";
          case NUMBER -> term.type() == ValueType.BOOLEAN ? "; to count it, write (x ? 1 : 0)" : "";
          case TEXT -> "; put it in quotes";
        };
    throw fault(
        Fault.Code.WRONG_TYPE,
        "%s is %s, but %s is needed here%s"
            .formatted(
                Excerpts.quote(text), term.type().description(), needed.description(), hint));
  }

  /** Returns the term if it is a number or a boolean. */
  Term asValue() {
    return term.type() == ValueType.TEXT ? asNumber() : term;
  }

  /** Returns the term's series, for a function that needs its history. */
  Indicator asSeries(ValueType needed, String reader) {
    Indicator column = as(needed).series();
    if (column == null) {
      throw fault(
          Fault.Code.CONFLICT,
          "%s has no past, so it cannot stand inside %s"
              .formatted(term.operandWithoutHistory(), reader));
    }
    return column;
  }

  BigDecimal constant(String role) {
    Constant constant = asNumber().constant();
    if (constant == null) {
      throw fault(
          Fault.Code.INVALID_VALUE,
          "%s must be a constant, and %s is not".formatted(role, Excerpts.quote(text)));
    }
    return constant.decimal();
  }

  /** Returns the term as a constant, validated like a config field of that type. */
  <T> T constant(String role, Type<T> type) {
    return read(role, type, DecimalNode.valueOf(constant(role)));
  }

  <T> T quoted(String role, Type<T> type) {
    String quoted = as(ValueType.TEXT).text();
    return read(role, type, TextNode.valueOf(quoted.substring(1, quoted.length() - 1)));
  }

  FormulaFault fault(Fault.Code code, String message) {
    return new FormulaFault(start, code, message);
  }

  private <T> T read(String role, Type<T> type, JsonNode json) {
    try {
      return type.parse(json);
    } catch (InvalidDocument invalid) {
      Fault fault = invalid.faults().get(0);
      throw fault(fault.code(), role + " " + fault.message());
    }
  }
}
