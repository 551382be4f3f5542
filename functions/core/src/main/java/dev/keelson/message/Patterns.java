package dev.keelson.message;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.util.ArrayDeque;
import java.util.Deque;

/** Compiles users' patterns with RE2, which matches in time linear in the text. */
public final class Patterns {
  private static final int MAX_LENGTH = 2000;
  private static final int MAX_EXPANDED = 10_000;
  private static final int MAX_NAMED_GROUPS = 20;
  private static final Pattern REPEAT = Pattern.compile("\\{([0-9]{1,4})(?:,([0-9]{0,4}))?\\}");

  private Patterns() {}

  /** Compiles a pattern, or throws {@link BadInput} with the reason. */
  public static Pattern compile(String text) {
    if (text.length() > MAX_LENGTH || expandedSize(text) > MAX_EXPANDED) {
      throw new BadInput(
          "the pattern is too large: at most 2,000 characters, and 10,000 with its repeats written out");
    }
    try {
      Pattern pattern = Pattern.compile(text);
      if (pattern.namedGroups().size() > MAX_NAMED_GROUPS) {
        throw new BadInput("a pattern may have " + MAX_NAMED_GROUPS + " named groups");
      }
      return pattern;
    } catch (PatternSyntaxException e) {
      throw new BadInput(
          "not an RE2 pattern: " + e.getDescription() + " at " + Excerpts.quote(e.getPattern()), e);
    }
  }

  /**
   * Estimates a pattern's size with its counted repeats written out. RE2/J expands them, so nested
   * repeats could fill the memory.
   */
  private static long expandedSize(String text) {
    Deque<Long> enclosing = new ArrayDeque<>();
    long size = 0;
    long last = 0;
    for (int i = 0; i < text.length() && size <= MAX_EXPANDED; i++) {
      char c = text.charAt(i);
      com.google.re2j.Matcher repeat = c == '{' ? REPEAT.matcher(text.substring(i)) : null;
      if (repeat != null && repeat.lookingAt()) {
        String most =
            repeat.group(2) == null || repeat.group(2).isEmpty()
                ? repeat.group(1)
                : repeat.group(2);
        long repeated = last * Math.max(1, Long.parseLong(most));
        size += repeated - last;
        last = repeated;
        i += repeat.end() - 1;
      } else if (c == '(') {
        enclosing.push(size);
      } else if (c == ')' && !enclosing.isEmpty()) {
        last = size - enclosing.pop();
      } else {
        i = endOfAtom(text, i);
        last = 1;
        size++;
      }
    }
    return size;
  }

  /**
   * Returns the last index of the escape, quotation or character class that starts here. Brackets
   * within those are not groups.
   */
  private static int endOfAtom(String text, int start) {
    if (text.startsWith("\\Q", start)) {
      int end = text.indexOf("\\E", start);
      return end < 0 ? text.length() : end + 1;
    }
    if (text.charAt(start) != '[') {
      return text.charAt(start) == '\\' ? start + 1 : start;
    }
    int i = start + (text.startsWith("[^", start) ? 2 : 1);
    do {
      i =
          text.startsWith("[:", i) && text.indexOf(":]", i) > 0
              ? text.indexOf(":]", i) + 2
              : i + (text.startsWith("\\", i) ? 2 : 1);
    } while (i < text.length() && text.charAt(i) != ']');
    return i;
  }
}
