package dev.keelson.health;

import dev.keelson.account.SymbolState;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Refusal;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.step.Failure;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import dev.keelson.universe.Member;
import dev.keelson.universe.Portfolio;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Updates the problems that cycles leave behind. Those of a strategy's tools, or of its outcomes,
 * stand until these run again, so strategies with different schedules do not take turns at raising
 * and clearing an alert. The problem of a stop also ends with its position.
 */
public final class CycleProblems {
  private static final int MAX_LENGTH = 300;
  private static final String CLOCK = "clock";

  /** A bound for the run's item, since each of many symbols may have the same problems. */
  private static final int MAX_PROBLEMS = 300;

  private final List<Problem> problems;
  private final Portfolio portfolio;

  /** Starts from the problems before a cycle, and the portfolio as the cycle left it. */
  public CycleProblems(List<Problem> before, Portfolio portfolio) {
    this.portfolio = portfolio;
    problems = new ArrayList<>(before);
    problems.removeIf(problem -> problem.kind() == Problem.Kind.CYCLE);
  }

  /**
   * Ends the problems of a strategy that has run again: its tools', and if it acted its outcomes'.
   */
  public void ran(StrategyReport report) {
    problems.removeIf(
        problem ->
            problem.subject().equals(report.name())
                && report.symbol().equals(problem.symbol())
                && (report.permit() || problem.kind() == Problem.Kind.TOOL));
  }

  /**
   * Adds a step's failure. An order that the run's own rules refuse is no problem, unless it is a
   * stop.
   */
  public void add(Failure failure) {
    Refusal.Reason refusal = failure.refusal();
    boolean repeats =
        refusal == Refusal.Reason.ORDER_PENDING || refusal == Refusal.Reason.ORDER_UNKNOWN;
    if (failure.stage() == Failure.Stage.STOP && !repeats) {
      add(
          Problem.Kind.STOP,
          failure.symbol(),
          failure.strategy(),
          "the stop was refused: " + failure.message());
    } else if (refusal == null) {
      Problem.Kind kind =
          failure.stage() == Failure.Stage.TOOL ? Problem.Kind.TOOL : Problem.Kind.OUTCOME;
      add(kind, failure.symbol(), failure.strategy(), failure.message());
    } else if (!refusal.isRoutine()) {
      add(Problem.Kind.ORDER, failure.symbol(), failure.strategy(), failure.message());
    }
  }

  /** Adds an order if it was rejected, which may be long after its step ended. */
  public void add(Order order) {
    if (order.status() == Order.Status.REJECTED && !order.isExit()) {
      boolean stop = order.isProtective();
      add(
          stop ? Problem.Kind.STOP : Problem.Kind.ORDER,
          order.symbol(),
          order.purpose().reason(),
          (stop ? "the stop was refused: " : "") + Refusal.of(order).text());
    }
  }

  /** Adds the outage of a symbol's market. */
  public void add(Symbol symbol, Unavailable outage) {
    String text = prefix(symbol, ": ") + Excerpts.of(outage.reason(), MAX_LENGTH);
    problems.add(new Problem(Problem.Kind.CYCLE, "", text, symbol));
  }

  /** Adds that the run's schedule waits until the clock has reached the run's own time. */
  public void addClockWasAhead(long runTime) {
    String text =
        "the clock was ahead, so scheduled cycles wait until %s; exits, signals and closing go on"
            .formatted(Times.format(Times.floor(runTime, Times.MINUTE)));
    problems.add(new Problem(Problem.Kind.CYCLE, CLOCK, text));
  }

  /** The problems that stand after the cycle. Those of a symbol end when it leaves the run. */
  public List<Problem> standing() {
    List<Problem> standing = problems.stream().filter(this::stands).toList();
    return standing.size() <= MAX_PROBLEMS
        ? standing
        : standing.stream()
            .sorted(Comparator.comparing(Problem::kind))
            .limit(MAX_PROBLEMS)
            .toList();
  }

  private boolean stands(Problem problem) {
    if (problem.kind() == Problem.Kind.CYCLE && problem.subject().equals(CLOCK)) {
      return true;
    }
    Member member =
        Optional.ofNullable(problem.symbol()).flatMap(portfolio.universe()::find).orElse(null);
    if (member == null) {
      return false;
    }
    Optional<SymbolState> state = portfolio.account().find(member.symbol());
    return problem.kind() == Problem.Kind.STOP
        ? state.filter(own -> own.position().isOpen()).isPresent()
        : !(member.removed() && state.orElseThrow().isFlat());
  }

  private void add(Problem.Kind kind, Symbol symbol, String strategy, String message) {
    String text = prefix(symbol, ", ") + strategy + ": " + Excerpts.of(message, MAX_LENGTH);
    Problem problem = new Problem(kind, strategy, text, symbol);
    if (problems.stream().noneMatch(problem::continues)) {
      problems.add(problem);
    }
  }

  private String prefix(Symbol symbol, String separator) {
    return portfolio.universe().namesSymbols() ? symbol + separator : "";
  }
}
