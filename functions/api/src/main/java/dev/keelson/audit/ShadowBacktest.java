package dev.keelson.audit;

import static java.math.BigDecimal.ZERO;

import dev.keelson.account.AccountState;
import dev.keelson.account.EquityMarks;
import dev.keelson.account.Posting;
import dev.keelson.history.Transaction;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.market.Grid;
import dev.keelson.run.Run;
import dev.keelson.simulation.Simulation;
import dev.keelson.simulation.SimulationContext;
import dev.keelson.text.BadInput;
import dev.keelson.universe.Portfolio;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Backtests the audited period. Unlike a backtest that a person starts, it begins with the run's
 * own account and memory, and changes to each version of the config when the run did.
 */
final class ShadowBacktest implements Simulation.Observer {
  private static final int MAX_ORDERS = 20_000;

  private final long firstOrderNumber;
  private final List<Transaction> transactions = new ArrayList<>();

  private ShadowBacktest(long firstOrderNumber) {
    this.firstOrderNumber = firstOrderNumber;
  }

  /**
   * Returns what the backtest traded, in the order of time. Without any report it runs today's
   * config.
   */
  static List<Transaction> run(AuditData data, ConfigPaths today, Reevaluation.Start opening) {
    AuditPeriod period = data.period();
    List<PastCycle> before = period.leadIn().stream().filter(PastCycle::finished).toList();
    List<PastCycle> cycles = period.cycles().stream().filter(PastCycle::finished).toList();
    ConfigPaths first =
        before.isEmpty()
            ? cycles.stream().map(PastCycle::paths).findFirst().orElse(today)
            : before.get(before.size() - 1).paths();
    Run run = data.run();
    SimulationContext context =
        new SimulationContext(
            run.id(),
            run.controls().name(),
            run.controls().limits(),
            data,
            Grid.of(data.interval(), data.interval().millis()),
            data.messages(),
            data.answers(),
            ColumnStore.UNSHARED,
            false);
    ShadowBacktest observer = new ShadowBacktest(run.account().orderCount());
    Portfolio portfolio = valued(opening.portfolio(), data);
    new Simulation(
            context,
            new Simulation.Opening(
                period.from(), first.config(), portfolio, opening.memory(), opening.bookmarks()),
            observer)
        .run(configChanges(first, cycles, period.from()), period.to());
    return observer.transactions.stream()
        .sorted(Comparator.comparingLong(Transaction::time))
        .toList();
  }

  @Override
  public void onPosting(Posting posting) {
    Transaction.of(posting).ifPresent(transactions::add);
  }

  @Override
  public void afterCycle(Simulation simulation, boolean warmingUp) {
    if (simulation.account().orderCount() - firstOrderNumber > MAX_ORDERS) {
      throw new BadInput(
          "the backtest places more than 20,000 orders in that time; give a shorter range with from and to");
    }
  }

  /**
   * Lists the run's changes of config. Each is dated at the last cycle of the version before it.
   */
  private static List<Simulation.ConfigChange> configChanges(
      ConfigPaths first, List<PastCycle> cycles, long from) {
    List<Simulation.ConfigChange> changes = new ArrayList<>();
    ConfigPaths current = first;
    long latest = from;
    for (PastCycle cycle : cycles) {
      if (!cycle.paths().equals(current)) {
        current = cycle.paths();
        changes.add(new Simulation.ConfigChange(latest, current.config()));
      }
      latest = cycle.time();
    }
    return changes;
  }

  /**
   * The portfolio at the period's first prices. Limits count from then, and orders from the run's
   * last.
   */
  private static Portfolio valued(Portfolio portfolio, AuditData data) {
    long from = data.period().from();
    AccountState account =
        portfolio
            .account()
            .mapSymbols(
                state ->
                    state
                        .withPrices(data.market(state.symbol()).price(from), ZERO)
                        .withPolledUntil(from));
    return portfolio.with(
        new AccountState(
            account.cash(),
            data.run().account().orderCount(),
            account.closedPnl(),
            account.adjustments(),
            EquityMarks.startingWith(account.equity()),
            account.symbols(),
            Map.of()));
  }
}
