package dev.keelson.step;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text with {@code {{key}}} and {@code {{key:fallback}}} placeholders for context values. */
public final class Template {
  /** Reads a string, and notes its placeholders for the check against the config's ids. */
  public static final Type<Template> TYPE =
      Types.STRING.then(
          (text, at) -> {
            Template template = parse(text);
            template.placeholders.forEach(at::note);
            return Optional.of(template);
          });

  private static final Pattern KEY = Pattern.compile("[\\w.-]+");

  /** One of the placeholders. */
  public record Placeholder(String key, @Nullable String fallback) {
    public String value(Cycle cycle) {
      String value = cycle.lookUp(key);
      return value != null ? value : requireNonNullElse(fallback, "");
    }
  }

  /** The text before each placeholder, and after the last. */
  private final List<String> texts = new ArrayList<>();

  private final List<Placeholder> placeholders = new ArrayList<>();

  private Template() {}

  /** Parses a template. Braces that do not hold a key are plain text. */
  public static Template parse(String text) {
    Template template = new Template();
    int taken = 0;
    int open = -1;
    for (int i = 0; i < text.length(); i++) {
      if (text.startsWith("{{", i)) {
        open = i;
      } else if (open >= 0 && text.startsWith("}}", i)) {
        String[] parts = text.substring(open + 2, i).split(":", 2);
        if (KEY.matcher(parts[0].strip()).matches()) {
          template.texts.add(text.substring(taken, open));
          template.placeholders.add(
              new Placeholder(parts[0].strip(), parts.length > 1 ? parts[1] : null));
          taken = i + 2;
        }
        open = -1;
      }
    }
    template.texts.add(text.substring(taken));
    return template;
  }

  public boolean hasPlaceholders() {
    return !placeholders.isEmpty();
  }

  /** Whether a placeholder inserts text that a matcher captured from a message, in this cycle. */
  public boolean quotesMessage(Cycle cycle) {
    for (Placeholder placeholder : placeholders) {
      String key = placeholder.key();
      if (key.startsWith(".captures.", Context.ownerOf(key).length())
          && cycle.lookUp(key) != null) {
        return true;
      }
    }
    return false;
  }

  /** Fills in the placeholders from the context. Inserted text is never expanded again. */
  public String fill(Cycle cycle) {
    return fill(placeholder -> placeholder.value(cycle));
  }

  public String fill(Function<Placeholder, String> values) {
    StringBuilder filled = new StringBuilder(texts.get(0));
    for (int i = 0; i < placeholders.size(); i++) {
      filled.append(values.apply(placeholders.get(i))).append(texts.get(i + 1));
    }
    return filled.toString();
  }
}
