package dev.keelson.message;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into the messages that Telegram takes. */
public final class MessageSplitter {
  private static final int MAX_LENGTH = 4096;
  private static final Pattern CHARACTER = Pattern.compile("\\X");

  private MessageSplitter() {}

  /**
   * Splits a text into parts of at most 4,096 characters. A grapheme cluster, such as an emoji, is
   * cut only if it alone is too long.
   */
  public static List<String> split(String text) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (Matcher character = CHARACTER.matcher(text); character.find(); ) {
      while (character.end() - start > MAX_LENGTH) {
        int end = character.start() > start ? character.start() : start + MAX_LENGTH;
        end -= Character.isLowSurrogate(text.charAt(end)) && end - 1 > start ? 1 : 0;
        parts.add(text.substring(start, end));
        start = end;
      }
    }
    parts.add(text.substring(start));
    return parts;
  }
}
