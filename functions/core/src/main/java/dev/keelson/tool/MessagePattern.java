package dev.keelson.tool;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.keelson.message.Patterns;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Place;
import dev.keelson.schema.Type;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Template;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.text.PlainText;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One of a matcher's patterns. Values that are filled into it match literally. */
record MessagePattern(Template template, Pattern checked) {
  static final Type<MessagePattern> TYPE = Template.TYPE.then(MessagePattern::read);

  /**
   * The longest capture that is kept. It is far more than an amount needs, and bounds the size of
   * the context.
   */
  private static final int MAX_CAPTURE = 500;

  /**
   * Validates a pattern, with a 1 for each placeholder, since that is valid wherever text or a
   * count is.
   */
  private static Optional<MessagePattern> read(Template template, Place at) {
    try {
      return Optional.of(
          new MessagePattern(template, Patterns.compile(template.fill(placeholder -> "1"))));
    } catch (BadInput e) {
      return at.refuse(Fault.Code.INVALID_VALUE, String.valueOf(e.getMessage()));
    }
  }

  Pattern compile(Cycle cycle) throws StepFailure {
    if (!template.hasPlaceholders()) {
      return checked;
    }
    String filled = template.fill(placeholder -> Pattern.quote(placeholder.value(cycle)));
    try {
      return Patterns.compile(filled);
    } catch (BadInput e) {
      throw new StepFailure(
          "the pattern is " + Excerpts.quote(filled) + " once it is filled in; " + e.getMessage());
    }
  }

  /**
   * Whether the text could match. With placeholders any text could, since their values are not
   * known before the matcher runs.
   */
  boolean mayMatch(String text) {
    return template.hasPlaceholders() || captures(checked, text).isPresent();
  }

  /**
   * The named groups that took part, if the pattern matches anywhere in the text or its plain form.
   */
  static Optional<Map<String, String>> captures(Pattern pattern, String text) {
    Matcher match = pattern.matcher(text);
    if (!match.find()) {
      String plain = PlainText.of(text);
      if (plain.equals(text) || !match.reset(plain).find()) {
        return Optional.empty();
      }
    }
    Map<String, String> captures = new TreeMap<>();
    for (String name : pattern.namedGroups().keySet()) {
      String group = match.group(name);
      if (group != null) {
        captures.put(name, group.length() > MAX_CAPTURE ? Excerpts.of(group, MAX_CAPTURE) : group);
      }
    }
    return Optional.of(captures);
  }
}
