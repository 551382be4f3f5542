package dev.keelson.ledger;

import dev.keelson.ledger.Refusal.Reason;
import dev.keelson.text.Spelled;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * An order, from the intent to place it to its end.
 *
 * @param number its place among the run's orders, from 1
 * @param price the limit, a stop order's trigger, or the price that a market order was sized at
 * @param placement null for a paper order
 * @param refusal why the run itself gave it up, if it did
 */
public record Order(
    Origin origin,
    long number,
    Side side,
    Kind kind,
    BigDecimal quantity,
    BigDecimal price,
    Status status,
    Fill fill,
    @Nullable Placement placement,
    Purpose purpose,
    Timing timing,
    @Nullable Reason refusal) {

  /** Orders that were stored in format 1 have neither a purpose nor times. */
  public Order {
    purpose = purpose != null ? purpose : Purpose.of(origin, side);
    timing = timing != null ? timing : Timing.decided(origin.time());
  }

  public Order(
      Origin origin,
      long number,
      Side side,
      Kind kind,
      BigDecimal quantity,
      BigDecimal price,
      Status status,
      Fill fill,
      @Nullable Placement placement) {
    this(
        origin,
        number,
        side,
        kind,
        quantity,
        price,
        status,
        fill,
        placement,
        Purpose.of(origin, side),
        Timing.decided(origin.time()),
        null);
  }

  /** How its price is set. */
  public enum Kind implements Spelled {
    MARKET,
    LIMIT,
    /** A market order that waits until the price reaches its own. */
    STOP
  }

  /** Where it stands. It is unknown until the broker has answered. */
  public enum Status implements Spelled {
    UNKNOWN,
    OPEN,
    FILLED,
    /** Ended before it was filled whole. It may have traded a part. */
    CANCELLED,
    REJECTED,
    /** Decided, and certainly not sent. The run sends it when it can. */
    PENDING
  }

  public String id() {
    return origin.id();
  }

  /** The average price that it traded at, or its own price while nothing has traded. */
  public BigDecimal effectivePrice() {
    return price.multiply(fill.quantity()).compareTo(fill.value()) == 0
        ? price
        : fill.value().divide(fill.quantity(), MathContext.DECIMAL64);
  }

  /** Whether it may still trade. */
  public boolean mayTrade() {
    return status == Status.OPEN || status == Status.UNKNOWN || status == Status.PENDING;
  }

  /** Whether the run's position is in doubt until more is known of this order. */
  public boolean leavesDoubt() {
    return status == Status.UNKNOWN || (status == Status.OPEN && kind == Kind.MARKET);
  }

  public Order with(Status newStatus, Fill newFill) {
    return with(newStatus, newFill, timing);
  }

  public Order with(Status newStatus, Fill newFill, Timing newTiming) {
    return new Order(
        origin, number, side, kind, quantity, price, newStatus, newFill, placement, purpose,
        newTiming, refusal);
  }

  public Order with(Placement newPlacement) {
    return new Order(
        origin,
        number,
        side,
        kind,
        quantity,
        price,
        status,
        fill,
        newPlacement,
        purpose,
        timing,
        refusal);
  }

  public Order with(Timing newTiming) {
    return with(status, fill, newTiming);
  }

  /** The same order for another quantity, the part that has traded included, or another price. */
  public Order amended(BigDecimal newQuantity, BigDecimal newPrice) {
    return new Order(
        origin,
        number,
        side,
        kind,
        newQuantity,
        newPrice,
        status,
        fill,
        placement,
        purpose,
        timing,
        refusal);
  }

  /** Ends an order that never went out. */
  public Order refused(Refusal why) {
    return new Order(
        origin,
        number,
        side,
        kind,
        quantity,
        price,
        Status.REJECTED,
        fill,
        Placement.unsent(why.explanation(), 0),
        purpose,
        timing,
        why.reason());
  }

  /** A decided order, before anything is done about it. */
  public static Order pending(
      Origin origin,
      long number,
      Side side,
      Kind kind,
      BigDecimal quantity,
      BigDecimal price,
      Purpose purpose,
      Timing timing) {
    return new Order(
        origin,
        number,
        side,
        kind,
        quantity,
        price,
        Status.PENDING,
        Fill.NONE,
        null,
        purpose,
        timing,
        null);
  }

  public Order with(Purpose newPurpose) {
    return new Order(
        origin,
        number,
        side,
        kind,
        quantity,
        price,
        status,
        fill,
        placement,
        newPurpose,
        timing,
        refusal);
  }

  /** Whether it is known to be an open stop that sells at that price or before. */
  public boolean restsAt(BigDecimal stop) {
    return side == Side.SELL
        && kind == Kind.STOP
        && status == Status.OPEN
        && note() == null
        && price.compareTo(stop) >= 0;
  }

  /** Whether it waits for a price on behalf of the position's exits. */
  public boolean restsForExits() {
    return purpose.effect() == Purpose.Effect.EXIT && kind != Kind.MARKET;
  }

  /**
   * The first moment whose prices count for what began with this order at that time. The seconds
   * that a scheduled cycle takes do not cost it its first minute.
   */
  public long pricesFrom(@Nullable Long time) {
    return time == null ? origin.time() : Math.max(origin.time(), Times.floor(time, Times.MINUTE));
  }

  public @Nullable String note() {
    return placement == null ? null : placement.note();
  }

  public BigDecimal remaining() {
    return quantity.subtract(fill.quantity());
  }
}
