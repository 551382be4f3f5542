package dev.keelson.formula;

import static java.util.Objects.requireNonNull;

import dev.keelson.schema.Fault;
import dev.keelson.schema.Place;

/** An error in a formula, with its position. Parsing stops at the first error. */
final class FormulaFault extends RuntimeException {
  private final int start;
  private final Fault.Code code;

  /** Creates an error at the index {@code start} of the formula's text. */
  FormulaFault(int start, Fault.Code code, String message) {
    super(message, null, false, false);
    this.start = start;
    this.code = code;
  }

  void reportAt(Place place) {
    place.faultAtColumn(start + 1, code, requireNonNull(getMessage()));
  }
}
