package dev.keelson.formula;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.schema.Place;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Template;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;
import java.util.Optional;

/** Reads the formula of a step's field. */
final class Formula {
  private Formula() {}

  static Optional<Term> read(String text, ValueType type, Place at) {
    try {
      Operand whole = Parser.parse(text, at);
      Term term = whole.as(type);
      Definitions.at(at).count(whole);
      return Optional.of(term);
    } catch (FormulaFault fault) {
      if (Definitions.at(at).isStored() && Template.parse(text).hasPlaceholders()) {
        return Optional.of(failing(text, fault));
      }
      fault.reportAt(at);
      return Optional.empty();
    } catch (Definitions.AlreadyReported reported) {
      // The config is already invalid, so this substitute term is never evaluated.
      return Optional.of(new RuntimeVariable(text, cycle -> BigDecimal.ONE));
    }
  }

  /**
   * Returns a term that fails whenever it is evaluated. An earlier release accepted any amount with
   * a placeholder, even {@code {{a}} USDT}. A stored config with such an amount must still load, so
   * that its stops keep working.
   */
  private static Term failing(String text, FormulaFault fault) {
    return new RuntimeVariable(
        text,
        cycle -> {
          throw new StepFailure(Excerpts.quote(text) + " is no formula: " + fault.getMessage());
        });
  }

  /** Marks a field in the JSON Schema, so that an editor can offer the names. */
  static void describe(ObjectNode schema) {
    schema.put("x-formula", true).put("maxLength", Parser.MAX_LENGTH);
  }
}
