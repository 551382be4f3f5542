package dev.keelson.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.Internal;
import dev.keelson.ledger.Refusal.Reason;
import dev.keelson.market.Symbol;
import dev.keelson.text.Spelled;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * An order, from the decision to place it to its end.
 *
 * @param origin the step and the cycle that placed it, from which its client order id is made
 * @param number its place among the run's orders, from 1
 * @param price the limit, a stop order's trigger, or the price that a market order was sized at
 * @param fill all that it has traded so far
 * @param placement its state at the exchange. Null for a simulated order
 * @param refusal why the run itself gave the order up, if it did
 */
public record Order(
    Symbol symbol,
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
  /** Stands for the symbol of an order that a program made without naming one. */
  @Internal public static final Symbol UNNAMED = new Symbol("BASE", "QUOTE");

  /** Takes the symbol from the origin. A purpose or timing that is null gets a default. */
  public Order(
      Origin origin,
      long number,
      Side side,
      Kind kind,
      BigDecimal quantity,
      BigDecimal price,
      Status status,
      Fill fill,
      @Nullable Placement placement,
      @Nullable Purpose purpose,
      @Nullable Timing timing,
      @Nullable Reason refusal) {
    this(
        requireNonNullElse(origin.symbol(), UNNAMED),
        origin,
        number,
        side,
        kind,
        quantity,
        price,
        status,
        fill,
        placement,
        purpose != null ? purpose : Purpose.guessed(origin, side),
        timing != null ? timing : Timing.decided(origin.time()),
        refusal);
  }

  /**
   * Guesses the purpose and the timing.
   *
   * @deprecated give both
   */
  @Deprecated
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
    this(origin, number, side, kind, quantity, price, status, fill, placement, null, null, null);
  }

  /** The order type. */
  public enum Kind implements Spelled {
    MARKET,
    LIMIT,
    /** A stop-market order, which becomes a market order when the price reaches its trigger. */
    STOP
  }

  /** Where an order stands. {@link OrderStateMachine} has the legal changes. */
  public enum Status implements Spelled {
    /** Perhaps sent. The broker has not answered, so the order is looked up and never resent. */
    UNKNOWN,
    OPEN,
    FILLED,
    /** Ended before it was filled whole. It may have traded a part. */
    CANCELLED,
    REJECTED,
    /** Decided, and certainly not sent. The run sends it when it can. */
    PENDING
  }

  /** A new order that is decided and not sent. */
  public static Order pending(
      Symbol symbol,
      Origin origin,
      long number,
      Side side,
      Kind kind,
      BigDecimal quantity,
      BigDecimal price,
      Purpose purpose,
      Timing timing) {
    return new Order(
        symbol,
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

  /** A new order that is decided and not sent, for the symbol that its origin names. */
  public static Order pending(
      Origin origin,
      long number,
      Side side,
      Kind kind,
      BigDecimal quantity,
      BigDecimal price,
      Purpose purpose,
      Timing timing) {
    Symbol symbol = requireNonNullElse(origin.symbol(), UNNAMED);
    return pending(symbol, origin, number, side, kind, quantity, price, purpose, timing);
  }

  /** The client order id. */
  public String id() {
    return origin.id();
  }

  /** The average fill price, or the order's own price while nothing has traded. */
  public BigDecimal effectivePrice() {
    return price.multiply(fill.quantity()).compareTo(fill.value()) == 0
        ? price
        : fill.value().divide(fill.quantity(), MathContext.DECIMAL64);
  }

  /** The quantity that has not traded. */
  public BigDecimal remaining() {
    return quantity.subtract(fill.quantity());
  }

  /** Whether the order has not ended: it is pending, unknown or open. */
  public boolean mayTrade() {
    return status == Status.OPEN || status == Status.UNKNOWN || status == Status.PENDING;
  }

  /** Whether the order may trade at any price, so that the run cannot be sure of its position. */
  public boolean leavesDoubt() {
    return status == Status.UNKNOWN || (status == Status.OPEN && kind == Kind.MARKET);
  }

  /** Whether it is a simulated market order that fills when its market opens again. */
  @Internal
  public boolean awaitsOpen() {
    return status == Status.OPEN && kind == Kind.MARKET && placement == null;
  }

  /** Whether the order opens, increases or reverses the position. */
  @Internal
  public boolean isEntry() {
    return purpose.effect() == Purpose.Effect.ADDS;
  }

  /** Whether the order carries out the position's exits. */
  @Internal
  public boolean isExit() {
    return purpose.effect() == Purpose.Effect.EXIT;
  }

  /** Whether the order is an exit, a stop-loss or a close, which no risk limit refuses. */
  @Internal
  public boolean isProtective() {
    return purpose.effect().protects();
  }

  /** Whether the order is a stop or a target that waits on the exchange for its price. */
  public boolean restsForExits() {
    return isExit() && kind != Kind.MARKET;
  }

  /** Whether it is known to be an open stop order on that side, which triggers by that price. */
  @Internal
  public boolean restsAt(Side closingSide, BigDecimal stop) {
    return side == closingSide
        && kind == Kind.STOP
        && status == Status.OPEN
        && note() == null
        && price.compareTo(stop) != side.sign();
  }

  /** Whether it is known to be an open stop order that sells at that price or above. */
  public boolean restsAt(BigDecimal stop) {
    return restsAt(Side.SELL, stop);
  }

  /**
   * The start of the first candle whose prices count for something that happened to this order at
   * that time. The time is rounded down to the minute, so that the seconds which a live cycle takes
   * do not cost the order its first candle.
   */
  public long pricesFrom(@Nullable Long time) {
    return time == null ? origin.time() : Math.max(origin.time(), Times.floor(time, Times.MINUTE));
  }

  /** Why the order was rejected or is waiting, or what is wrong with it. */
  public @Nullable String note() {
    return placement == null ? null : placement.note();
  }

  public Order with(Status newStatus, Fill newFill) {
    return with(newStatus, newFill, timing);
  }

  public Order with(Status newStatus, Fill newFill, Timing newTiming) {
    return new Order(
        symbol, origin, number, side, kind, quantity, price, newStatus, newFill, placement, purpose,
        newTiming, refusal);
  }

  public Order with(Placement newPlacement) {
    return new Order(
        symbol,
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

  public Order with(Purpose newPurpose) {
    return new Order(
        symbol,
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

  @Internal
  public Order with(Kind newKind) {
    return new Order(
        symbol, origin, number, side, newKind, quantity, price, status, fill, placement, purpose,
        timing, refusal);
  }

  @Internal
  public Order with(Symbol newSymbol) {
    return new Order(
        newSymbol, origin, number, side, kind, quantity, price, status, fill, placement, purpose,
        timing, refusal);
  }

  /** The same order with another price or quantity. The quantity includes what has traded. */
  public Order amended(BigDecimal newQuantity, BigDecimal newPrice) {
    return new Order(
        symbol,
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

  /** The order as cancelled, with whatever it has traded. */
  @Internal
  public Order cancelled() {
    return with(Status.CANCELLED, fill);
  }

  /** The order as rejected by the run itself, before it went out. */
  public Order refused(Refusal why) {
    return new Order(
        symbol,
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
}
