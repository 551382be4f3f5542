package dev.keelson.formula;

import dev.keelson.schema.Type;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Template;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/** An order's size or price in a config: a number, a text with placeholders, or a formula. */
public sealed interface Amount extends Plan<Amount.Bound> {
  /**
   * Reads an amount that must be above zero. A fixed amount is checked with the config, and any
   * other in each cycle.
   */
  Type<Amount> POSITIVE = new AmountType(true);

  /** Reads an amount that may also be zero or negative. */
  Type<Amount> SIGNED = new AmountType(false);

  /** An amount that is bound to one evaluator. */
  @FunctionalInterface
  interface Bound {
    /**
     * Returns the amount in this cycle. The result is exact, unless an indicator or a
     * non-terminating division limits it to twelve digits.
     */
    BigDecimal value(Cycle cycle) throws StepFailure;
  }

  /** Returns the amount if it is a constant of the config. */
  default Optional<BigDecimal> fixed() {
    return this instanceof Fixed fixed ? Optional.of(fixed.number()) : Optional.empty();
  }

  /** Returns whether the amount uses a number that was captured from a message in this cycle. */
  default boolean quotesMessage(Cycle cycle) {
    return false;
  }

  /** An amount that is known when the config is read. */
  record Fixed(BigDecimal number) implements Amount {
    @Override
    public Bound bind(Binding binding) {
      return cycle -> number;
    }
  }

  /**
   * An amount whose digits come from placeholders, such as {@code 0.{{a}}}. The filled text is
   * untrusted, so it is parsed only as a number.
   */
  record Templated(String field, Template template, boolean positive) implements Amount {
    @Override
    public Bound bind(Binding binding) {
      return this::value;
    }

    @Override
    public boolean quotesMessage(Cycle cycle) {
      return template.quotesMessage(cycle);
    }

    private BigDecimal value(Cycle cycle) throws StepFailure {
      String text = template.fill(cycle);
      Optional<BigDecimal> read =
          quotesMessage(cycle)
              ? CapturedNumbers.parseField(field, text, cycle)
              : Decimals.parse(text);
      return read.filter(number -> !positive || number.signum() > 0)
          .orElseThrow(
              () ->
                  new StepFailure(
                      "%s is %s, which is not a plain number%s"
                          .formatted(field, Excerpts.quote(text), positive ? " above 0" : "")));
    }
  }

  /** An amount that a formula computes each time that its outcome runs. */
  final class Computed implements Amount {
    private final String field;
    private final Term term;
    private final Template written;
    private final boolean positive;

    Computed(String field, Term term, Template written, boolean positive) {
      this.field = field;
      this.term = term;
      this.written = written;
      this.positive = positive;
    }

    @Override
    public Bound bind(Binding binding) {
      BoundTerm value = Scope.of(binding).bind(term);
      return cycle -> {
        BigDecimal number = checked(value.decimal(cycle));
        return quotesMessage(cycle) ? CapturedNumbers.checkResult(field, number, cycle) : number;
      };
    }

    @Override
    public boolean quotesMessage(Cycle cycle) {
      return written.quotesMessage(cycle);
    }

    private BigDecimal checked(BigDecimal result) throws StepFailure {
      // The amount may be stored in the context, and must then parse as a plain decimal again.
      BigDecimal number =
          result.scale() > Decimals.MAX_DIGITS
              ? result.setScale(Decimals.MAX_DIGITS, RoundingMode.HALF_EVEN)
              : result;
      if (!Decimals.withinLimits(number)) {
        throw new StepFailure(field + " is too large: " + Term.label(term.text()));
      }
      if (positive && number.signum() <= 0) {
        throw new StepFailure(
            "%s is %s, which is not above 0: %s"
                .formatted(field, Decimals.plain(number), Term.label(term.text())));
      }
      return number;
    }
  }
}
