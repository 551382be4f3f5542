package dev.keelson.run;

import dev.keelson.account.Instrument;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Symbol;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;

/**
 * What is fixed when a run is created.
 *
 * @param exchange the id of the exchange config that it trades on
 * @param symbol the first that it was created with. Its universe has those of today
 */
public record Settings(
    String exchange, Symbol symbol, BigDecimal budget, Mode mode, Terms terms, long createdAt) {
  /** Whether its orders are simulated. */
  public enum Mode implements Spelled {
    PAPER,
    LIVE
  }

  /**
   * The instrument of a symbol that joins the run. Its exchange's rules are looked up in each
   * cycle.
   */
  public Instrument instrument(Symbol joining) {
    return Instrument.spot(joining, terms.rules());
  }

  /** Names the first market. Runs with the same one can share their candles and tickers. */
  String market() {
    return exchange + "/" + symbol;
  }
}
