package dev.keelson.desk;

import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a followed call asks of a desk. */
public record CallOrders(Desk desk) {
  /**
   * Puts the entries into the ledger together or not at all, and only then sends them. So the first
   * save has them all, and a crash loses none.
   *
   * @param thread that of the replies which may end them
   */
  public List<Order> enter(List<Ticket> tickets, @Nullable String thread) throws Refusal {
    desk.requirePrice();
    desk.wallet().outside().check();
    Position position = desk.position();
    List<Order> entries = new ArrayList<>();
    for (Ticket ticket : tickets) {
      Order entry = numbered(sized(ticket), desk.wallet().orders() + entries.size() + 1);
      List<Order> before = Stream.concat(position.open().stream(), entries.stream()).toList();
      new RiskGate(desk, position.with(before)).check(entry, ticket.decision());
      entries.add(entry);
    }
    checkDailyOrders(entries.size());
    entries.forEach(desk::book);
    desk.set(desk.position().following(thread));
    List<Order> sent = entries.stream().map(desk.outbox()::sendOrKeep).toList();
    desk.upkeep().tidy();
    return sent;
  }

  /** What a market order would be sized at. */
  public BigDecimal marketPrice(Side side) {
    return desk.broker().marketPrice(side, desk.wallet().time());
  }

  /** Gives the entries that were still open, as they stand afterwards. */
  public List<Order> cancelEntries() throws Refusal {
    return desk.cancel(
        desk.position().all(order -> order.purpose().effect() == Purpose.Effect.ADDS));
  }

  /** Leaves it to the exits, which try each minute until the position is closed. */
  public void close() {
    Protection protection = desk.position().protection();
    if (protection == null) {
      desk.upkeep().close(ExitReason.CLOSE);
      return;
    }
    desk.exits().set(protection.due(ExitReason.CLOSE));
    desk.exits().closeIfDue();
    desk.upkeep().tidy();
  }

  private Order sized(Ticket ticket) throws Refusal {
    return new Sizing(desk, desk.position(), ticket)
        .order()
        .filter(order -> order.purpose().effect() == Purpose.Effect.ADDS)
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Reason.BELOW_MINIMUM,
                    "below the minimum: an entry's share of the stake is too small"));
  }

  /** The gate counts only the orders that are in the ledger. */
  private void checkDailyOrders(int count) throws Refusal {
    Integer most = desk.wallet().limits().maxOrdersPerDay();
    if (most != null && desk.ledger().marks().dayOrders() + count > most) {
      throw new Refusal(
          Refusal.Reason.MAX_ORDERS_PER_DAY,
          "its %d entries would pass the run's %d orders for this day in UTC"
              .formatted(count, most));
    }
  }

  private static Order numbered(Order order, long number) {
    return Order.pending(
        order.origin(),
        number,
        order.side(),
        order.kind(),
        order.quantity(),
        order.price(),
        order.purpose(),
        order.timing());
  }
}
