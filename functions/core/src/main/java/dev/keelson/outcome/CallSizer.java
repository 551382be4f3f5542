package dev.keelson.outcome;

import dev.keelson.execution.AccountView;
import dev.keelson.exits.Level;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/**
 * Sizes the entries of a trade call, which all get the same value.
 *
 * @param prices of the entries
 */
record CallSizer(AccountView account, Side side, List<BigDecimal> prices, Level stop) {
  private static final MathContext DOWN = new MathContext(20, RoundingMode.DOWN);

  /** A call is refused if the free cash is less than this share of its stake. */
  private static final BigDecimal LEAST_PART = new BigDecimal("0.01");

  /** Each entry's value for that stake, which is cut to the free cash. */
  BigDecimal ofStake(BigDecimal stake) throws Refusal {
    BigDecimal cash = account.freeCash(side, prices.get(0));
    BigDecimal affordable =
        cash.divide(
            account.instrument().accountModel().requiredCash(BigDecimal.ONE, account.feeRate()),
            DOWN);
    if (affordable.compareTo(stake.multiply(LEAST_PART)) < 0) {
      throw new Refusal(
          Refusal.Reason.INSUFFICIENT_FUNDS,
          "not enough funds: the stake is %s %s, and the run has %s free"
              .formatted(
                  rounded(stake),
                  account.instrument().symbol().quote(),
                  rounded(cash.max(BigDecimal.ZERO))));
    }
    return stake.min(affordable).divide(BigDecimal.valueOf(prices.size()), DOWN);
  }

  /** Each entry's value at which the stop loses that percentage of the equity, before fees. */
  BigDecimal ofRisk(BigDecimal percent) throws Refusal {
    BigDecimal lost = BigDecimal.ZERO;
    for (BigDecimal price : prices) {
      BigDecimal distance = price.subtract(stop.price(price, -side.sign()));
      if (distance.signum() != side.sign()) {
        throw new Refusal(
            Refusal.Reason.BAD_EXITS,
            "the entry at " + Decimals.plain(price) + " is not on the right side of the stop");
      }
      lost = lost.add(distance.abs().divide(price, MathContext.DECIMAL128));
    }
    BigDecimal risked = account.equity().multiply(percent).movePointLeft(2);
    return ofStake(
        risked.multiply(BigDecimal.valueOf(prices.size())).divide(lost, MathContext.DECIMAL128));
  }

  /** An entry's quantity. It is rounded to 16 digits first, so that a round number loses no lot. */
  BigDecimal quantity(BigDecimal share, BigDecimal price) {
    return account.instrument().roundDown(share.divide(price, MathContext.DECIMAL64));
  }

  private static String rounded(BigDecimal amount) {
    return Decimals.plain(amount.round(new MathContext(8)));
  }
}
