package dev.keelson.ledger;

import dev.keelson.market.Symbol;
import dev.keelson.text.Ids;
import org.jspecify.annotations.Nullable;

/**
 * One step of one cycle of one run. Whatever the step sends is named by it, so a retry sends under
 * the same name.
 *
 * @param time the cycle's time
 * @param path where the step stands in the config
 * @param symbol the symbol that is part of the id. Null for the symbol of a run that began with
 *     only one
 */
public record Origin(RunId run, long time, String path, @Nullable Symbol symbol) {
  public Origin(RunId run, long time, String path) {
    this(run, time, path, null);
  }

  /** The origin of a further order that the step's first one leads to, by that order's number. */
  public Origin part(long number) {
    return new Origin(run, time, step() + "#" + number, symbol);
  }

  /** The path of the step, which all its parts share. */
  public String step() {
    int part = path.indexOf('#');
    return part < 0 ? path : path.substring(0, part);
  }

  public String id() {
    return Ids.derived(run + " " + time + " " + path + (symbol == null ? "" : " " + symbol));
  }
}
