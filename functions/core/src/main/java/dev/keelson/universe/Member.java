package dev.keelson.universe;

import dev.keelson.ledger.Origin;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Symbol;

/**
 * A symbol's membership of a universe, and the spelling of its stored keys.
 *
 * <p>Stored keys and client order ids include the symbol, as in {@code tools.fast[ETH_USD]}. The
 * symbol of a run that began with only one leaves that suffix off, also after others have joined.
 * That way, adding symbols renames no key and changes no order id.
 *
 * @param suffixed whether its keys and order ids include the symbol
 * @param removed whether it has been taken off the list, and stays only until it is flat
 */
public record Member(Symbol symbol, boolean suffixed, boolean removed) {
  /** A symbol that joins a universe, or that is one of several from the start. */
  public static Member of(Symbol symbol) {
    return new Member(symbol, true, false);
  }

  /** The key under which this symbol's state for that strategy or step is stored. */
  public String key(String name) {
    return suffixed ? name + "[" + symbol + "]" : name;
  }

  /** Whether a key of a suffixed member is this member's. */
  public boolean owns(String key) {
    return suffixed && key.endsWith(key(""));
  }

  /** Names one step of one cycle on this symbol. */
  public Origin origin(RunId run, long time, String path) {
    return new Origin(run, time, path, suffixed ? symbol : null);
  }
}
