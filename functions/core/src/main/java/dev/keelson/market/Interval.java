package dev.keelson.market;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.keelson.text.Spelled;
import dev.keelson.text.Times;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The time that one candle covers. */
public enum Interval implements Spelled {
  M1(1, Times.MINUTE),
  M2(2, Times.MINUTE),
  M3(3, Times.MINUTE),
  M5(5, Times.MINUTE),
  M10(10, Times.MINUTE),
  M15(15, Times.MINUTE),
  M30(30, Times.MINUTE),
  H1(1, Times.HOUR),
  H2(2, Times.HOUR),
  H4(4, Times.HOUR),
  H6(6, Times.HOUR),
  H8(8, Times.HOUR),
  H12(12, Times.HOUR),
  D1(1, Times.DAY),
  D3(3, Times.DAY),
  W1(1, Times.WEEK);

  private final int count;
  private final long millis;

  Interval(int count, long unit) {
    this.count = count;
    this.millis = count * unit;
  }

  public long millis() {
    return millis;
  }

  /** Returns the latest candle boundary that is not after this time. */
  public long floor(long time) {
    return floor(time, millis);
  }

  /**
   * Returns the latest boundary of any period that is aligned with these candles. Binance counts
   * its candles of three days from the day after the epoch.
   */
  public long floor(long time, long period) {
    long origin = this == D3 && period % Times.WEEK != 0 ? Times.DAY : 0;
    return Times.floor(time - origin, period) + origin;
  }

  @JsonValue
  @Override
  public String spelling() {
    return count + name().substring(0, 1).toLowerCase(Locale.ROOT);
  }

  @Override
  public List<String> aliases() {
    List<String> units =
        switch (name().charAt(0)) {
          case 'M' -> List.of("min", "minute");
          case 'H' -> List.of("hour");
          case 'D' -> List.of("day");
          default -> List.of("week");
        };
    return units.stream().flatMap(unit -> Stream.of(count + unit, count + unit + "s")).toList();
  }

  /**
   * Returns whether a typed text has this interval's count and unit. 1M and 1mo mean a month and
   * 1ms a millisecond, so none of them is taken for 1m.
   */
  @Override
  public boolean mayBeMeantBy(String typed) {
    String unit =
        name().charAt(0) == 'M'
            ? "(?:m|(?i:m(?![oste])[a-z]+))"
            : "(?i:" + name().charAt(0) + "[a-z]*)";
    return typed.strip().matches(count + " ?" + unit);
  }
}
