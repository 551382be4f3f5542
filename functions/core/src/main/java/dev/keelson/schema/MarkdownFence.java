package dev.keelson.schema;

import dev.keelson.schema.Fault.Code;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Markdown fence around a pasted document.
 *
 * @param language the word after the opening fence, in lower case
 * @param content what is within, on the lines where it stood
 */
record MarkdownFence(String language, String content) {
  private static final Pattern OPENING =
      Pattern.compile("[\\h\\v\u200B]*?(?m:^)\\h*+(`{3,}+|~{3,}+)\\h*+(\\w*+)[^`\\v]*+");
  private static final Pattern ANYWHERE = Pattern.compile("(?m)^```");

  static Optional<MarkdownFence> around(String text) {
    Matcher opening = OPENING.matcher(text);
    if (!opening.lookingAt()) {
      return Optional.empty();
    }
    // The last fence closes the block, since a description may hold a fence of its own.
    String marks = opening.group(1);
    Matcher closing = Pattern.compile("(?m)^\\h*+" + marks.charAt(0) + "{3,}+\\h*+$").matcher(text);
    int start = -1;
    int end = -1;
    for (closing.region(opening.end(), text.length()); closing.find(); end = closing.end()) {
      start = closing.start();
    }
    if (start < 0) {
      throw fault(
          text, opening.start(1), "this Markdown fence never closes, so the end may be missing");
    }
    if (!text.substring(end).matches("[\\h\\v\u200B]*+")) {
      throw fault(text, start, "more text follows this Markdown fence; remove it");
    }
    String blank = "\n".repeat(line(text, opening.end()) - 1);
    return Optional.of(
        new MarkdownFence(
            opening.group(2).toLowerCase(Locale.ROOT),
            blank + text.substring(opening.end(), start)));
  }

  /**
   * Returns an error about a fence amid other text, if there is one. Such a fence is the likely
   * reason why a text did not parse.
   */
  static Optional<InvalidDocument> within(String text) {
    Matcher fence = ANYWHERE.matcher(text);
    return fence.find()
        ? Optional.of(
            fault(
                text,
                fence.start(),
                "a Markdown fence stands amid other text; keep only the config within it"))
        : Optional.empty();
  }

  private static InvalidDocument fault(String text, int at, String problem) {
    return Documents.fault(Code.SYNTAX, line(text, at), 1, problem);
  }

  private static int line(String text, int at) {
    return (int) text.chars().limit(at).filter(c -> c == '\n').count() + 1;
  }
}
