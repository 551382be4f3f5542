package dev.keelson.message;

import dev.keelson.message.MessageSource.Entry;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Hands each matcher each message once, and keeps a cycle's reports within bounds. */
public final class Inbox {
  /**
   * The bytes that the matches of one cycle may take in its report. That leaves most of a stored
   * report's 400 KB to other steps.
   */
  private static final int REPORT_BYTES = 100 * 1024;

  /**
   * A marker in the set of matchers that are behind. It is there while a message waits for its
   * turn, so that the run gets another cycle.
   */
  static final String NEXT_TURN = "next turn";

  /** Checks one message. */
  @FunctionalInterface
  public interface Check {
    /**
     * Returns false if the message matched but has no room in the report. The message then stays
     * unread.
     */
    boolean take(Channel channel, Message message);
  }

  private final MessageSource source;
  private final long latestPresent;
  private final Map<String, Map<String, Long>> read = new TreeMap<>();
  private final Set<String> behind = new TreeSet<>();
  private Bookmarks restored = Bookmarks.NONE;
  private Map<String, Interest> waking = Map.of();
  private TurnCursor cursor = new TurnCursor(List.of());
  private LaggingCursors lagging = new LaggingCursors(cursor);
  private Map<String, String> symbolOfMatcher = Map.of();
  private boolean hasTurn;
  private int roomLeft;

  public Inbox(MessageSource source, Bookmarks bookmarks) {
    this(source, bookmarks, Long.MAX_VALUE);
  }

  /** Creates an inbox for one cycle, which judges no message's age at a later time than that. */
  public Inbox(MessageSource source, Bookmarks bookmarks, long latestPresent) {
    this.source = source;
    this.latestPresent = latestPresent;
    restore(bookmarks);
  }

  /**
   * Returns the time at which a message's age is judged. That is the cycle's time, unless the run
   * is ahead of the clock.
   */
  public long present(long cycleTime) {
    return Math.min(cycleTime, latestPresent);
  }

  public void restore(Bookmarks bookmarks) {
    restored = bookmarks;
    read.clear();
    bookmarks.read().forEach((path, marks) -> read.put(path, new TreeMap<>(marks)));
    behind.clear();
    behind.addAll(bookmarks.behind());
    restoreTurns();
  }

  /**
   * Sets the matchers of {@code on_signal} strategies, which get one matching message in each
   * cycle.
   *
   * @param symbolsOfMatchers a name for the symbol of each matcher
   */
  public void wakeFor(Map<String, Interest> matchers, Map<String, String> symbolsOfMatchers) {
    waking = matchers;
    symbolOfMatcher = symbolsOfMatchers;
    cursor = new TurnCursor(matchers.values().stream().distinct().toList());
    lagging = new LaggingCursors(cursor);
    restoreTurns();
  }

  public Bookmarks bookmarks() {
    Map<String, Map<String, Long>> copy = new TreeMap<>();
    read.forEach((path, marks) -> copy.put(path, new TreeMap<>(marks)));
    return new Bookmarks(
        restored.starts(), copy, new TreeSet<>(behind), lagging.positions(), restored.gaps());
  }

  /** Starts a cycle, in whose report this many bytes are already taken. */
  public void begin(int taken) {
    roomLeft = REPORT_BYTES - taken;
  }

  /**
   * Releases the next matching message for this cycle, unless a matcher has not finished with the
   * previous one.
   */
  public void takeTurn(long time, long staleBefore) {
    if (waking.isEmpty()) {
      return;
    }
    TurnCursor.Advance turn =
        Collections.disjoint(behind, waking.keySet())
            ? cursor.advance(withoutGaps(), time, staleBefore, false)
            : new TurnCursor.Advance(true, true);
    hasTurn = turn.matched();
    if (turn.more()) {
      behind.add(NEXT_TURN);
    } else {
      behind.remove(NEXT_TURN);
    }
  }

  /**
   * Releases the next matching message for each symbol that lags behind the others.
   *
   * @param deferred the matchers of the strategies that could not run
   */
  public void catchUp(long time, long staleBefore, Collection<String> deferred) {
    if (Collections.disjoint(behind, waking.keySet())) {
      hasTurn |=
          lagging.advance(withoutGaps(), time, staleBefore, () -> stuckSymbols(deferred, time));
    }
  }

  /**
   * Holds back later messages from the symbols on which one of these matchers has missed its
   * message.
   */
  public void endTurn(long time, Collection<String> deferred) {
    if (lagging.hold(stuckSymbols(deferred, time))) {
      behind.add(NEXT_TURN);
    }
  }

  /** Returns whether a matching message was released in this cycle, whatever started the cycle. */
  public boolean hasTurn() {
    return hasTurn;
  }

