package dev.keelson.calendar;

import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Suggestions;
import java.time.DateTimeException;
import java.time.ZoneId;

/** Reads the names of time zones. */
public final class Zones {
  private Zones() {}

  /** Parses a region such as Europe/Berlin, or an offset such as +05:30. */
  public static ZoneId parse(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new BadInput(
          Excerpts.quote(name)
              + " is not a time zone such as Europe/Berlin"
              + Suggestions.didYouMean(name, ZoneId.getAvailableZoneIds()).orElse(""),
          e);
    }
  }
}
