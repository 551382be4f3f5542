package dev.keelson.account;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a live run has found out at its exchange about one position. A simulated run finds nothing.
 *
 * @param shortfall how much of the position the run cannot sell, because the exchange account lacks
 *     it or other runs hold it
 * @param accountShortfall how much less of the asset the account has than all its runs hold
 *     together
 * @param priorShortfall how much of that was already missing when this position opened, and so
 *     belongs to the other runs
 * @param refusedTarget the price of a target that the exchange would not pair with a stop. That
 *     target and the farther ones are watched instead
 */
public record ExchangeFindings(
    BigDecimal shortfall,
    BigDecimal accountShortfall,
    BigDecimal priorShortfall,
    @Nullable BigDecimal refusedTarget) {
  public static final ExchangeFindings NONE = new ExchangeFindings(ZERO, ZERO, ZERO, null);

  public ExchangeFindings {
    shortfall = shortfall.stripTrailingZeros();
    accountShortfall = accountShortfall.stripTrailingZeros();
    priorShortfall = priorShortfall.stripTrailingZeros();
  }

  public ExchangeFindings withShortfall(BigDecimal quantity) {
    return new ExchangeFindings(quantity, accountShortfall, priorShortfall, refusedTarget);
  }

  public ExchangeFindings withAccountShortfall(BigDecimal quantity) {
    return new ExchangeFindings(shortfall, quantity, priorShortfall.min(quantity), refusedTarget);
  }

  /** The findings for a new position, on an account that already lacks that much. */
  public ExchangeFindings openedWith(BigDecimal missing) {
    return new ExchangeFindings(shortfall, missing, missing, refusedTarget);
  }

  public ExchangeFindings withRefusedTarget(@Nullable BigDecimal price) {
    return new ExchangeFindings(shortfall, accountShortfall, priorShortfall, price);
  }
}