  /**
   * Reserves room in the report, and returns whether there was any. A cycle's first match always
   * gets room, so that every cycle makes progress.
   */
  public boolean reserve(int bytes) {
    if (bytes > roomLeft && roomLeft < REPORT_BYTES) {
      return false;
    }
    roomLeft -= bytes;
    return true;
  }

  /** Returns whether a matcher has put anything into this cycle's report. */
  public boolean hasMatches() {
    return roomLeft < REPORT_BYTES;
  }

  public boolean isAnyBehind() {
    return !behind.isEmpty();
  }

  public boolean isBehind(String path) {
    return behind.contains(path);
  }

  /**
   * Clears the backlog of all matchers but these, so that a symbol that has left the run stops
   * asking for cycles.
   */
  public void forgetBacklogsBut(Set<String> readers) {
    behind.removeIf(path -> !path.equals(NEXT_TURN) && !readers.contains(path));
  }

  /**
   * Clears a matcher's backlog, so that it stops asking for cycles if its strategy then skips it.
   */
  public void forgetBacklog(String path) {
    behind.remove(path);
  }

  /**
   * Marks a matcher that this cycle did not reach as behind. It then gets the next cycle, before
   * any later message is released.
   */
  public void postpone(String path, Listener listener, long time) {
    if (waking.containsKey(path) && hasNews(path, listener, time)) {
      behind.add(path);
    }
  }

  public boolean hasNews(String path, Listener listener, long time) {
    for (Channel channel : listener.channels()) {
      List<Entry> page =
          sourceOf(path).after(channel, position(path, channel), UnreadMessages.PAGE);
      if (page.size() == UnreadMessages.PAGE
          || page.stream()
              .anyMatch(
                  entry ->
                      entry.message().receivedAt() <= time && listener.wants(entry.message()))) {
        return true;
      }
    }
    return false;
  }

  /** Hands the check each unread message that had arrived by this time, oldest first. */
  public void read(String path, Listener listener, long time, Check check) {
    UnreadMessages unread =
        new UnreadMessages(
            sourceOf(path), listener.channels(), channel -> position(path, channel), time);
    int checked = 0;
    for (UnreadMessages.Next next = unread.next(); next != null; next = unread.next()) {
      if (checked++ == UnreadMessages.MAX_CHECKED
          || (listener.wants(next.message()) && !check.take(next.channel(), next.message()))) {
        behind.add(path);
        return;
      }
      read.computeIfAbsent(path, key -> new TreeMap<>()).put(next.channel().key(), next.number());
    }
  }

  /**
   * Marks the messages that had arrived by this time as read by a matcher, without checking them.
   */
  public void skip(String path, Listener listener, long time) {
    read(path, listener, time, (channel, message) -> true);
  }

  private MessageSource sourceOf(String path) {
    return waking.containsKey(path)
        ? lagging.of(symbolOf(path)).limit(withoutGaps())
        : withoutGaps();
  }

  private String symbolOf(String path) {
    return symbolOfMatcher.getOrDefault(path, "");
  }

  private Set<String> stuckSymbols(Collection<String> deferred, long time) {
    return deferred.stream()
        .filter(path -> hasMissedTurn(path, time))
        .map(this::symbolOf)
        .collect(Collectors.toSet());
  }

  private boolean hasMissedTurn(String path, long time) {
    Interest interest = waking.get(path);
    if (interest == null) {
      return false;
    }
    UnreadMessages unread =
        new UnreadMessages(
            sourceOf(path),
            interest.listener().channels(),
            channel -> position(path, channel),
            time);
    for (int checked = 0; checked < UnreadMessages.MAX_CHECKED; checked++) {
      UnreadMessages.Next next = unread.next();
      if (next == null || interest.covers(next.channel(), next.message())) {
        return next != null;
      }
    }
    return false;
  }

  private void restoreTurns() {
    cursor.restore(this::lastTurn);
    lagging.restore(Set.copyOf(symbolOfMatcher.values()), restored.turns());
  }

  private MessageSource withoutGaps() {
    return new GapFilter(source, restored.gaps());
  }

  /**
   * Returns the last message of a channel that has had its turn. Before the first turn under a
   * config, that is the last one which all the matchers have read.
   */
  private long lastTurn(Channel channel) {
    Long stored = restored.turns().get(channel.key());
    return stored != null
        ? stored
        : waking.entrySet().stream()
            .filter(matcher -> matcher.getValue().listener().channels().contains(channel))
            .mapToLong(matcher -> position(matcher.getKey(), channel))
            .min()
            .orElse(0);
  }

  private long position(String path, Channel channel) {
    return read.getOrDefault(path, Map.of())
        .getOrDefault(channel.key(), restored.starts().getOrDefault(channel.key(), 0L));
  }
}
