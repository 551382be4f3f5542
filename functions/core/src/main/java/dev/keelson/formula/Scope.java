package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;
import dev.keelson.step.Binding;
import dev.keelson.step.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a term is bound: on which candles, and how many of them back.
 *
 * @param inOtherInterval whether it is inside an {@code on}
 * @param comparisons collects the comparisons and crossings, in the order written
 */
record Scope(
    Binding binding, int offset, boolean inOtherInterval, List<ReportedComparison> comparisons) {
  static Scope of(Binding binding) {
    return new Scope(binding, 0, false, new ArrayList<>());
  }

  /** Takes the quickest way that the term allows. */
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

  BoundTerm read(Indicator series, String text) {
    return new SeriesValue(binding.part(series, offset, Term.label(text)), series);
  }

  Scope back(int candles) {
    return new Scope(binding, offset + candles, inOtherInterval, comparisons);
  }

  Scope in(Workspace workspace) {
    return new Scope(binding.in(workspace), offset, inOtherInterval, comparisons);
  }

  /** Its checks go into no report. */
  Scope unreported() {
    return new Scope(binding, offset, inOtherInterval, new ArrayList<>());
  }

  Scope at(Interval interval) {
    return new Scope(binding.at(interval), offset, true, comparisons);
  }
}
