package dev.keelson.tool;

import dev.keelson.call.CallReader;
import dev.keelson.call.Reading;
import dev.keelson.market.Symbol;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Chooses the symbol that takes or refuses a call, among those on which one {@code call-matcher}
 * runs. Every symbol sees each message, so exactly one must report it: the call's own symbol, or
 * else the first.
 */
final class CallRouting {
  private static final int MAX_READINGS = 4000;

  private final Set<Symbol> symbols = new LinkedHashSet<>();
  private final Map<String, Reading> readings = new HashMap<>();

  void join(Symbol symbol) {
    symbols.add(symbol);
  }

  boolean has(Symbol symbol) {
    return symbols.contains(symbol);
  }

  Symbol first() {
    return symbols.iterator().next();
  }

  /** Reads a message, once for all the symbols. */
  Reading read(String text) {
    if (readings.size() == MAX_READINGS) {
      readings.clear();
    }
    return readings.computeIfAbsent(text, key -> CallReader.read(key, first().quote()));
  }
}
