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

/** A size or a price: a number, a text that placeholders fill in, or a formula. */
public sealed interface Amount extends Plan<Amount.Bound> {
  /** Above zero. A fixed one is checked with the config, and any other in each cycle. */
  Type<Amount> POSITIVE = new AmountType(true);

  /** It may be zero or negative. */
  Type<Amount> SIGNED = new AmountType(false);

  /** An amount within one evaluator. */
  @FunctionalInterface
  interface Bound {
    /** Exact, unless an indicator or a division that does not end leaves it twelve digits. */
    BigDecimal value(Cycle cycle) throws StepFailure;
  }

  /** Its value, if the config alone gives it. */
  default Optional<BigDecimal> fixed() {
    return this instanceof Fixed fixed ? Optional.of(fixed.number()) : Optional.empty();
  }

  /** Whether a number from a message goes into it in this cycle. */
  default boolean quotesMessage(Cycle cycle) {
    return false;
  }

  /** Known when the config is read. */
  record Fixed(BigDecimal number) implements Amount {
    @Override
    public Bound bind(Binding binding) {
      return cycle -> number;
    }
  }

  /** The digits of one number, such as {@code 0.{{a}}}. They may come from anywhere. */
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

  /** Worked out each time that its outcome runs. */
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
      // Whatever is kept in the context has to read back as a plain decimal.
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
