package dev.keelson.simulation;

import dev.keelson.account.Instrument;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.CallUniverse;
import java.util.Optional;

/** The past prices and the costs of every symbol that a simulation may trade. */
public interface SimulatedMarkets {
  Market market(Symbol symbol);

  Terms terms(Symbol symbol);

  /** Why a call for that symbol could not be followed at that time, if it could not. */
  Optional<String> whyUntradable(Symbol symbol, long time);

  /** These markets at one time, for choosing the members of a universe that calls drive. */
  default CallUniverse.Markets at(long time) {
    return new CallUniverse.Markets() {
      @Override
      public Optional<String> whyUntradable(Symbol symbol) {
        return SimulatedMarkets.this.whyUntradable(symbol, time);
      }

      @Override
      public Instrument instrument(Symbol symbol) {
        return Instrument.spot(symbol, terms(symbol).rules());
      }
    };
  }
}
