package dev.keelson.message;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A run's read position in each channel. The bookmarks are committed with the run's ledger, and
 * never expire.
 *
 * @param starts where a matcher begins in each channel, until it has read there
 * @param read the last message that each matcher has checked, by its path and then by channel
 * @param behind the matchers that had to leave messages for another cycle
 * @param turns the last message of each channel that has had its turn, which is a cycle of its own
 * @param gaps each channel's messages that the run does not get, oldest first
 */
public record Bookmarks(
    Map<String, Long> starts,
    Map<String, Map<String, Long>> read,
    Set<String> behind,
    Map<String, Long> turns,
    Map<String, List<Gap>> gaps) {

  public static final Bookmarks NONE = new Bookmarks(Map.of(), Map.of(), Set.of());

  /** Fills in the turns and gaps, which older stored runs lack. */
  public Bookmarks {
    turns = requireNonNullElse(turns, Map.of());
    gaps = requireNonNullElse(gaps, Map.of());
  }

  public Bookmarks(
      Map<String, Long> starts, Map<String, Map<String, Long>> read, Set<String> behind) {
    this(starts, read, behind, Map.of(), Map.of());
  }

  public static Bookmarks startingAt(Map<String, Long> starts) {
    return new Bookmarks(starts, Map.of(), Set.of());
  }

  /**
   * Returns the furthest that any matcher has read in a channel. Empty if the run does not listen
   * there.
   */
  public Optional<Long> furthest(Channel channel) {
    return Stream.concat(Stream.of(starts), read.values().stream())
        .map(marks -> marks.get(channel.key()))
        .filter(Objects::nonNull)
        .max(Long::compare);
  }

  public Bookmarks withGaps(Map<String, List<Gap>> newGaps) {
    return new Bookmarks(starts, read, behind, turns, newGaps);
  }

  /**
   * Returns the bookmarks of a run that stops now, with a gap opened after each channel's latest
   * message.
   */
  public Bookmarks stopped(ToLongFunction<Channel> ends) {
    Map<String, List<Gap>> opened = new TreeMap<>();
    for (String channel : starts.keySet()) {
      List<Gap> own = new ArrayList<>(gaps.getOrDefault(channel, List.of()));
      own.add(Gap.openAfter(ends.applyAsLong(new Channel(channel))));
      opened.put(channel, own);
    }
    return withGaps(opened);
  }

  /**
   * Returns the bookmarks of a run that starts again now. The open gaps end, and those that all
   * matchers have passed are dropped. If it is unknown where the run stopped, as after an import,
   * all unread messages are skipped.
   */
  public Bookmarks started(Map<String, Listener> matchers, ToLongFunction<Channel> ends, long now) {
    Map<String, List<Gap>> closed = new TreeMap<>();
    for (String key : starts.keySet()) {
      Channel channel = new Channel(key);
      List<Gap> own = new ArrayList<>(gaps.getOrDefault(key, List.of()));
      long stoppedAfter =
          !own.isEmpty() && own.get(own.size() - 1).stillOpen()
              ? own.remove(own.size() - 1).after()
              : 0;
      long after =
          stoppedAfter > GapFilter.beyond(own, slowest(matchers, channel)) ? stoppedAfter : 0;
      own.removeIf(gap -> gap.after() >= after);
      own.add(new Gap(after, ends.applyAsLong(channel), now));
      closed.put(key, own);
    }
    return withGaps(closed);
  }

  /**
   * Returns the bookmarks for a new config version or a new run. A matcher continues where its
   * predecessor stood. One without a predecessor begins after the furthest that any matcher has
   * read, or at the end of a new channel.
   *
   * @param predecessors by the paths of the new config's matchers
   */
  public Bookmarks handedOver(
      List<Channel> channels,
      Map<String, Former> predecessors,
      ToLongFunction<Channel> ends,
      long now) {
    Map<String, Long> newStarts = new TreeMap<>();
    Map<String, List<Gap>> newGaps = new TreeMap<>();
    Map<String, Map<String, Long>> places = new TreeMap<>();
    for (Channel channel : channels) {
      Optional<Long> furthest = furthest(channel);
      long start = furthest.orElseGet(() -> ends.applyAsLong(channel));
      newStarts.put(channel.key(), start);
      newGaps.put(
          channel.key(),
          furthest.isPresent()
              ? gaps.getOrDefault(channel.key(), List.of())
              : List.of(new Gap(0, start, now)));
    }
    predecessors.forEach(
        (path, former) ->
            former
                .channels()
                .forEach(
                    channel ->
                        places
                            .computeIfAbsent(path, key -> new TreeMap<>())
                            .put(channel.key(), position(former.path(), channel))));
    return new Bookmarks(newStarts, places, Set.of(), Map.of(), newGaps);
  }

  /**
   * Returns bookmarks for only the matchers in the map's keys. Each takes the position of the
   * matcher that its value names.
   */
  public Bookmarks renamed(Map<String, String> formerNames) {
    Map<String, Map<String, Long>> places = new TreeMap<>();
    Set<String> waiting = new TreeSet<>(behind);
    waiting.retainAll(Set.of(Inbox.NEXT_TURN));
    formerNames.forEach(
        (name, former) -> {
          places.put(name, read.getOrDefault(former, Map.of()));
          if (behind.contains(former)) {
            waiting.add(name);
          }
        });
    return new Bookmarks(starts, places, waiting, turns, gaps);
  }

  /** Returns whether two matchers have read equally far in these channels. */
  public boolean standTogether(String one, String other, List<Channel> channels) {
    return channels.stream()
        .allMatch(channel -> position(one, channel) == position(other, channel));
  }

  /** A matcher of the earlier config, and the channels that its successor shares with it. */
  public record Former(String path, List<Channel> channels) {}

  private long position(String path, Channel channel) {
    return read.getOrDefault(path, Map.of())
        .getOrDefault(channel.key(), starts.getOrDefault(channel.key(), 0L));
  }

  private long slowest(Map<String, Listener> matchers, Channel channel) {
    return matchers.entrySet().stream()
        .filter(matcher -> matcher.getValue().channels().contains(channel))
        .mapToLong(matcher -> position(matcher.getKey(), channel))
        .min()
        .orElse(Long.MAX_VALUE);
  }
}
