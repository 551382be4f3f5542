package dev.keelson.account;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.account.AccountEvent.FeeCharged;
import dev.keelson.account.AccountEvent.InterestAccrued;
import dev.keelson.account.AccountEvent.OrderEvent;
import dev.keelson.account.AccountEvent.OrderFilled;
import dev.keelson.account.AccountEvent.PositionAdjusted;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's part of an {@link Account}. Only the account can change its position and its orders,
 * by handing it an event. The public setters are for what is not money: exits, prices and cursors.
 */
public final class Subaccount {
  /** An excess beyond this share of a sale is not explained by fees, and is booked as it is. */
  private static final BigDecimal LARGEST_FEE_SHARE = new BigDecimal("0.1");

  private SymbolState state;
  private long eventCount;
  private long version;

  Subaccount(SymbolState state) {
    this.state = state;
  }

  public SymbolState state() {
    return state;
  }

  /** How many events have been applied to this symbol. */
  public long eventCount() {
    return eventCount;
  }

  /** A number that rises whenever the position, the open orders or the exits may have changed. */
  public long version() {
    return version;
  }

  public void setInstrument(Instrument instrument) {
    change(state.with(instrument));
  }

  public void setProtection(@Nullable Protection protection) {
    change(state.with(state.position(), state.openOrders(), protection));
  }

  public void setFindings(ExchangeFindings findings) {
    state = state.with(findings);
  }

  public void setPrices(BigDecimal last, BigDecimal best) {
    state = state.withPrices(last, best);
  }

  public void setPolledUntil(long time) {
    state = state.polledUntil() == time ? state : state.withPolledUntil(time);
  }

  /** Marks the matching orders to be cancelled. The order manager cancels them at its next poll. */
  public void requestCancel(Predicate<Order> which) {
    if (state.hasOrder(which)) {
      change(
          state.withOrders(
              state.openOrders().stream()
                  .map(order -> which.test(order) ? expired(order) : order)
                  .toList()));
    }
  }

  /** Applies news of an order that has not traded. */
  Posting update(OrderEvent event, @Nullable Order known) {
    PositionChange change = begin(event.order(), known);
    closeIfDustAfterEntries(change, event.order());
    return change.posting(event, ZERO, ZERO);
  }

  Posting fill(OrderFilled event, @Nullable Order known) {
    Order order = event.order();
    Fill fill = event.fill();
    PositionChange change = begin(order, known);
    BigDecimal quantity =
        order.side().signed(fill.quantity().subtract(soldForEarlierFees(order, fill)));
    BigDecimal value = fill.value();
    BigDecimal fee = fill.fee();
    BigDecimal baseFee = paidFromPosition(fill.baseFee(), quantity);
    if (baseFee.signum() != 0) {
      // A fee in the base asset counts as that much more sold, or less bought, to pay for it.
      BigDecimal feeValue = baseFee.multiply(order.effectivePrice());
      quantity = quantity.subtract(baseFee);
      value = value.subtract(order.side().signed(feeValue));
      fee = fee.add(feeValue);
    }
    change.trade(quantity, value, fee, event);
    if (change.reduced()) {
      change.closeIfDust(order.price(), event.time(), order.purpose().reason());
    }
    commit(change, order);
    if (state.protection() != null || order.purpose().exits() != null) {
      advanceProtection(event);
    }
    closeIfDustAfterEntries(change, order);
    return change.posting(event, state.instrument().accountModel().settle(order.side(), fill), fee);
  }

  Posting charge(FeeCharged event, @Nullable Order known) {
    Order order = event.order();
    PositionChange change = begin(order, known);
    BigDecimal baseFee = paidFromPosition(event.baseFee(), ZERO);
    BigDecimal feeValue = baseFee.multiply(order.effectivePrice());
    if (baseFee.signum() != 0) {
      change.move(
          baseFee.negate(),
          order.effectivePrice(),
          order.origin().time(),
          order.purpose().reason());
    }
    change.charge(event.fee().add(feeValue));
    commit(change, order);
    closeIfDustAfterEntries(change, order);
    return change.posting(event, event.fee().negate(), event.fee().add(feeValue));
  }

  Posting accrue(InterestAccrued event) {
    eventCount++;
    change(
        state.with(
            state.position().withInterest(event.amount()), state.openOrders(), state.protection()));
    return new PositionChange(state).posting(event, ZERO, ZERO);
  }

  Posting adjust(PositionAdjusted event) {
    eventCount++;
    Position before = state.position();
    BigDecimal quantity = requireNonNullElse(event.quantity(), before.quantity());
    PositionChange change = new PositionChange(state);
    change.move(
        quantity.subtract(before.quantity()), event.price(), event.time(), PositionAdjusted.REASON);
    if (PositionAdjusted.opens(event.quantity(), before)) {
      change.reopen(event.price(), event.time());
    } else if (change.reduced()) {
      change.closeIfDust(event.price(), event.time(), PositionAdjusted.REASON);
    }
    if (event.entryPrice() != null) {
      change.setEntryPrice(event.entryPrice());
    }
    commit(change, null);
    if (!before.isOpen()) {
      endPosition(null);
    }
    Protection protection = state.protection();
    if (protection != null && quantity.compareTo(before.quantity()) != 0) {
      setProtection(protection.entered(quantity));
    }
    state = state.with(ExchangeFindings.NONE).withPrices(event.price(), state.bestPrice());
    return change.posting(event, ZERO, ZERO);
  }

