package dev.keelson.ledger;

import dev.keelson.Internal;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that an order has traded so far.
 *
 * @param quantity in the base asset
 * @param value in the quote asset, before fees
 * @param fee taken from the quote asset
 * @param baseFee taken from the base asset
 * @param otherFees taken from third assets, by name. They are outside the run's budget
 */
public record Fill(
    BigDecimal quantity,
    BigDecimal value,
    BigDecimal fee,
    BigDecimal baseFee,
    Map<String, BigDecimal> otherFees) {
  public static final Fill NONE = of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

  public static Fill of(BigDecimal quantity, BigDecimal value, BigDecimal fee) {
    return new Fill(quantity, value, fee, BigDecimal.ZERO, Map.of());
  }

  public Fill plus(Fill other) {
    Map<String, BigDecimal> others = new TreeMap<>(otherFees);
    other.otherFees.forEach((asset, amount) -> others.merge(asset, amount, BigDecimal::add));
    return new Fill(
        quantity.add(other.quantity),
        value.add(other.value),
        fee.add(other.fee),
        baseFee.add(other.baseFee),
        others);
  }

  /** The change of the quote balance on a spot market, the fee included. */
  public BigDecimal cash(Side side) {
    BigDecimal moved = side.opposite().signed(value);
    return fee.signum() == 0 ? moved : moved.subtract(fee);
  }

  /** What has traded since that earlier fill of the same order. Third assets are left out. */
  @Internal
  public Fill since(Fill earlier) {
    return new Fill(
        quantity.subtract(earlier.quantity),
        value.subtract(earlier.value),
        fee.subtract(earlier.fee),
        baseFee.subtract(earlier.baseFee),
        Map.of());
  }
}
