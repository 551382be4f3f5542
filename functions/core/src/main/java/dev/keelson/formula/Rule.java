package dev.keelson.formula;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.indicator.Indicator;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Json;
import java.util.List;
import java.util.Optional;

/** A formula whose result is a boolean. */
public final class Rule implements Plan<Rule.Bound> {
  public static final Type<Rule> TYPE =
      Types.STRING.then(
          (text, at) -> Formula.read(text, ValueType.BOOLEAN, at).map(Rule::new),
          Formula::describe);

  private final Term term;

  private Rule(Term term) {
    this.term = term;
  }

  /**
   * Returns the rule's series if the rule depends on candles alone. Its value at each close is 1 or
   * 0, or NaN where a cycle would fail. The series does not notice a missing candle of another
   * interval.
   */
  public Optional<Indicator> series() {
    return Optional.ofNullable(term.series());
  }

  @Override
  public Bound bind(Binding binding) {
    Scope scope = Scope.of(binding);
    return new Bound(scope.bind(term), scope.comparisons(), scope.booleans());
  }

  /** A rule that is bound to one evaluator. */
  public static final class Bound implements Skippable {
    private final BoundTerm value;
    private final List<ReportedComparison> checks;

    /**
     * The comparisons that short-circuiting may skip, which are reset before each evaluation. A
     * rule of one comparison has none.
     */
    private final ReportedComparison[] optional;

    private final ReportedBoolean[] booleans;

    private Bound(
        BoundTerm value, List<ReportedComparison> checks, List<ReportedBoolean> booleans) {
      this.booleans = booleans.toArray(ReportedBoolean[]::new);
      this.value = value;
      this.checks = checks;
      optional =
          checks.stream().filter(check -> !check.equals(value)).toArray(ReportedComparison[]::new);
    }

    public boolean holds(Cycle cycle) throws StepFailure {
      for (ReportedComparison check : optional) {
        check.reset();
      }
      for (ReportedBoolean operand : booleans) {
        operand.reset();
      }
      return value.holds(cycle);
    }

    @Override
    public long unchangedUntil(Lookahead lookahead) {
      return value.unchangedUntil(lookahead);
    }

    /**
     * Returns the comparisons and crossings that the latest evaluation made, in the order written.
     */
    public ArrayNode checks() {
      ArrayNode report = Json.array();
      for (ReportedComparison check : checks) {
        check.addTo(report);
      }
      return report;
    }

    /** Adds the other boolean operands that the latest evaluation read, if there were any. */
    public void addBooleans(ObjectNode report) {
      for (ReportedBoolean operand : booleans) {
        operand.addTo(report);
      }
    }
  }
}
