package dev.keelson.message;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/**
 * Releases messages to the matchers of {@code on_signal} strategies, one matching message in each
 * cycle. All the matchers stop at the same message, so a burst is acted on in its order, whichever
 * strategies it is for. Stale messages are released together, since an outage would otherwise end
 * in a string of orders.
 */
final class TurnCursor {

  /** Whether an advance released a matching message, and whether a further one is waiting. */
  record Advance(boolean matched, boolean more) {}

  private final Collection<Interest> interests;
  private final List<Channel> channels;
  private final Map<String, Long> positions = new TreeMap<>();

  TurnCursor(Collection<Interest> interests) {
    this.interests = interests;
    channels =
        interests.stream()
            .flatMap(interest -> interest.listener().channels().stream())
            .distinct()
            .toList();
  }

  void restore(ToLongFunction<Channel> last) {
    channels.forEach(channel -> positions.put(channel.key(), last.applyAsLong(channel)));
  }

  Map<String, Long> positions() {
    return new TreeMap<>(positions);
  }

  List<Channel> channels() {
    return channels;
  }

  TurnCursor copy() {
    TurnCursor copy = new TurnCursor(interests);
    copy.restore(this::positionIn);
    return copy;
  }

  /**
   * Advances past the next matching message. With {@code goesOn}, the previous turn continues
   * instead, and only stale messages join it.
   */
  Advance advance(MessageSource source, long time, long staleBefore, boolean goesOn) {
    UnreadMessages unread = new UnreadMessages(source, channels, this::positionIn, time);
    boolean matched = goesOn;
    boolean onlyStale = true;
    int checked = 0;
    for (UnreadMessages.Next next = unread.next(); next != null; next = unread.next()) {
      if (checked++ == UnreadMessages.MAX_CHECKED) {
        return new Advance(matched, true);
      }
      if (isOfInterest(next)) {
        onlyStale &= next.message().sentAt() < staleBefore;
        if (matched && !onlyStale) {
          return new Advance(true, true);
        }
        matched = true;
      }
      positions.put(next.channel().key(), next.number());
    }
    return new Advance(matched, false);
  }

  /** Returns a view of the source that ends at this cursor. */
  MessageSource limit(MessageSource source) {
    return (channel, after, limit) -> {
      long last = positionIn(channel);
      return after >= last
          ? List.of()
          : source.after(channel, after, (int) Math.min(limit, last - after)).stream()
              .filter(entry -> entry.number() <= last)
              .toList();
    };
  }

  private boolean isOfInterest(UnreadMessages.Next next) {
    return interests.stream().anyMatch(interest -> interest.covers(next.channel(), next.message()));
  }

  long positionIn(Channel channel) {
    return positions.getOrDefault(channel.key(), 0L);
  }
}
