package dev.keelson.backtest;

import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.Protection;
import dev.keelson.market.Symbol;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Where each position's stop and targets stood over time. It is empty for a backtest that skips
 * cycles.
 */
public final class ExitHistory {
  private final Map<Symbol, NavigableMap<Long, SymbolState>> changes = new HashMap<>();

  /** Notes a symbol's exits, once all that happens at this time has happened. */
  void note(long time, SymbolState state) {
    NavigableMap<Long, SymbolState> own = changes.get(state.symbol());
    if (own == null ? state.protection() != null : differ(own.lastEntry().getValue(), state)) {
      changes.computeIfAbsent(state.symbol(), symbol -> new TreeMap<>()).put(time, state);
    }
  }

  boolean hasAny(Track track) {
    return changes.containsKey(track.symbol());
  }

  ExitPlan at(Track track, long time) {
    NavigableMap<Long, SymbolState> own = changes.get(track.symbol());
    Map.Entry<Long, SymbolState> latest = own == null ? null : own.floorEntry(time);
    return latest == null ? ExitPlan.NONE : latest.getValue().with(track.instrument()).exitPlan();
  }

  private static boolean differ(SymbolState before, SymbolState after) {
    Protection old = before.protection();
    Protection now = after.protection();
    if (old == null || now == null) {
      return old != null || now != null;
    }
    return !now.hasLevelsOf(old)
        || before.position().quantity().compareTo(after.position().quantity()) != 0
        || before.position().entryPrice().compareTo(after.position().entryPrice()) != 0;
  }
}
