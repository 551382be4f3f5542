package dev.keelson.ledger;

import static java.util.Objects.requireNonNull;

import dev.keelson.ledger.Order.Status;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/**
 * The legal changes of an order's status.
 *
 * <p>Two gaps in the table keep an order from being placed twice. An order reaches the exchange
 * only by way of {@code UNKNOWN}, the status in which it is saved before it is sent. And an order
 * that the exchange has acknowledged never returns to {@code PENDING}, the only status that is
 * sent.
 */
public final class OrderStateMachine {
  private static final Map<Status, Set<Status>> TRANSITIONS =
      new EnumMap<>(
          Map.of(
              Status.PENDING,
              EnumSet.of(Status.PENDING, Status.UNKNOWN, Status.CANCELLED, Status.REJECTED),
              Status.UNKNOWN,
              EnumSet.allOf(Status.class),
              Status.OPEN,
              EnumSet.of(Status.OPEN, Status.FILLED, Status.CANCELLED, Status.REJECTED),
              Status.FILLED,
              EnumSet.noneOf(Status.class),
              Status.CANCELLED,
              EnumSet.noneOf(Status.class),
              Status.REJECTED,
              EnumSet.noneOf(Status.class)));

  private OrderStateMachine() {}

  public static boolean allows(Status from, Status to) {
    return requireNonNull(TRANSITIONS.get(from)).contains(to);
  }

  /** Throws unless the status change is legal and the filled quantity has not fallen. */
  public static void check(Order before, Order after) {
    if (!allows(before.status(), after.status())) {
      throw new IllegalStateException(
          "order %s cannot go from %s to %s"
              .formatted(before.id(), before.status().spelling(), after.status().spelling()));
    }
    if (after.fill().quantity().compareTo(before.fill().quantity()) < 0) {
      throw new IllegalStateException(
          "the filled quantity of order " + before.id() + " cannot fall");
    }
  }
}
