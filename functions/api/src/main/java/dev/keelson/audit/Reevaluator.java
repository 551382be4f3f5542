package dev.keelson.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.account.SymbolState;
import dev.keelson.message.Bookmarks;
import dev.keelson.strategy.CallUniverse;
import dev.keelson.strategy.StateMigration;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates a run's cycles again, each from the account and the memory that the run itself had. */
final class Reevaluator {
  private final AuditData data;
  private final RebuiltMemory memory = new RebuiltMemory();
  private final List<Difference> differences = new ArrayList<>();

  /** In how many cycles something had to be taken from the report, by what it was. */
  private final Map<Unrepeatable, Integer> fromReports = new EnumMap<>(Unrepeatable.class);

  /** What may be wrong in the state from which the current cycle is evaluated. */
  private final Set<Unrepeatable> doubts = EnumSet.noneOf(Unrepeatable.class);

  private final Reevaluation.Start opening;

  /** The account's states after the latest evaluation. */
  private List<SymbolState> evaluated = List.of();

  private Bookmarks bookmarks;
  private @Nullable PastCycle previous;
  private int cycles;

  Reevaluator(AuditData data) {
    this.data = data;
    AuditPeriod period = data.period();
    long first = period.leadIn().stream().mapToLong(PastCycle::time).min().orElse(period.from());
    bookmarks =
        data.messages()
            .readUpTo(period.fromStart() ? data.run().settings().createdAt() - 1 : first);
    if (!period.fromStart()) {
      memory.doubtTimers();
    }
    period.leadIn().stream().filter(PastCycle::finished).forEach(cycle -> evaluate(cycle, false));
    opening =
        new Reevaluation.Start(
            data.portfolio(period.from() + 1, evaluated), memory.memory(), bookmarks, Map.of(), 1);
    period.cycles().stream().filter(PastCycle::finished).forEach(cycle -> evaluate(cycle, true));
  }

  /** What the run had when the period began. */
  Reevaluation.Start opening() {
    return opening;
  }

  void addTo(ObjectNode reply) {
    reply
        .put("cycles", cycles)
        .putArray("different")
        .addAll(differences.stream().map(Difference::toJson).toList());
    ArrayNode sources = reply.putArray("from_reports");
    fromReports.forEach(
        (what, count) ->
            sources
                .addObject()
                .put("what", what.code())
                .put("cycles", count)
                .put("message", what.explanation()));
  }

  /**
   * Evaluates one cycle. A cycle before the period only rebuilds the memory, and is not compared.
   */
  private void evaluate(PastCycle cycle, boolean compares) {
    Portfolio known = data.portfolio(cycle.time(), evaluated);
    followChanges(cycle, known.universe());
    // The run chose its members before it learnt that an exit had just left one flat. So each
    // member that had a turn is kept, as a member with a deferred turn would be.
    CallUniverse.Before before =
        new CallUniverse.Before(
            known, bookmarks, cycle.turns(known.universe()), () -> memory.memory().timers());
    CallUniverse selected =
        CallUniverse.select(
            cycle.time(), cycle.config(), before, data.messages(), data.at(cycle.time()));
    Universe universe = selected.portfolio().universe();
    bookmarks = selected.bookmarks();
    Set<Unrepeatable> taken = EnumSet.noneOf(Unrepeatable.class);
    cycle.forEachStep(
        universe,
        (member, step) -> {
          if (memory.confirm(member, step, cycle.time())) {
            taken.add(Unrepeatable.MEMORY);
          }
        });
    Reevaluation.Start start =
        new Reevaluation.Start(
            selected.portfolio(), memory.memory(), bookmarks, selected.rejected(), 1);
    Reevaluation again = Reevaluation.of(data, cycle, start);
    if (compares) {
      ReportComparison comparison = new ReportComparison(data, cycle, start, again, doubts);
      cycles++;
      comparison.difference().ifPresent(differences::add);
      taken.addAll(comparison.taken());
      taken.forEach(what -> fromReports.merge(what, 1, Integer::sum));
    }
    remember(cycle, universe, again);
  }

  /**
   * Follows what happened since the previous cycle: a new config, a restart, or expired reports.
   */
  private void followChanges(PastCycle cycle, Universe universe) {
    PastCycle before = previous;
    long since = before == null ? data.period().from() : before.time();
    boolean reconfigured = before != null && !before.paths().equals(cycle.paths());
    if (before != null && reconfigured) {
      memory.migrate(new StateMigration(before.config(), universe, cycle.config(), universe));
      bookmarks = data.messages().readUpTo(since);
    }
    boolean restarted =
        data.run().progress().bookmarks().gaps().values().stream()
            .flatMap(List::stream)
            .anyMatch(
                gap ->
                    gap.endedAt() > Math.max(since, data.run().settings().createdAt())
                        && gap.endedAt() <= cycle.time());
    boolean wasStopped = cycle.followsStop(since);
    if (wasStopped && since < data.period().expiredBefore()) {
      memory.doubtTimers();
    }
    doubts.clear();
    if (reconfigured || restarted || wasStopped || (before == null && !data.period().fromStart())) {
      doubts.add(Unrepeatable.RESTART);
    }
    if (cycle.paths().keepsContext()
        && (!data.period().fromStart() || since < data.period().expiredBefore())) {
      doubts.add(Unrepeatable.MEMORY);
    }
    previous = cycle;
  }

  private void remember(PastCycle cycle, Universe universe, Reevaluation again) {
    evaluated = again.symbols();
    memory.keepTimers(again.memory());
    cycle.forEachStep(
        universe,
        (member, step) -> {
          String name = cycle.paths().contextName(step);
          if (name != null) {
            memory.keep(member.key(name), step, again.memory());
          }
        });
    List<StrategyReport> stored = cycle.strategies();
    if (stored.size() != again.strategies().size()
        || stored.stream().anyMatch(each -> !each.tools().equals(again.toolsOf(each)))) {
      memory.doubtTimers();
    }
    // A strategy that could not run has left its messages unread.
    if (stored.isEmpty() || stored.stream().anyMatch(each -> each.error() == null)) {
      bookmarks = again.bookmarks();
    }
  }
}
