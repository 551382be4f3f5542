package dev.keelson.audit;

import dev.keelson.inbound.MessageLog;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Channel;
import dev.keelson.message.MessageSource;
import dev.keelson.message.MessageSource.Entry;
import dev.keelson.strategy.Config;
import dev.keelson.text.BadInput;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The stored messages of a period, read once for all its cycles. */
final class PastMessages implements MessageSource {
  private static final int MAX_MESSAGES = 20_000;
  private static final int PAGE = 200;

  private final Map<Channel, NavigableMap<Long, Entry>> channels = new HashMap<>();

  PastMessages(MessageLog log, List<Config> configs, long from, long to) {
    configs.stream()
        .flatMap(config -> config.channels().stream())
        .distinct()
        .forEach(channel -> channels.put(channel, read(log, channel, from, to)));
  }

  @Override
  public List<Entry> after(Channel channel, long after, int limit) {
    return of(channel).tailMap(after, false).values().stream().limit(limit).toList();
  }

  /** The bookmarks of a run that has read all that had arrived by this time. */
  Bookmarks readUpTo(long time) {
    Map<String, Long> starts = new TreeMap<>();
    channels.forEach(
        (channel, entries) ->
            starts.put(
                channel.key(),
                entries.values().stream()
                    .filter(entry -> entry.message().receivedAt() <= time)
                    .mapToLong(Entry::number)
                    .max()
                    .orElse(0)));
    return Bookmarks.startingAt(starts);
  }

  private NavigableMap<Long, Entry> of(Channel channel) {
    return channels.getOrDefault(channel, Collections.emptyNavigableMap());
  }

  private static NavigableMap<Long, Entry> read(
      MessageLog log, Channel channel, long from, long to) {
    NavigableMap<Long, Entry> entries = new TreeMap<>();
    for (long last = lastBefore(log, channel, from); ; last = entries.lastKey()) {
      List<Entry> page =
          log.after(channel, last, PAGE).stream()
              .takeWhile(entry -> entry.message().receivedAt() <= to)
              .toList();
      page.forEach(entry -> entries.put(entry.number(), entry));
      if (entries.size() > MAX_MESSAGES) {
        throw new BadInput(
            "a channel has more than 20,000 messages in that time; give a shorter range with from and to");
      }
      if (page.size() < PAGE) {
        return entries;
      }
    }
  }

  /**
   * The number of the last message before that time. Numbers rise with time, so a few reads find
   * it.
   */
  private static long lastBefore(MessageLog log, Channel channel, long time) {
    long low = 0;
    for (long high = log.end(channel); low < high; ) {
      long middle = (low + high) / 2;
      if (log.after(channel, middle, 1).stream()
          .anyMatch(entry -> entry.message().receivedAt() < time)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
