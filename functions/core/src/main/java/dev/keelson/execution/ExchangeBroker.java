package dev.keelson.execution;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A broker for one market of a real exchange account. Only {@link #poll} and {@link #marketPrice}
 * throw when the exchange fails. The other calls tell of a failure in their reports.
 */
public interface ExchangeBroker extends Broker {
  @Override
  default boolean isSimulated() {
    return false;
  }

  /**
   * Asks what became of open and unknown orders, and returns a report for each, in the same order.
   * An order that the exchange no longer knows stays open, with a note. An order that is proved
   * never to have arrived is pending again.
   */
  List<ExecutionReport> poll(List<Order> sent);

  /** The exchange account's coins of the market's base asset. */
  record Balance(BigDecimal free, BigDecimal total) {}

  /**
   * The account's balance, or nothing if the exchange does not tell it.
   *
   * @param fresh whether to ask again, although this run has changed nothing since the last answer
   */
  Optional<Balance> balance(boolean fresh);

  /**
   * Why the exchange would refuse a new resting order at that price. It is asked before a stop is
   * cancelled for that order.
   */
  Optional<String> whyNotAccepted(Side side, BigDecimal price);

  /** How many stop orders the account may have open in this market, or 0 if it takes none. */
  int maxStops();

  /** Whether the market takes {@link #placeOco}. */
  boolean supportsOco();

  /**
   * Places a target and a stop for the same quantity, of which one cancels the other. It returns
   * the target's report, and then the stop's. Each is afterwards polled and cancelled like any
   * order.
   */
  List<ExecutionReport> placeOco(Order target, Order stop);

  /** Whether the market takes {@link #amend}. */
  boolean supportsAmend();

  /** Changes a resting stop in place. The report may show the order unchanged, or filled. */
  ExecutionReport amend(Order stop, BigDecimal quantity, BigDecimal trigger);
}
