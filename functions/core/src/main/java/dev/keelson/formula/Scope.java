package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;
import dev.keelson.step.Binding;
import dev.keelson.step.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * The context in which a term is bound: the symbol, the interval and the offset in candles.
 *
 * @param inOtherInterval whether the term is inside an {@code on}
 * @param comparisons collects the comparisons and crossings, in the order written
 * @param booleans collects the other boolean operands of {@code and}, {@code or} and {@code not}
 */
record Scope(
    Binding binding,
    int offset,
    boolean inOtherInterval,
    List<ReportedComparison> comparisons,
    List<ReportedBoolean> booleans) {
  static Scope of(Binding binding) {
    return new Scope(binding, 0, false, new ArrayList<>(), new ArrayList<>());
  }

  /**
   * Binds a term in the cheapest way: as a constant, as a read of its series, or else operand by
   * operand.
   */
  BoundTerm bind(Term term) {
    if (!term.evaluatesOperands()) {
      Constant constant = term.constant();
      if (constant != null) {
        return constant;
      }
      Indicator series = term.series();
      if (series != null) {
        return read(series, term.text());
      }
    }
    return term.bind(this);
  }

  /** As {@link #bind}, and reports a boolean that is read from its series. */
  BoundTerm bindReported(Term term) {
    BoundTerm bound = bind(term);
    if (term.type() != ValueType.BOOLEAN || !(bound instanceof SeriesValue)) {
      return bound;
    }
    ReportedBoolean reported = new ReportedBoolean(term.text(), bound);
    booleans.add(reported);
    return reported;
  }

  BoundTerm read(Indicator series, String text) {
    return new SeriesValue(binding.part(series, offset, Term.label(text)), series);
  }

  Scope back(int candles) {
    return new Scope(binding, offset + candles, inOtherInterval, comparisons, booleans);
  }

  Scope in(Workspace workspace) {
    return new Scope(binding.in(workspace), offset, inOtherInterval, comparisons, booleans);
  }

  /** Returns a scope whose comparisons are left out of the cycle's report. */
  Scope unreported() {
    return new Scope(binding, offset, inOtherInterval, new ArrayList<>(), new ArrayList<>());
  }

  Scope at(Interval interval) {
    return new Scope(binding.at(interval), offset, true, comparisons, booleans);
  }
}
