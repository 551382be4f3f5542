package dev.keelson.formula;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Place;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Template;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * Gives the value of a placeholder within a formula. The filled text is untrusted, so it is parsed
 * only as a number and never as a formula.
 */
record PlaceholderSource(String field, String written, Template template)
    implements RuntimeVariable.Source {
  static Term of(Token token, Place place) {
    Template template = Template.TYPE.read(TextNode.valueOf(token.text()), place).orElseThrow();
    if (!template.hasPlaceholders()) {
      throw token.fault(
          Fault.Code.INVALID_VALUE,
          Excerpts.quote(token.text()) + " is not a placeholder such as {{tools.fast.value}}");
    }
    return new RuntimeVariable(
        token.text(), new PlaceholderSource(place.name(), Term.label(token.text()), template));
  }

  @Override
  public BigDecimal in(Cycle cycle) throws StepFailure {
    String text = template.fill(cycle);
    if (text.isBlank()) {
      throw new StepFailure(
          written + " has no value in the context; give it a fallback, as in {{key:0}}");
    }
    Optional<BigDecimal> read =
        template.quotesMessage(cycle)
            ? CapturedNumbers.parseOperand(field, text, cycle)
            : Decimals.parse(text);
    return read.orElseThrow(
        () ->
            new StepFailure(
                written + " is " + Excerpts.quote(text) + ", which is not a plain number"));
  }
}
