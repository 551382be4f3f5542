package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.Internal;
import dev.keelson.account.AccountState;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.LedgerViews;
import dev.keelson.ledger.Order;
import dev.keelson.step.StepReport;
import dev.keelson.step.Tally;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.CycleReport;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.universe.Portfolio;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds up a run's reports to the result that a backtest collects as it goes. */
public final class ReportTotals {
  private final Config config;
  private final Map<String, Tally> tallies = new HashMap<>();
  private final CycleCounts counts = new CycleCounts();

  public ReportTotals(Config config) {
    this.config = config;
  }

  /** Adds a report from a trace. */
  public void add(JsonNode report) {
    add(CycleReport.fromJson(report, Order.UNNAMED));
  }

  @Internal
  public void add(CycleReport report) {
    counts.cycle(report.time(), report.isWarmingUp());
    report
        .failures()
        .forEach(failure -> counts.failure(report.time(), failure, report.namesSymbols()));
    counts.calls(report);
    for (StrategyReport strategy : report.strategies()) {
      if (!strategy.symbol().isAny()) {
        count(strategy.tools(), config.pathPrefix(strategy.name()) + StepReport.TOOLS);
      }
    }
  }

  /** Notes where the exits stand. It is called after each tick, since reports do not show them. */
  @Internal
  public void noteExits(long time, AccountState account) {
    account.symbols().forEach(state -> counts.exits(time, state));
  }

  /** The result of the run that ended with that portfolio and those orders. */
  @Internal
  public Performance result(Scenario scenario, Portfolio portfolio, List<Order> orders) {
    return counts.result(scenario, tallies, portfolio, orders, FillLog.replayed(scenario, orders));
  }

  /**
   * Notes where the exits stand.
   *
   * @deprecated as {@link Ledger} is
   */
  @Deprecated
  public void noteExits(long time, Ledger ledger) {
    noteExits(time, LedgerViews.portfolio(ledger).account());
  }

  /**
   * The result of the run that ended with that ledger and those orders.
   *
   * @deprecated as {@link Ledger} is
   */
  @Deprecated
  public Performance with(Scenario scenario, Ledger ledger, List<Order> orders) {
    return result(
        scenario, LedgerViews.portfolio(ledger, scenario.budget(), scenario.symbol()), orders);
  }

  private void count(List<StepReport> tools, String listPath) {
    for (int i = 0; i < tools.size(); i++) {
      StepReport tool = tools.get(i);
      String path = listPath + "[" + i + "]";
      tallies.computeIfAbsent(path, key -> new Tally()).add(tool);
      count(tool.children(), path + "." + tool.childrenField());
    }
  }
}
