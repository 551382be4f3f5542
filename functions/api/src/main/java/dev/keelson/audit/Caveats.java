package dev.keelson.audit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Strategy;
import dev.keelson.text.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a reader has to know before trusting an audit. */
final class Caveats {
  private Caveats() {}

  static List<String> of(Past past, long askedFrom, List<Move> moves, Gap gap) {
    Stretch stretch = past.stretch();
    List<String> notes = new ArrayList<>();
    if (stretch.from() < stretch.expiredBefore()) {
      notes.add(
          "The reports from before %s have expired, except those of cycles that acted. Cycles that were missed then count as the rest."
              .formatted(Times.format(stretch.expiredBefore())));
    }
    if (stretch.from() > askedFrom) {
      notes.add(
          "No candles can be had from before %s, so the audit begins then."
              .formatted(Times.format(stretch.from() + 1)));
    }
    if (!past.books().agreeWithRun()) {
      notes.add(
          "The run's stored orders and adjustments do not add up to its books. Its profit here is that of its orders.");
    }
    if (!past.run().progress().ledger().takesGuests() && symbolsChanged(past)) {
      notes.add("The run's symbols have changed. The backtest trades those of today throughout.");
    }
    if (stretch.cycles().stream().anyMatch(cycle -> cycle.layout().asksServer(""))) {
      notes.add(
          "The backtest has a custom tool's answer only where the run asked for it. Elsewhere that tool fails.");
    }
    if (moves.stream()
        .map(Move::order)
        .anyMatch(order -> order != null && !order.fill().otherFees().isEmpty())) {
      notes.add(
          "Some fees were paid in a third asset. They are in neither the profit nor the suggested fee.");
    }
    if (gap.restingOrdersDiffer() && past.interval() != Interval.M1) {
      notes.add(
          "Some limits or stops filled at another time in the backtest, or in only one of the two. It sees candles of %s, and the run follows its orders each minute. That counts as the rest."
              .formatted(past.interval().spelling()));
    }
    return notes;
  }

  private static boolean symbolsChanged(Past past) {
    Set<Symbol> today = Set.copyOf(past.run().progress().ledger().symbols());
    return past.stretch().cycles().stream()
        .filter(cycle -> cycle.cause() == Cause.SCHEDULE && !cycle.strategies().isEmpty())
        .anyMatch(
            cycle -> {
              JsonNode first = cycle.strategies().get(0).path("name");
              Strategy strategy = requireNonNull(cycle.config().strategies().get(first.asText()));
              Set<Symbol> then =
                  cycle.strategies().stream()
                      .filter(each -> each.path("name").equals(first))
                      .map(each -> PastCycle.symbolOf(each, past.run()))
                      .collect(Collectors.toSet());
              return !then.equals(
                  today.stream().filter(strategy::trades).collect(Collectors.toSet()));
            });
  }
}
