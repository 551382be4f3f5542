package dev.keelson.run;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Exits;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Placement;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Symbol;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An order as it is stored, in its own item or in its run's. An order's item is never migrated, so
 * this also reads the orders of earlier formats.
 *
 * @param origin names the symbol, unless that is the only one with which the run began
 * @param purpose null in format 1
 * @param timing null in format 1
 */
record StoredOrder(
    Origin origin,
    long number,
    Side side,
    Order.Kind kind,
    BigDecimal quantity,
    BigDecimal price,
    Order.Status status,
    Fill fill,
    @Nullable Placement placement,
    @Nullable StoredPurpose purpose,
    @Nullable Timing timing,
    Refusal.@Nullable Reason refusal) {
  /**
   * What an order is for.
   *
   * @param source null before format 3
   * @param thread that of the call, if the source is one
   */
  record StoredPurpose(
      String reason,
      @Nullable Source source,
      @Nullable String thread,
      Purpose.Effect effect,
      @Nullable String name,
      @Nullable Exits exits) {}

  /** The kinds of {@link OrderSource}. */
  enum Source implements Spelled {
    STRATEGY,
    CALL,
    EXIT,
    MANUAL
  }

  static StoredOrder of(Order order) {
    Purpose purpose = order.purpose();
    String thread = purpose.source() instanceof OrderSource.Call call ? call.thread() : null;
    return new StoredOrder(
        order.origin(),
        order.number(),
        order.side(),
        order.kind(),
        order.quantity(),
        order.price(),
        order.status(),
        order.fill(),
        order.placement(),
        new StoredPurpose(
            purpose.reason(),
            kindOf(purpose.source()),
            thread,
            purpose.effect(),
            purpose.name(),
            purpose.exits()),
        order.timing(),
        order.refusal());
  }

  /** The order. If its origin names no symbol, the order is for the given one. */
  Order toOrder(Symbol unnamed) {
    return new Order(
        requireNonNullElse(origin.symbol(), unnamed),
        origin,
        number,
        side,
        kind,
        quantity,
        price,
        status,
        fill,
        placement,
        purpose == null
            ? Purpose.guessed(origin, side)
            : new Purpose(source(purpose), purpose.effect(), purpose.name(), purpose.exits()),
        timing == null ? Timing.decided(origin.time()) : timing,
        refusal);
  }

  private static Source kindOf(OrderSource source) {
    if (source instanceof OrderSource.Strategy) {
      return Source.STRATEGY;
    }
    if (source instanceof OrderSource.Call) {
      return Source.CALL;
    }
    return source instanceof OrderSource.Exit ? Source.EXIT : Source.MANUAL;
  }

  private OrderSource source(StoredPurpose stored) {
    return switch (stored.source() != null ? stored.source() : sourceInFormat2(stored)) {
      case STRATEGY -> new OrderSource.Strategy(stored.reason());
      case CALL -> new OrderSource.Call(stored.reason(), stored.thread());
      case EXIT -> new OrderSource.Exit(ExitReason.of(stored.reason()));
      case MANUAL -> new OrderSource.Manual();
    };
  }

  /**
   * Infers the source. A strategy's order has the path of an outcome, whatever the strategy's name.
   */
  private Source sourceInFormat2(StoredPurpose stored) {
    if (origin.path().contains("outcomes[")) {
      return Source.STRATEGY;
    }
    boolean closedByHand =
        stored.reason().equals(ExitReason.CLOSE.code()) && stored.effect() == Purpose.Effect.STOP;
    return closedByHand ? Source.MANUAL : Source.EXIT;
  }
}
