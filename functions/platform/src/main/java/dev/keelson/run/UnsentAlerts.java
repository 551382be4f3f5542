package dev.keelson.run;

import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that Telegram has not taken, oldest first.
 *
 * @param since when the first of them failed
 * @param retryAt when they are sent again
 */
public record UnsentAlerts(List<String> texts, long since, long retryAt) {
  /** Past this many, the oldest are dropped. The run's log has the problems among them. */
  private static final int MAX_TEXTS = 10;

  private static final int MAX_LENGTH = 1000;

  public static UnsentAlerts adding(@Nullable UnsentAlerts earlier, String text, long now) {
    List<String> all = new ArrayList<>(earlier == null ? List.of() : earlier.texts);
    all.add(Excerpts.of(text, MAX_LENGTH));
    return new UnsentAlerts(
        List.copyOf(all.subList(Math.max(0, all.size() - MAX_TEXTS), all.size())),
        earlier == null ? now : earlier.since,
        nextMinute(now));
  }

  /**
   * What is left once those texts have been sent, or null if nothing is. The rest is tried each
   * minute for an hour, then each hour, and is given up after a day.
   */
  public @Nullable UnsentAlerts without(List<String> sent, long now) {
    List<String> left = new ArrayList<>(texts);
    sent.forEach(left::remove);
    if (left.isEmpty() || now - since >= Times.DAY) {
      return null;
    }
    return new UnsentAlerts(
        List.copyOf(left), since, now - since < Times.HOUR ? nextMinute(now) : now + Times.HOUR);
  }

  private static long nextMinute(long now) {
    return Times.floor(now, Times.MINUTE) + Times.MINUTE;
  }
}
