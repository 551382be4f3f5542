package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.text.Excerpts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A part of a formula, checked. It never changes and knows no interval, so a defined name is one
 * term wherever it is used.
 */
abstract class Term {
  private final String text;
  private final ValueType type;
  private final List<Term> operands;
  private final int operations;
  private final int height;

  Term(String text, ValueType type, List<Term> operands) {
    this.text = text;
    this.type = type;
    this.operands = operands;
    operations = operands.isEmpty() ? 0 : 1 + operands.stream().mapToInt(Term::operations).sum();
    height = 1 + operands.stream().mapToInt(Term::height).max().orElse(0);
  }

  /** Its value at every candle, with 1 and 0 for truths. Null if a part of it has no past. */
  abstract @Nullable Indicator series();

  /** Makes what works it out in each cycle. Operands are bound through {@link Scope#bind}. */
  abstract BoundTerm bind(Scope scope);

  /** Its value, if the config alone gives it. */
  @Nullable Constant constant() {
    return null;
  }

  /**
   * Whether a cycle has to go through its parts, even if it has a column: to report a comparison,
   * or to read another interval as it stands at the cycle's own time.
   */
  boolean evaluatesOperands() {
    return false;
  }

  final String text() {
    return text;
  }

  final ValueType type() {
    return type;
  }

  /** Once its names are expanded. */
  final int operations() {
    return operations;
  }

  final int height() {
    return height;
  }

  /** The name that leaves it without a {@link #series}. */
  final String operandWithoutHistory() {
    for (Term operand : operands) {
      if (operand.series() == null) {
        return operand.operandWithoutHistory();
      }
    }
    return Excerpts.quote(text);
  }

  /** The text as errors and charts show it. */
  static String label(String text) {
    return Excerpts.of(text, 100);
  }

  /** The columns of all the terms, or null if one has none. */
  static @Nullable List<Indicator> allSeries(List<Term> terms) {
    List<Indicator> columns = terms.stream().map(Term::series).filter(Objects::nonNull).toList();
    return columns.size() == terms.size() ? columns : null;
  }
}
