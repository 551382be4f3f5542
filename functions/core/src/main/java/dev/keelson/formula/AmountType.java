package dev.keelson.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.schema.Place;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.step.Template;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads an {@link Amount}, and decides whether it is a number, a template or a formula. */
record AmountType(boolean positive) implements Type<Amount> {
  /** Matches a text that is one number once its placeholders, shown as #, are filled in. */
  private static final Pattern DIGITS = Pattern.compile("\\s*+(\\+|-(?!#))?[0-9.#\\s]*+");

  @Override
  public Optional<Amount> read(JsonNode json, Place at) {
    if (json.isNumber() || Decimals.parse(json.asText()).isPresent()) {
      return fixed(json, at);
    }
    if (!json.isTextual()) {
      return at.expected("a decimal such as \"20.5\" or a formula", json);
    }
    String field = at.name();
    Template written = Template.parse(json.asText());
    if (isOneNumber(written)) {
      return Template.TYPE.read(json, at).map(text -> new Amount.Templated(field, text, positive));
    }
    return Formula.read(json.asText(), ValueType.NUMBER, at)
        .flatMap(
            term -> {
              Constant constant = term.constant();
              return constant == null
                  ? Optional.of(new Amount.Computed(field, term, written, positive))
                  : fixed(DecimalNode.valueOf(constant.decimal()), at);
            });
  }

  @Override
  public ObjectNode schema(ObjectNode definitions) {
    ObjectNode schema = Json.object();
    schema.putArray("type").add("string").add("number");
    Formula.describe(schema);
    return positive ? schema.put("exclusiveMinimum", 0) : schema;
  }

  private Optional<Amount> fixed(JsonNode json, Place at) {
    return (positive ? Types.POSITIVE_DECIMAL : Types.DECIMAL)
        .read(json, at)
        .map(Amount.Fixed::new);
  }

  private static boolean isOneNumber(Template template) {
    return template.hasPlaceholders()
        && DIGITS.matcher(template.fill(placeholder -> "#")).matches();
  }
}
