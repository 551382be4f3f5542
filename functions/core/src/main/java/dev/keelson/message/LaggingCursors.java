package dev.keelson.message;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The cursors of the symbols that lag behind the run's own {@link TurnCursor}. A symbol lags when
 * its strategy could not act on a message. It stays at that message while the run goes on, and
 * later catches up one message at a time. If it got SELL and BUY in one cycle, it would act in the
 * order of its strategies, and not of the messages.
 */
final class LaggingCursors {
  private final Map<String, TurnCursor> bySymbol = new TreeMap<>();
  private final TurnCursor run;

  LaggingCursors(TurnCursor run) {
    this.run = run;
  }

  /** Restores the cursors from the result of {@link #positions}. */
  void restore(Set<String> symbols, Map<String, Long> stored) {
    bySymbol.clear();
    for (String symbol : symbols) {
      if (run.channels().stream().anyMatch(channel -> stored.containsKey(key(symbol, channel)))) {
        TurnCursor own = run.copy();
        own.restore(channel -> stored.getOrDefault(key(symbol, channel), run.positionIn(channel)));
        bySymbol.put(symbol, own);
      }
    }
  }

  /** Returns the positions of the lagging symbols together with the run's own, for storage. */
  Map<String, Long> positions() {
    Map<String, Long> all = run.positions();
    bySymbol.forEach(
        (symbol, own) ->
            run.channels()
                .forEach(channel -> all.put(key(symbol, channel), own.positionIn(channel))));
    return all;
  }

  TurnCursor of(String symbol) {
    return bySymbol.getOrDefault(symbol, run);
  }

  /**
   * Advances each lagging symbol by one turn, and returns whether any moved. A symbol that is still
   * stuck only adds stale messages to its current turn.
   */
  boolean advance(MessageSource source, long time, long staleBefore, Supplier<Set<String>> stuck) {
    if (bySymbol.isEmpty()) {
      return false;
    }
    Set<String> waiting = stuck.get();
    boolean moved = false;
    for (String symbol : List.copyOf(bySymbol.keySet())) {
      TurnCursor own = of(symbol);
      Map<String, Long> before = own.positions();
      if (!own.advance(run.limit(source), time, staleBefore, waiting.contains(symbol)).more()) {
        bySymbol.remove(symbol);
      }
      moved |= !before.equals(own.positions());
    }
    return moved;
  }

  /**
   * Holds the stuck symbols at their current message. Returns whether any other symbol still has to
   * catch up.
   */
  boolean hold(Set<String> stuck) {
    bySymbol.values().removeIf(own -> own.positions().equals(run.positions()));
    stuck.forEach(symbol -> bySymbol.computeIfAbsent(symbol, key -> run.copy()));
    return !stuck.containsAll(bySymbol.keySet());
  }

  private static String key(String symbol, Channel channel) {
    return "held" + symbol + " " + channel.key();
  }
}
