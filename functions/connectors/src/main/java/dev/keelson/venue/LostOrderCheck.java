package dev.keelson.venue;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.LogicalTime;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.ledger.Side;
import dev.keelson.text.Times;

/**
 * Decides whether an order that the look-up misses never arrived. Each of an exchange's records can
 * trail its engine, so no one of them is believed alone.
 */
record LostOrderCheck(ExchangeAccount account) {
  /**
   * How long after its request expired an order can first be lost. Binance gives its engine 10
   * seconds.
   */
  private static final long EARLIEST = 30_000;

  /** Where the balance cannot tell, it takes this many misses, the last this long after expiry. */
  private static final int MANY_MISSES = 5;

  private static final long LONG_AFTER = 10 * Times.MINUTE;

  /** Covers the age of the saved balance, and the clocks' difference. */
  private static final long MARGIN = Times.MINUTE;

  /**
   * The balances that show an order: a fill changes the base asset, and a resting order locks
   * funds.
   */
  static Placement.Funds funds(ExchangeAccount.Balances balances, Side side) {
    return new Placement.Funds(
        balances.base().total(),
        balances.quote().total(),
        (side == Side.SELL ? balances.base() : balances.quote()).locked());
  }

  /** Whether the order is proved never to have arrived, as of a look-up at that time. */
  boolean showsLost(Order missing, long asked) {
    Placement known = OrderTracker.placement(missing);
    long sinceExpiry = asked - known.expiresAt();
    boolean longMissed = known.misses() >= MANY_MISSES && sinceExpiry >= LONG_AFTER;
    Placement.Funds before = known.before();
    if (sinceExpiry < EARLIEST || (before == null && !longMissed)) {
      return false;
    }
    long sentAt = requireNonNullElse(missing.timing().sentAt(), known.expiresAt());
    ExchangeAccount.TradeHistory history =
        account.history(missing, sentAt - MARGIN, Math.min(asked, known.expiresAt() + MARGIN));
    if (history.mayHaveTraded()) {
      return false;
    }
    return longMissed || (before != null && isUnchanged(before, missing, history));
  }

  /**
   * Whether the balances are as before. Two trades that cancel out still cost fees in the quote
   * asset.
   */
  private boolean isUnchanged(
      Placement.Funds before, Order missing, ExchangeAccount.TradeHistory history) {
    Placement.Funds now = funds(account.balances(LogicalTime.now()), missing.side());
    return now.base().compareTo(before.base()) == 0
        && now.locked().compareTo(before.locked()) == 0
        && (!history.otherSideTraded() || now.quote().compareTo(before.quote()) == 0);
  }
}
