package dev.keelson.desk;

import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.market.Unavailable;
import java.math.BigDecimal;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Does for one desk what no strategy asks for: follows its orders and exits, and closes it. */
final class Upkeep {
  private final Desk desk;
  private final Wallet wallet;
  private final Watch watch;
  private final Lull lull;
  private @Nullable Unavailable outage;
  private boolean passedOver;

  /** The lull's latest answer, until the position changes. Each cycle asks every symbol. */
  private long calmUntil = Long.MIN_VALUE;

  Upkeep(Desk desk, Watch watch) {
    this.desk = desk;
    this.watch = watch;
    wallet = desk.wallet();
    lull = new Lull(watch);
  }

  @Nullable Unavailable outage() {
    return outage;
  }

  long calmUntil(long now) {
    if (now >= calmUntil) {
      calmUntil = lull.until(desk.position(), now);
    }
    return calmUntil;
  }

  void positionChanged() {
    calmUntil = Long.MIN_VALUE;
  }

  /** Among many symbols of a backtest, most cycles are another's. */
  void followUnlessCalm(long now) {
    passedOver = now < calmUntil || lull.covers(desk.position(), now);
    if (!passedOver) {
      follow();
    }
  }

  void catchUp() {
    if (passedOver) {
      follow();
    }
  }

  /** Cancels the orders whose time is over, and brings the exchange into line with the exits. */
  void tidy() {
    if (desk.position().needsFollowing() && !(desk.broker() instanceof Unreachable)) {
      watch.protect(desk);
      if (desk.outbox().cancelOverdue()) {
        watch.protect(desk);
      }
    }
  }

  /**
   * Cancels the orders and closes the position at the market. Its stop rests until the sale goes.
   */
  void close(ExitReason reason) {
    catchUp();
    if ((desk.holding().quantity().signum() == 0 && desk.position().isFlat()) || !reach()) {
      return;
    }
    Predicate<Order> closes =
        order ->
            order.purpose().reason().equals(reason.code()) && order.purpose().effect().protects();
    Outbox outbox = desk.outbox();
    look();
    if (wallet.outside().isOpen()) {
      outbox.cancel(desk.position().all(closes.or(Order::restsForExits).negate()));
    }
    BigDecimal held = desk.holding().quantity().abs();
    if (desk.position().first(closes).isPresent()) {
      outbox.catchUp();
    } else if (desk.trades(held, desk.price())) {
      outbox.sendOrKeep(desk.exits().closing(reason, Purpose.Effect.STOP, held));
    } else if (desk.position().protection() != null) {
      desk.set(desk.position().closed());
    }
    tidy();
  }

  private void follow() {
    outage = null;
    passedOver = false;
    Position before = desk.position();
    if ((before.needsFollowing() || before.missing().signum() > 0) && !isPaused() && reach()) {
      if (lull.hasBegun()) {
        catchUpTrail();
      }
      look();
      desk.exits().advance(wallet.now());
      desk.outbox().catchUp();
      tidy();
      lull.followed(before, desk.position(), wallet.now());
    }
  }

  /** Another symbol's close is no moment at which anything happens to this one. */
  private boolean isPaused() {
    return wallet.hasSeveralSymbols() && desk.market().isPaused(wallet.time());
  }

  /** Without the market's rules no order is made, so all waits as it is. */
  private boolean reach() {
    if (desk.broker() instanceof Unreachable unreachable) {
      outage = unreachable.why();
      return false;
    }
    return true;
  }

  /**
   * The latest candle has to meet the trail where the closes that were passed over have left it.
   */
  private void catchUpTrail() {
    Protection protection = desk.position().protection();
    if (protection != null && protection.trail() != null) {
      long previous = desk.market().lastPriceAt(wallet.now() - 1);
      if (previous > desk.position().seen().until()) {
        watch.follow(desk, previous);
        desk.exits().trail(previous);
      }
    }
  }

  private void look() {
    try {
      watch.follow(desk, wallet.now());
    } catch (Unavailable failure) {
      outage = failure;
    }
  }
}