  /**
   * The part of a fee in the base asset that the position pays, once it has changed by that
   * quantity. The exchange takes the rest from coins that are not the run's, as it does with any
   * fee in a third asset.
   */
  private BigDecimal paidFromPosition(BigDecimal baseFee, BigDecimal change) {
    return baseFee.signum() <= 0
        ? baseFee
        : baseFee.min(state.position().quantity().add(change).max(ZERO));
  }

  /**
   * By how much a live sale exceeds the position, because a fee in the base asset was booked while
   * the order rested. The order had locked those coins, so the exchange took that fee from coins
   * that are not the run's.
   */
  private BigDecimal soldForEarlierFees(Order order, Fill fill) {
    if (order.placement() == null || order.isEntry() || order.side() != Side.SELL) {
      return ZERO;
    }
    BigDecimal excess = fill.quantity().subtract(state.position().quantity());
    return excess.signum() > 0 && excess.compareTo(fill.quantity().multiply(LARGEST_FEE_SHARE)) <= 0
        ? excess
        : ZERO;
  }

  /** Puts an order among the open ones, or takes it out if it has ended. */
  private PositionChange begin(Order order, @Nullable Order known) {
    eventCount++;
    version++;
    if (known == null) {
      noteCall(order);
    }
    if (known != null || order.mayTrade()) {
      List<Order> open = new ArrayList<>(state.openOrders());
      open.removeIf(other -> other.number() == order.number());
      if (order.mayTrade()) {
        open.add(order);
        open.sort(Comparator.comparingLong(Order::number));
      }
      state = state.withOrders(Collections.unmodifiableList(open));
    }
    return new PositionChange(state);
  }

  /**
   * Follows a new call, or forgets one that is over, so that a late reply closes no other trade.
   */
  private void noteCall(Order order) {
    if (order.purpose().source() instanceof OrderSource.Call call && order.isEntry()) {
      state = state.withCallThread(call.thread());
    } else if (state.callThread() != null && state.isFlat()) {
      state = state.withCallThread(null);
    }
  }

  /** Stores the changed position. If a position has ended, its exits and its orders end too. */
  private void commit(PositionChange change, @Nullable Order order) {
    change(state.with(change.position(), state.openOrders(), state.protection()));
    if (state.shortfall().signum() > 0) {
      setFindings(state.findings().withShortfall(state.shortfall().min(state.position().size())));
    }
    if (change.endedPosition()) {
      endPosition(order != null && order.isEntry() ? order : null);
    }
  }

  /** Drops the exits, and gives up every order but plain entries and the one that reversed it. */
  private void endPosition(@Nullable Order reversing) {
    if (!state.openOrders().isEmpty()) {
      requestCancel(
          order ->
              (reversing == null || order.number() != reversing.number())
                  && (order.purpose().exits() != null || !order.isEntry()));
    }
    if (state.protection() != null
        || state.bestPrice().signum() != 0
        || !state.findings().equals(ExchangeFindings.NONE)) {
      setProtection(null);
      state = state.withPrices(state.lastPrice(), ZERO).with(ExchangeFindings.NONE);
    }
  }

  /**
   * Closes a position that is too small to sell once its last entry order has been cancelled. An
   * entry with a name does not count, since its replacement may follow.
   */
  private void closeIfDustAfterEntries(PositionChange change, Order order) {
    if (order.status() == Order.Status.CANCELLED
        && order.purpose().exits() != null
        && order.purpose().name() == null
        && state.openOrders().isEmpty()
        && state.position().isOpen()) {
      long time = requireNonNullElse(order.timing().cancelAt(), order.origin().time());
      change.closeIfDust(order.price(), time, order.purpose().reason());
      if (!change.position().isOpen()) {
        change(state.with(change.position(), state.openOrders(), state.protection()));
        endPosition(null);
      }
    }
  }

  /**
   * Starts the exits that an order carries, or notes a fill's progress through those that exist.
   */
  private void advanceProtection(OrderFilled event) {
    Order order = event.order();
    Position position = state.position();
    Protection protection = state.protection();
    Exits carried = order.purpose().exits();
    if (carried != null && position.isOpen() && (event.isFirstFill() || protection == null)) {
      setProtection(
          Protection.starting(
              carried,
              position.quantity(),
              position.entryPrice(),
              order.effectivePrice(),
              order.pricesFrom(order.timing().filledAt())));
    } else if (protection != null && !state.isClosing(order)) {
      setProtection(protection.entered(position.quantity()));
    } else if (protection != null
        && order.isExit()
        && order.purpose().source() instanceof OrderSource.Exit source) {
      if (source.exit() == ExitReason.TARGET) {
        setProtection(protection.sold(event.fill().quantity()));
        requestCancel(other -> other.purpose().exits() != null);
      } else {
        // A stop that has traded at all has to close the whole position.
        setProtection(protection.due(source.exit()));
      }
    }
  }

  private void change(SymbolState changed) {
    version++;
    state = changed;
  }

  private static Order expired(Order order) {
    return order.with(order.timing().cancelledFrom(order.timing().decidedAt()));
  }
}
