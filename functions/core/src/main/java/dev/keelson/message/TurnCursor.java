package dev.keelson.message;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/**
 * Lets the matchers of {@code on_signal} strategies see one matching message more in each cycle.
 * They all stop at the same message, so a burst is acted on in its order, whichever strategies it
 * is for. Stale messages share a turn, or an outage would end in a string of orders.
 */
final class TurnCursor {

  /** What a turn let through, and whether a further message is waiting for one. */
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

  /** If the last turn is not over, it goes on instead of a new one. */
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

  /** The messages that have had their turn. */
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
