package dev.keelson.formula;

import dev.keelson.schema.Fault;

/** A name, number or operator of a formula, with the index at which it starts in the text. */
record Token(Kind kind, String text, int start) {
  enum Kind {
    NUMBER,
    NAME,
    QUOTED,
    PLACEHOLDER,
    SIGN,
    END
  }

  int end() {
    return start + text.length();
  }

  boolean is(String spelling) {
    return text.equals(spelling);
  }

  FormulaFault fault(Fault.Code code, String message) {
    return new FormulaFault(start, code, message);
  }
}
