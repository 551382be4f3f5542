package dev.keelson.execution;

import dev.keelson.account.SymbolState;
import java.util.List;

/** The other live runs that trade on the same exchange account. */
public interface OtherRuns {
  /**
   * Their states in the markets of that base asset, as they are stored now. Flat ones are left out.
   */
  List<SymbolState> holding(String asset);
}
