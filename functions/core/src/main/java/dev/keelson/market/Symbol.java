package dev.keelson.market;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A traded pair: the base asset is bought and sold for the quote asset. */
public record Symbol(String base, String quote) {
  private static final Pattern FORM =
      Pattern.compile("([\\p{L}\\p{N}.]{1,20})[_/]([\\p{L}\\p{N}.]{1,20})");

  private static final String ANY = "*";

  /** Reads a symbol as {@link #parse} does, and also a wildcard such as {@code *_USDT}. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Symbol parseOrAny(String text) {
    String name = text.strip();
    return name.startsWith(ANY) && name.matches("\\*[_/][\\p{L}\\p{N}.]{1,20}")
        ? new Symbol(ANY, name.substring(2).toUpperCase(Locale.ROOT))
        : parse(text);
  }

  /** Reads {@code BASE_QUOTE} or {@code BASE/QUOTE}, in any letter case. */
  public static Symbol parse(String text) {
    Matcher pair = FORM.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!pair.matches()) {
      throw new BadInput(Excerpts.quote(text) + " is not a symbol such as BTC_USDT or BTC/USDT");
    }
    return new Symbol(pair.group(1), pair.group(2));
  }

  /**
   * Returns whether this is a wildcard, which stands for any market of its quote asset that a call
   * names.
   */
  public boolean isAny() {
    return base.equals(ANY);
  }

  public boolean covers(Symbol other) {
    return isAny() ? quote.equals(other.quote) : equals(other);
  }

  @JsonValue
  @Override
  public String toString() {
    return base + "_" + quote;
  }
}
