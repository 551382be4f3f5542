package dev.keelson.history;

import dev.keelson.account.AccountEvent;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person's correction of what a run has. What is null stays as it is.
 *
 * @param entry the price from which stops and targets count
 */
public record Adjustment(
    @Nullable BigDecimal position, @Nullable BigDecimal balance, @Nullable BigDecimal entry) {
  public boolean changesPosition() {
    return position != null || entry != null;
  }

  /** The correction as events. Coins that come or go are valued at that price. */
  public List<AccountEvent> events(Symbol symbol, BigDecimal price, long time) {
    List<AccountEvent> events = new ArrayList<>();
    if (changesPosition()) {
      events.add(new AccountEvent.PositionAdjusted(symbol, position, entry, price, time));
    }
    if (balance != null) {
      events.add(new AccountEvent.CashAdjusted(balance));
    }
    return events;
  }
}
