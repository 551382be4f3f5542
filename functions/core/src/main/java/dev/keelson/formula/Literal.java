package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.schema.Fault;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/** A number, a boolean or a quoted text that is written in a formula. */
final class Literal extends Term {
  static final Literal TRUE = new Literal("true", ValueType.BOOLEAN, Constant.of(true));
  static final Literal FALSE = new Literal("false", ValueType.BOOLEAN, Constant.of(false));

  private final Constant value;

  private Literal(String text, ValueType type, Constant value) {
    super(text, type, List.of());
    this.value = value;
  }

  static Literal of(BigDecimal number) {
    return new Literal(Decimals.plain(number), ValueType.NUMBER, Constant.of(number));
  }

  static Literal number(Token token) {
    BigDecimal number = new BigDecimal(token.text());
    if (!Decimals.withinLimits(number)) {
      throw token.fault(
          Fault.Code.OUT_OF_RANGE,
          "a number may have " + Decimals.MAX_DIGITS + " digits on either side of the point");
    }
    return of(number);
  }

  /** Returns a text literal. Only its text is ever read, so its constant is a dummy. */
  static Literal quoted(Token token) {
    return new Literal(token.text(), ValueType.TEXT, Constant.of(false));
  }

  @Override
  Constant constant() {
    return value;
  }

  @Override
  Indicator series() {
    return value.series();
  }

  @Override
  BoundTerm bind(Scope scope) {
    return value;
  }
}
