package dev.keelson.step;

import dev.keelson.Internal;
import dev.keelson.ledger.LedgerViews;
import dev.keelson.universe.Member;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a run remembers from cycle to cycle, apart from its account. Each name and path ends with
 * its symbol, as in {@code tools.fast[ETH_USD]}, except for the symbol of a run that began with
 * only one.
 *
 * @param context the keys of each tool and outcome, under names such as {@code tools.fast}
 * @param timers when each running timer ends, by the path of its tool
 */
public record Memory(Map<String, Map<String, String>> context, Map<String, Long> timers) {
  public static final Memory EMPTY = new Memory(Map.of(), Map.of());

  /** One symbol's context, under the names that its steps know. */
  @Internal
  public Map<String, Map<String, String>> contextOf(Member member) {
    Map<String, Map<String, String>> own = new TreeMap<>();
    context.forEach(
        (key, values) -> {
          String name = key.contains("[") ? key.substring(0, key.indexOf('[')) : key;
          if (member.key(name).equals(key)) {
            own.put(name, values);
          }
        });
    return own;
  }

  /**
   * One position's context, under the names that its steps know.
   *
   * @deprecated as {@link dev.keelson.ledger.Position} is
   */
  @Deprecated
  public Map<String, Map<String, String>> contextOf(dev.keelson.ledger.Position position) {
    return contextOf(LedgerViews.member(position));
  }
}
