package dev.keelson.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.history.Transaction;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Refusal;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.step.StepError;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.text.Times;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds why only one of the run and its backtest made a transaction, from the reports and the
 * orders.
 */
final class GapAttribution {
  /**
   * The delay that still counts as prompt. A message's cycle begins a moment after the message
   * arrives, and its order goes out a moment later.
   */
  static final long PROMPT = Times.MINUTE;

  private final AuditData data;
  private final NavigableMap<Long, PastCycle> cycles = new TreeMap<>();

  GapAttribution(AuditData data) {
    this.data = data;
    Stream.concat(data.period().all(), Stream.ofNullable(data.period().following()))
        .filter(PastCycle::finished)
        .forEach(cycle -> cycles.put(cycle.time(), cycle));
  }

  static boolean isLate(Order order) {
    Long sentAt = order.timing().sentAt();
    return order.kind() == Order.Kind.MARKET
        && sentAt != null
        && sentAt - order.origin().time() >= PROMPT;
  }

  GapPart ofRun(Transaction transaction) {
    Order order = transaction.order();
    if (order == null) {
      return GapPart.MANUAL_ACTIONS;
    }
    PastCycle cycle = cycles.get(order.origin().time());
    // Before format 3, a followed call's close was stored like a person's. It has a cycle of its
    // own.
    boolean closedByHand = cycle == null && order.purpose().source() instanceof OrderSource.Manual;
    if (closedByHand
        || (cycle != null && Transaction.isByStrategy(order) && cycle.cause() == Cause.HAND)) {
      return GapPart.MANUAL_ACTIONS;
    }
    if (cycle != null && Transaction.isByStrategy(order) && cycle.missed() > 0) {
      return GapPart.MISSED_CYCLES;
    }
    return isLate(order) ? GapPart.REFUSED_OR_LATE_ORDERS : GapPart.REST;
  }

  GapPart ofBacktest(Transaction transaction) {
    Order order = requireNonNull(transaction.order());
    if (!Transaction.isByStrategy(order)) {
      return wasStopped(transaction.time()) ? GapPart.MANUAL_ACTIONS : GapPart.REST;
    }
    long time = order.origin().time();
    PastCycle cycle = cycles.subMap(time, time + PROMPT).values().stream().findFirst().orElse(null);
    if (cycle == null) {
      if (time < data.period().expiredBefore()) {
        return GapPart.REST;
      }
      return wasStopped(time) ? GapPart.MANUAL_ACTIONS : GapPart.MISSED_CYCLES;
    }
    return within(cycle, order, transaction.symbol());
  }

  /** Why the run did not make an order that the backtest made in that cycle. */
  private GapPart within(PastCycle cycle, Order order, Symbol symbol) {
    for (StrategyReport strategy : cycle.strategies()) {
      if (!strategy.name().equals(order.purpose().reason()) || !strategy.symbol().equals(symbol)) {
        continue;
      }
      if (strategy.error() != null) {
        return GapPart.MISSED_CYCLES;
      }
      for (StepAtPath step : cycle.paths().allSteps(strategy).toList()) {
        StepError error = step.report().error();
        if (error != null && order.origin().step().startsWith(step.path())) {
          boolean byHand =
              error.refusal() == Refusal.Reason.HALTED
                  || error.refusal() == Refusal.Reason.RUN_STOPPED;
          return byHand ? GapPart.MANUAL_ACTIONS : GapPart.REFUSED_OR_LATE_ORDERS;
        }
      }
    }
    Origin origin =
        new Origin(data.run().id(), cycle.time(), order.origin().step(), order.origin().symbol());
    return data.history().placedBy(origin).map(GapAttribution::ofUnfilled).orElse(GapPart.REST);
  }

  /** Why an order of the run did not fill. A limit that the prices never reached is no refusal. */
  private static GapPart ofUnfilled(Order order) {
    return order.kind() == Order.Kind.MARKET || order.status() == Order.Status.REJECTED
        ? GapPart.REFUSED_OR_LATE_ORDERS
        : GapPart.REST;
  }

  /**
   * Whether the run was stopped at that time. No stop is stored, but a report counts as missed only
   * the due times since the latest start.
   */
  private boolean wasStopped(long time) {
    Map.Entry<Long, PastCycle> next = cycles.ceilingEntry(time);
    Run run = data.run();
    if (next == null) {
      return run.controls().running()
          ? time <= run.controls().updatedAt()
              && run.progress().time() == run.controls().updatedAt()
          : time >= run.controls().updatedAt();
    }
    PastCycle cycle = next.getValue();
    return time >= data.period().expiredBefore()
        && cycle.followsStop(requireNonNullElse(cycles.lowerKey(time), data.period().from()))
        && cycle.config().schedule().countBetween(time, cycle.time()) >= cycle.missed();
  }
}
