package dev.keelson.step;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Place;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Union;
import dev.keelson.schema.Values;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One of the two kinds of step, tools or outcomes. It adds the fields that all steps have, and
 * reads a step of any type of its kind.
 */
public final class Family<S extends Step> implements Type<Plan<S>> {
  public static final int MAX_NESTING = 16;

  /** The type of a step that is written as a plain string. */
  public static final String SHORT_FORM = "formula";

  public static final Field<String> CONTEXT_ID =
      Field.optional(
          "context_id",
          Types.matching("[A-Za-z0-9_-]{1,100}", "must be 1 to 100 letters, digits, - and _"),
          "The name that its results have in the context.");
  private static final Field<String> DESCRIPTION =
      Field.optional("description", Types.STRING, "A note for people.");

  /** A note that the config reader keeps for each tool and outcome. */
  public record Member(String family, String type) {}

  /**
   * A note that the config reader keeps for each valid {@code context_id}, with a name such as
   * {@code tools.fast}.
   */
  public record ContextName(String name) {}

  /** Makes the step that a valid object describes. */
  @FunctionalInterface
  public interface Maker<S> {
    S make(Identity identity, Values values, Binding binding);
  }

  private final String name;
  private final Supplier<Union<Plan<S>>> members;

  /**
   * Takes the step types from a supplier, since types such as {@code sequence} refer back to their
   * family.
   */
  public Family(String name, Supplier<Union<Plan<S>>> members) {
    this.name = name;
    this.members = members;
  }

  public Shape<Plan<S>> shape(
      String type, String description, List<Field<?>> fields, Maker<S> maker) {
    Function<Values, Plan<S>> build =
        values -> {
          Identity identity =
              new Identity(type, values.at().path(), contextName(values).orElse(null));
          return binding -> binding.register(maker.make(identity, values, binding));
        };
    return Shape.of(type, description, fields, build)
        .withLeadingFields(List.of(CONTEXT_ID, DESCRIPTION))
        .rule(
            values ->
                contextName(values).map(ContextName::new).ifPresent(values.at(CONTEXT_ID)::note));
  }

  /** A step that is written as a string, and so has none of the common fields. */
  public Plan<S> shortForm(Place at, BiFunction<Identity, Binding, S> maker) {
    Identity identity = new Identity(SHORT_FORM, at.path(), null);
    return binding -> binding.register(maker.apply(identity, binding));
  }

  @Override
  public Optional<Plan<S>> read(JsonNode json, Place at) {
    if (at.nesting() > MAX_NESTING) {
      return at.refuse(
          Fault.Code.TOO_DEEP,
          "the nesting of " + name + " may be at most " + MAX_NESTING + " deep");
    }
    String type = json.isTextual() ? SHORT_FORM : json.path("type").asText();
    at.note(new Member(name, type.toLowerCase(Locale.ROOT)));
    return members.get().read(json, at);
  }

  @Override
  public ObjectNode schema(ObjectNode definitions) {
    return members.get().schema(definitions);
  }

  private Optional<String> contextName(Values values) {
    return values.find(CONTEXT_ID).map(id -> name + "." + id);
  }
}
