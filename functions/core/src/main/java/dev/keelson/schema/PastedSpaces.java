package dev.keelson.schema;

import java.util.BitSet;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Repairs documents that were pasted from web pages and chats, which turn spaces into no-break
 * spaces. Those in the layout become plain spaces. Those within strings are kept, since a string
 * may be a pattern or a secret.
 */
final class PastedSpaces {
  private static final String ODD = "[\\p{Zs}&&[^ ]]";
  private static final Pattern ANY = Pattern.compile(ODD);
  private static final Pattern INDENTATION = Pattern.compile("(?m)^[\\p{Zs}\u200B]++");
  private static final Pattern IN_LAYOUT =
      Pattern.compile("(?m)^ *+(?:- ++)?+(?:-|[\\w-]++: *+)?" + ODD);

  private PastedSpaces() {}

  static String inJson(String text) {
    char[] chars = indented(text).toCharArray();
    boolean quoted = false;
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] == '"' || chars[i] == '\n') {
        quoted = chars[i] == '"' && !quoted;
      } else if (quoted && chars[i] == '\\') {
        i++;
      } else if (!quoted && isSpace(chars[i])) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }

  /**
   * Repairs YAML. Only a parser can tell where its strings are, so a copy with plain spaces is
   * parsed first.
   */
  static String inYaml(String text) {
    String indented = indented(text);
    if (!IN_LAYOUT.matcher(text).find()) {
      return indented;
    }
    BitSet inString = new BitSet();
    try {
      String plain = ANY.matcher(indented).replaceAll(" ");
      for (Event event : new Parse(LoadSettings.builder().build()).parseString(plain)) {
        if (event instanceof ScalarEvent) {
          inString.set(
              event.getStartMark().orElseThrow().getIndex(),
              event.getEndMark().orElseThrow().getIndex());
        }
      }
    } catch (YamlEngineException reportedByTheRealParse) {
      return indented;
    }
    int[] points = indented.codePoints().toArray();
    for (int i = 0; i < points.length; i++) {
      points[i] = isSpace(points[i]) && !inString.get(i) ? ' ' : points[i];
    }
    return new String(points, 0, points.length);
  }

  private static String indented(String text) {
    return INDENTATION
        .matcher(text)
        .replaceAll(spaces -> " ".repeat(spaces.group().replace("\u200B", "").length()));
  }

  private static boolean isSpace(int point) {
    return Character.getType(point) == Character.SPACE_SEPARATOR;
  }
}
