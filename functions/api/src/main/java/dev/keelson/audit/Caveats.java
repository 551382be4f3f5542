package dev.keelson.audit;

import static java.util.Objects.requireNonNull;

import dev.keelson.history.Transaction;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Strategy;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.text.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The warnings that tell a reader how far an audit can be trusted. */
final class Caveats {
  private Caveats() {}

  static List<String> of(
      AuditData data, long askedFrom, List<Transaction> transactions, ProfitGap gap) {
    AuditPeriod period = data.period();
    List<String> notes = new ArrayList<>();
    if (period.from() < period.expiredBefore()) {
      notes.add(
          "The reports from before %s have expired, except those of cycles that acted. Cycles that were missed then count as the rest."
              .formatted(Times.format(period.expiredBefore())));
    }
    if (period.from() > askedFrom) {
      notes.add(
          "No candles can be had from before %s, so the audit begins then."
              .formatted(Times.format(period.from() + 1)));
    }
    if (!data.history().agreesWith(data.run().account())) {
      notes.add(
          "The run's stored orders and adjustments do not add up to its books. Its profit here is that of its orders.");
    }
    if (!data.run().universe().followsCalls() && symbolsChanged(data)) {
      notes.add("The run's symbols have changed. The backtest trades those of today throughout.");
    }
    if (period.cycles().stream().anyMatch(cycle -> cycle.paths().asksServer(""))) {
      notes.add(
          "The backtest has a custom tool's answer only where the run asked for it. Elsewhere that tool fails.");
    }
    if (transactions.stream()
        .map(Transaction::order)
        .anyMatch(order -> order != null && !order.fill().otherFees().isEmpty())) {
      notes.add(
          "Some fees were paid in a third asset. They are in neither the profit nor the suggested fee.");
    }
    if (gap.restingOrdersDiffer() && data.interval() != Interval.M1) {
      notes.add(
          "Some limits or stops filled at another time in the backtest, or in only one of the two. It sees candles of %s, and the run follows its orders each minute. That counts as the rest."
              .formatted(data.interval().spelling()));
    }
    return notes;
  }

  private static boolean symbolsChanged(AuditData data) {
    Set<Symbol> today = Set.copyOf(data.run().universe().symbols());
    return data.period().cycles().stream()
        .filter(cycle -> cycle.cause() == Cause.SCHEDULE && !cycle.strategies().isEmpty())
        .anyMatch(
            cycle -> {
              String first = cycle.strategies().get(0).name();
              Strategy strategy = requireNonNull(cycle.config().strategies().get(first));
              Set<Symbol> then =
                  cycle.strategies().stream()
                      .filter(each -> each.name().equals(first))
                      .map(StrategyReport::symbol)
                      .collect(Collectors.toSet());
              return !then.equals(
                  today.stream().filter(strategy::trades).collect(Collectors.toSet()));
            });
  }
}
