package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.text.Excerpts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A type-checked node of a formula. A term is immutable and independent of any interval, so every
 * use of a defined name shares one term.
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

  /**
   * Returns the series of the term's values, with 1 and 0 for booleans. Null if an operand has no
   * history.
   */
  abstract @Nullable Indicator series();

  /**
   * Creates the object that evaluates this term in each cycle. Operands are bound through {@link
   * Scope#bind}.
   */
  abstract BoundTerm bind(Scope scope);

  /** Returns the term's value if it is a constant, and otherwise null. */
  @Nullable Constant constant() {
    return null;
  }

  /**
   * Returns whether a cycle must evaluate the operands even though the term has a series. That is
   * needed to report a comparison, or to read another interval as of the cycle's own time.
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

  /** Returns the number of operations, with all defined names expanded. */
  final int operations() {
    return operations;
  }

  final int height() {
    return height;
  }

  /** Returns the quoted text of the operand that keeps this term from having a {@link #series}. */
  final String operandWithoutHistory() {
    for (Term operand : operands) {
      if (operand.series() == null) {
        return operand.operandWithoutHistory();
      }
    }
    return Excerpts.quote(text);
  }

  /** Shortens a term's text for errors and charts. */
  static String label(String text) {
    return Excerpts.of(text, 100);
  }

  /** Returns the series of all the terms, or null if one of them has none. */
  static @Nullable List<Indicator> allSeries(List<Term> terms) {
    List<Indicator> columns = terms.stream().map(Term::series).filter(Objects::nonNull).toList();
    return columns.size() == terms.size() ? columns : null;
  }
}
