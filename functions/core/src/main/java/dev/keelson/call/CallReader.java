package dev.keelson.call;

import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Reads a message as a trade call. The text is split into tokens and clauses, each label such as
 * "Entry" collects the numbers after it, and the result must make sense as a trade. A message that
 * can be read in two ways is refused.
 */
public final class CallReader {

  /**
   * The longest text that is read. It equals the limit of a signal's body, and is four times that
   * of a Telegram message.
   */
  public static final int MAX_LENGTH = 16 * 1024;

  public static final String USUAL_QUOTE = "USDT";

  private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+\"");

  private CallReader() {}

  /** Reads a message. A call that names no quote asset gets the given one. */
  public static Reading read(String text, String quote) {
    if (text.length() > MAX_LENGTH) {
      return new Reading.Unclear("it is longer than 16,384 characters");
    }
    try {
      return text.indexOf('{') >= 0 && JSON.matcher(text).lookingAt()
          ? JsonCallParser.read(text, quote)
          : TextCallParser.read(text, quote);
    } catch (AmbiguousCall ambiguity) {
      return ambiguity.reading();
    }
  }

  /** Validates a quote asset that a person gave, and returns it in capitals. */
  public static String quoteAsset(String written) {
    String name = written.strip().toLowerCase(Locale.ROOT);
    if (!Coins.canBeName(name)) {
      throw new BadInput(Excerpts.quote(written) + " is not a quote asset such as USDT");
    }
    return name.toUpperCase(Locale.ROOT);
  }
}
