package dev.keelson.ledger;

import dev.keelson.Internal;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a live order at its exchange.
 *
 * @param id the exchange's own, once it has given one
 * @param expiresAt from when on the request can no longer be accepted
 * @param misses the look-ups since then that did not find it
 * @param note why it was rejected, or is pending or unknown. On an open order, what is wrong
 * @param retryAt before when a pending order is not sent again
 * @param repeats on a rejected order, the later tries that were refused alike and have no record of
 *     their own
 * @param before what the account had just before it was sent, while its fate is unknown
 */
public record Placement(
    @Nullable String id,
    long expiresAt,
    int misses,
    @Nullable String note,
    long retryAt,
    @Nullable Funds before,
    @Internal @Nullable Repeats repeats) {
  /**
   * An account's totals of a market's two assets.
   *
   * @param locked what open orders hold of the asset that this order spends
   */
  public record Funds(BigDecimal base, BigDecimal quote, BigDecimal locked) {}

  /** How many further tries were refused, and the time of the cycle that made the last one. */
  @Internal
  public record Repeats(int count, long lastAt) {}

  @Internal
  public Placement {}

  public Placement(
      @Nullable String id,
      long expiresAt,
      int misses,
      @Nullable String note,
      long retryAt,
      @Nullable Funds before) {
    this(id, expiresAt, misses, note, retryAt, before, null);
  }

  public Placement(@Nullable String id, long expiresAt, int misses, @Nullable String note) {
    this(id, expiresAt, misses, note, 0, null);
  }

  /** The placement with its saved balances changed by those amounts. */
  @Internal
  public Placement expecting(BigDecimal base, BigDecimal quote, BigDecimal locked) {
    return before == null
        ? this
        : new Placement(
            id,
            expiresAt,
            misses,
            note,
            retryAt,
            new Funds(before.base.add(base), before.quote.add(quote), before.locked.add(locked)));
  }

  /**
   * The placement after one more refusal in the cycle of that time. A cycle that is run again
   * counts once.
   */
  @Internal
  public Placement refusedAgain(long time) {
    int count = repeats == null ? 1 : repeats.count + (repeats.lastAt == time ? 0 : 1);
    return new Placement(id, expiresAt, misses, note, retryAt, before, new Repeats(count, time));
  }

  /** For an order that has not gone out. */
  public static Placement unsent(String note, long retryAt) {
    return new Placement(null, 0, 0, note, retryAt, null);
  }
}
