package dev.keelson.message;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of an export's messages, in the order of the file. */
final class ExportTimes {

  private static final Pattern SECONDS = Pattern.compile("[0-9]{1,11}");
  private static final Pattern LOCAL = Pattern.compile("2[0-9]{3}-.{14}");

  private final @Nullable ZoneId zone;
  private long previous = Long.MIN_VALUE;

  ExportTimes(@Nullable ZoneId zone) {
    this.zone = zone;
  }

  long sentAt(JsonNode post) {
    String seconds = post.path("date_unixtime").asText();
    previous = SECONDS.matcher(seconds).matches() ? Long.parseLong(seconds) * 1000 : local(post);
    return previous;
  }

  /**
   * Converts a message's {@code date}, which is in the local time of the computer that made the
   * export. The export does not name that zone.
   */
  private long local(JsonNode post) {
    String name = "message " + post.path("id").asLong();
    if (zone == null) {
      throw new BadInput(
          name
              + " has no date_unixtime, so its time is not known; give --time-zone, with the zone of the computer that made the export, or export again with a current Telegram Desktop");
    }
    String date = post.path("date").asText();
    ZonedDateTime time =
        parse(date)
            .orElseThrow(
                () ->
                    new BadInput(
                        name
                            + " has the date "
                            + Excerpts.quote(date)
                            + ", which is not a time such as 2024-01-31T13:00:00"))
            .atZone(zone);
    // When the clocks go back an hour comes twice, and only the order tells which one is meant.
    long first = time.toInstant().toEpochMilli();
    return first >= previous ? first : time.withLaterOffsetAtOverlap().toInstant().toEpochMilli();
  }

  private static Optional<LocalDateTime> parse(String date) {
    try {
      return LOCAL.matcher(date).matches()
          ? Optional.of(LocalDateTime.parse(date))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
