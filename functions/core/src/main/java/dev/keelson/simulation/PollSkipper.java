package dev.keelson.simulation;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.account.Subaccount;
import dev.keelson.account.SymbolState;
import dev.keelson.execution.OrderManager;
import dev.keelson.execution.SymbolAccount;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.market.Candles;
import dev.keelson.paper.PaperMonitor;

/**
 * Skips the polls of one symbol until a candle may reach an order or an exit, or a deadline comes.
 */
final class PollSkipper {
  private static final long UNKNOWN = Long.MIN_VALUE;

  private final OrderManager orders;
  private final PaperMonitor monitor;
  private final SymbolAccount account;
  private final Subaccount subaccount;

  /** The subaccount's version after the last poll. It is -1 if that poll booked something. */
  private long quietVersion = -1;

  /** Before this time a poll finds nothing, as long as the version stays the same. */
  private long quietUntil = UNKNOWN;

  /** Whether the poll of the current cycle was left out. */
  private boolean skipped;

  PollSkipper(OrderManager orders, PaperMonitor monitor) {
    this.orders = orders;
    this.monitor = monitor;
    account = orders.account();
    subaccount = account.subaccount();
  }

  /** The time before which a poll would find nothing. The symbol must have been polled for now. */
  long quietUntil(long now) {
    if (subaccount.version() == quietVersion && quietUntil != UNKNOWN) {
      return quietUntil;
    }
    if (!subaccount.state().needsPolling()) {
      return Long.MAX_VALUE;
    }
    if (subaccount.version() != quietVersion) {
      return now;
    }
    quietUntil = Math.min(deadline(subaccount.state(), now), nextTrigger(now));
    return quietUntil;
  }

  void pollUnlessQuiet(long now) {
    skipped = now < quietUntil && subaccount.version() == quietVersion;
    if (!skipped) {
      poll(now);
    }
  }

  /** Makes up for a poll that this cycle left out, so that an order starts from the present. */
  void catchUp() {
    if (skipped) {
      skipped = false;
      poll(account.engine().time());
    }
  }

  private void poll(long now) {
    if (!orders.hasWork()) {
      return;
    }
    long events = subaccount.eventCount();
    boolean unchanged = subaccount.version() == quietVersion;
    if (quietUntil != UNKNOWN) {
      catchUpTrail(now);
    }
    orders.poll();
    boolean quiet = subaccount.eventCount() == events;
    quietUntil = quiet && unchanged && now < quietUntil ? quietUntil : UNKNOWN;
    quietVersion = quiet ? subaccount.version() : -1;
  }

  /**
   * Moves the trail through the skipped closes, so that the latest candle meets it where it stood.
   */
  private void catchUpTrail(long now) {
    Protection protection = subaccount.state().protection();
    if (protection != null && protection.trail() != null) {
      long previous = account.market().lastPriceAt(now - 1);
      if (previous > subaccount.state().polledUntil()) {
        monitor.poll(orders, previous);
        orders.exits().moveTrail(previous);
      }
    }
  }

  private long nextTrigger(long now) {
    // A short's interest changes the equity at each close, and other symbols size their orders by
    // that.
    if (subaccount.state().position().isShort() && account.terms().borrowRate().signum() > 0) {
      return now;
    }
    Candles candles = account.market().tradedAround(now, now);
    return new TriggerSearch(monitor.triggers(), candles).firstClose(subaccount.state(), now);
  }

  /**
   * The time at which an order expires or the position's age is reached, whatever the prices do.
   */
  private static long deadline(SymbolState state, long now) {
    long deadline = Long.MAX_VALUE;
    for (Order order : state.openOrders()) {
      if (order.status() != Order.Status.OPEN) {
        return now;
      }
      deadline = Math.min(deadline, requireNonNullElse(order.timing().cancelAt(), Long.MAX_VALUE));
    }
    Protection protection = state.protection();
    if (protection != null && protection.due() != null) {
      return now;
    }
    Long maxAge = protection == null ? null : protection.exits().maxAge();
    return maxAge == null
        ? deadline
        : Math.min(deadline, state.position().ageCountsFrom() + maxAge);
  }
}
