package dev.keelson.account;

import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;

/** What is traded: a symbol, the kind of market that it trades on, and that market's rules. */
public record Instrument(Symbol symbol, Type type, TradingRules rules) {
  /** The kind of market, which chooses the account model. */
  public enum Type implements Spelled {
    SPOT(new CashModel());

    @SuppressWarnings("ImmutableEnumChecker") // An account model has no state.
    private final AccountModel model;

    Type(AccountModel model) {
      this.model = model;
    }
  }

  public static Instrument spot(Symbol symbol, TradingRules rules) {
    return new Instrument(symbol, Type.SPOT, rules);
  }

  public AccountModel accountModel() {
    return type.model;
  }

  /** Rounds a quantity down to the lot size. */
  public BigDecimal roundDown(BigDecimal quantity) {
    return rules.whole(quantity);
  }

  /** Whether the market would take an order for that quantity, once it is rounded down. */
  public boolean isTradable(BigDecimal quantity, BigDecimal price) {
    return rules.allow(rules.whole(quantity.abs()), price);
  }

  public Instrument with(TradingRules newRules) {
    return new Instrument(symbol, type, newRules);
  }
}
