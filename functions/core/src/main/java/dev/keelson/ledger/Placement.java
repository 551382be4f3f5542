package dev.keelson.ledger;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a live order at its exchange.
 *
 * @param id the exchange's own id for the order, once it has given one
 * @param expiresAt the time from which the exchange can no longer accept the request
 * @param misses how many look-ups since the expiry have not found the order
 * @param note why the order is rejected, pending or unknown, or what is wrong with an open one
 * @param retryAt the earliest time at which a pending order is sent again
 * @param before the exchange account's balances just before the order was sent, by which it can be
 *     proved lost
 */
public record Placement(
    @Nullable String id,
    long expiresAt,
    int misses,
    @Nullable String note,
    long retryAt,
    @Nullable Funds before) {
  /**
   * An account's totals of a market's two assets.
   *
   * @param locked what open orders hold of the asset that this order spends
   */
  public record Funds(BigDecimal base, BigDecimal quote, BigDecimal locked) {}

  public Placement(@Nullable String id, long expiresAt, int misses, @Nullable String note) {
    this(id, expiresAt, misses, note, 0, null);
  }

  /** Returns the placement of an order that has certainly not been sent. */
  public static Placement unsent(String note, long retryAt) {
    return new Placement(null, 0, 0, note, retryAt, null);
  }
}
