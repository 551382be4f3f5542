package dev.keelson.execution;

import dev.keelson.account.Instrument;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;

/**
 * What an entry on one side of one market can spend, at one price.
 *
 * @param cash that no position and no other open order ties up
 * @param closes how much of the position the order closes first, which frees more
 */
public record BuyingPower(
    Instrument instrument,
    BigDecimal cash,
    BigDecimal closes,
    BigDecimal price,
    BigDecimal feeRate) {
  /** The most that the order may need, its fee included. */
  BigDecimal available() {
    return closes.signum() == 0
        ? cash
        : cash.add(instrument.accountModel().freedByReversal(closes.multiply(price)));
  }

  /** The largest quantity that it pays for. */
  public BigDecimal maxQuantity() {
    return quantity(Decimals.HUNDRED);
  }

  /** The quantity that a percentage of it pays for. */
  BigDecimal quantity(BigDecimal percent) {
    return instrument
        .rules()
        .quantity(
            Decimals.percentOf(available(), percent),
            instrument.accountModel().requiredCash(price, feeRate));
  }
}
