package dev.keelson.message;

import dev.keelson.message.MessageSource.Entry;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Goes through the messages of several channels in the order that they arrived, up to a time. */
final class UnreadMessages {

  static final int PAGE = 100;

  /** The most messages that one cycle checks. The rest wait for the next cycle. */
  static final int MAX_CHECKED = 2000;

  record Next(Channel channel, long number, Message message) {}

  private final MessageSource source;
  private final long time;
  private final Map<Channel, Deque<Entry>> pages = new LinkedHashMap<>();

  UnreadMessages(
      MessageSource source, List<Channel> channels, ToLongFunction<Channel> after, long time) {
    this.source = source;
    this.time = time;
    channels.forEach(channel -> load(channel, after.applyAsLong(channel)));
  }

  /** Returns the next message, or null after the last. */
  @Nullable Next next() {
    pages
        .values()
        .removeIf(page -> page.isEmpty() || page.getFirst().message().receivedAt() > time);
    Map.Entry<Channel, Deque<Entry>> oldest =
        pages.entrySet().stream()
            .min(
                Comparator.comparingLong(page -> page.getValue().getFirst().message().receivedAt()))
            .orElse(null);
    if (oldest == null) {
      return null;
    }
    Entry entry = oldest.getValue().removeFirst();
    if (oldest.getValue().isEmpty()) {
      load(oldest.getKey(), entry.number());
    }
    return new Next(oldest.getKey(), entry.number(), entry.message());
  }

  private void load(Channel channel, long after) {
    pages.put(channel, new ArrayDeque<>(source.after(channel, after, PAGE)));
  }
}
