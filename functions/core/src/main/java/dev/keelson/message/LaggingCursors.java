package dev.keelson.message;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The turns of the symbols on which a strategy could not act on its message. Each stays at that
 * message while the run goes on, and then catches up one by one. Taken together, SELL and BUY would
 * be acted on in the order in which their strategies are written.
 */
final class LaggingCursors {
  private final Map<String, TurnCursor> bySymbol = new TreeMap<>();
  private final TurnCursor run;

  LaggingCursors(TurnCursor run) {
    this.run = run;
  }

  /** From what {@link #positions} gave. */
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

  /** With the run's own. */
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

  /** Whether any got further. One that is still stuck lets only stale messages join its turn. */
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

  /** Holds these lanes where they are, and says whether another has turns to catch up on. */
  boolean hold(Set<String> stuck) {
    bySymbol.values().removeIf(own -> own.positions().equals(run.positions()));
    stuck.forEach(symbol -> bySymbol.computeIfAbsent(symbol, key -> run.copy()));
    return !stuck.containsAll(bySymbol.keySet());
  }

  private static String key(String symbol, Channel channel) {
    return "held" + symbol + " " + channel.key();
  }
}
