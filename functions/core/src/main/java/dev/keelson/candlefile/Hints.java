package dev.keelson.candlefile;

import dev.keelson.text.Spelled;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a person states about a file, where the file is ambiguous. A null component is detected from
 * the file.
 *
 * @param zone the zone of the times without an offset. Null takes them as UTC
 */
public record Hints(
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark,
    @Nullable Edge times,
    @Nullable ZoneId zone) {
  public static final Hints NONE = new Hints(null, null, null);

  public Hints(
      @Nullable DateOrder dateOrder, @Nullable DecimalMark decimalMark, @Nullable Edge times) {
    this(dateOrder, decimalMark, times, null);
  }

  /** Which comes first in 01/02/2024. */
  public enum DateOrder implements Spelled {
    DAY_FIRST,
    MONTH_FIRST
  }

  /** What stands before a number's fraction. */
  public enum DecimalMark implements Spelled {
    POINT,
    COMMA
  }

  /** Which end of its candle a time marks. */
  public enum Edge implements Spelled {
    OPEN,
    CLOSE
  }
}
