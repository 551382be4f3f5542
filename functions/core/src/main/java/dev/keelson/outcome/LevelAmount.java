package dev.keelson.outcome;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.exits.Level;
import dev.keelson.formula.Amount;
import dev.keelson.ledger.Refusal;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Place;
import dev.keelson.schema.Type;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Template;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.Optional;

/** A level of the exits as a config gives it: an amount, perhaps followed by a percent sign. */
record LevelAmount(Amount amount, boolean percent) implements Plan<LevelAmount.Bound> {
  static final Type<LevelAmount> TYPE =
      new Type<>() {
        @Override
        public Optional<LevelAmount> read(JsonNode json, Place at) {
          String text = json.asText().strip();
          if (!json.isTextual() || !text.endsWith("%")) {
            return Amount.POSITIVE.read(json, at).map(price -> new LevelAmount(price, false));
          }
          String number = text.substring(0, text.length() - 1).strip();
          // By the field's own name, a captured number would be read as a price.
          Place place = Template.parse(number).hasPlaceholders() ? at.field("percent") : at;
          return Amount.SIGNED
              .check(
                  share -> share.fixed().map(BigDecimal::signum).orElse(0) >= 0,
                  Fault.Code.OUT_OF_RANGE,
                  "cannot be negative: a percentage is counted toward the loss for a stop, and toward the gain for a target")
              .read(TextNode.valueOf(number), place)
              .map(share -> new LevelAmount(share, true));
        }

        @Override
        public ObjectNode schema(ObjectNode definitions) {
          return Amount.POSITIVE.schema(definitions);
        }
      };

  /** A level within one evaluator. */
  @FunctionalInterface
  interface Bound {
    Level value(Cycle cycle) throws StepFailure;
  }

  Optional<Level> fixed() {
    return amount.fixed().map(value -> new Level(value, percent));
  }

  @Override
  public Bound bind(Binding binding) {
    Level known = fixed().orElse(null);
    if (known != null) {
      return cycle -> known;
    }
    Amount.Bound bound = amount.bind(binding);
    return cycle -> {
      BigDecimal value = bound.value(cycle);
      if (value.signum() < 0) {
        throw new StepFailure(
            new Refusal(
                Refusal.Reason.BAD_EXITS,
                "a level is " + Decimals.plain(value) + "%, and cannot be negative"));
      }
      return new Level(value, percent);
    };
  }
}
