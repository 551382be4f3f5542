package dev.keelson.engine;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.execution.ExecutionEngine;
import dev.keelson.execution.OrderManager;
import dev.keelson.health.CycleProblems;
import dev.keelson.health.Problem;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Refusal;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.run.Attempt;
import dev.keelson.run.Claim;
import dev.keelson.run.Progress;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.step.RunContext;
import dev.keelson.step.StepError;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Checkpoint;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.CycleReport;
import dev.keelson.strategy.Evaluator;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import dev.keelson.universe.Portfolio;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a claimed cycle through the rest of the protocol: decide, act, commit. */
@Singleton
final class CycleRunner {
  /** What is kept of the function's time for the last writes, whatever the steps wait for. */
  private static final long COMMIT_RESERVE = 10_000;

  /** How long a stopped run tries to put its stops back. */
  private static final long RESTORE_LIMIT = Times.HOUR;

  private static final int MAX_REASON_LENGTH = 500;

  private final RunRecords records;
  private final RunConnector connector;
  private final ProblemAlerts problemAlerts;
  private final Alerts alerts;
  private final Clock clock;

  CycleRunner(
      RunRecords records,
      RunConnector connector,
      ProblemAlerts problemAlerts,
      Alerts alerts,
      Clock clock) {
    this.records = records;
    this.connector = connector;
    this.problemAlerts = problemAlerts;
    this.alerts = alerts;
    this.clock = clock;
  }

  static String reason(Throwable failure) {
    return Excerpts.of(
        requireNonNullElse(failure.getMessage(), failure.toString()), MAX_REASON_LENGTH);
  }

  /**
   * Runs and commits the cycle, and returns false if another worker took the run over meanwhile.
   *
   * @param earlier the attempt that this one follows, if that did not commit
   */
  boolean complete(Claim claim, @Nullable Attempt earlier, Config config, long functionEnds) {
    List<Problem> problemsBefore = problemsAlreadyTold(claim.run(), earlier);
    FillAlert fills = new FillAlert();
    try {
      if (earlier != null
          && earlier.cause() != Cause.ORDER
          && earlier.time() != claim.attempt().time()) {
        reportAbandoned(claim, earlier);
      }
      Checkpoint saved = claim.attempt().checkpoint();
      if (saved != null && mustAbort(claim.run())) {
        abort(claim, saved, config);
        return true;
      }
      RunContext run =
          connector.connect(
              claim, config, Duration.ofMillis(functionEnds - COMMIT_RESERVE - clock.millis()));
      run.engine().account().subscribe(fills);
      Evaluator.Saver saver =
          checkpoint -> {
            claim.save(checkpoint, run.engine());
            fills.stored();
          };
      if (claim.run().controls().closing()) {
        close(claim, run, saver);
      } else if (saved == null && claim.run().isRestoringExits()) {
        restoreExits(claim, run, saver);
      } else {
        commit(claim, config, decideAndAct(claim, config, run, saver), run);
      }
      fills.stored();
      return true;
    } catch (Claim.Lost lost) {
      return false;
    } catch (RuntimeException failure) {
      release(claim, failure);
      throw failure;
    } finally {
      problemAlerts.noteChange(problemsBefore, claim.run());
      if (claim.run().controls().alertFills()) {
        fills.text(claim.run().controls().name()).ifPresent(news -> alerts.send(claim.run(), news));
      }
    }
  }

  /**
   * The problems that people have heard of. A worker that died told nobody of its orders in doubt.
   */
  private static List<Problem> problemsAlreadyTold(Run run, @Nullable Attempt earlier) {
    return earlier != null && run.error() == null
        ? run.problems().stream()
            .filter(
                problem ->
                    run.progress().unsaved().stream()
                        .noneMatch(order -> order.id().equals(problem.subject())))
            .toList()
        : run.problems();
  }

  private Evaluator decideAndAct(
      Claim claim, Config config, RunContext run, Evaluator.Saver saver) {
    Progress progress = claim.run().progress();
    Checkpoint checkpoint = claim.attempt().checkpoint();
    if (checkpoint != null) {
      return Evaluator.resume(config, run, progress.time(), checkpoint, saver);
    }
    Evaluator evaluator = new Evaluator(config, run, records.memory(claim.run()), progress.time());
    evaluator.defer(progress.deferred());
    evaluator.run(claim.attempt().time(), claim.attempt().cause(), saver);
    return evaluator;
  }

  private void commit(Claim claim, Config config, Evaluator evaluator, RunContext run) {
    CycleReport report = evaluator.report();
    Map<Symbol, Unavailable> outages = evaluator.outages();
    List<Order> changed = run.engine().changedOrders();
    // A cycle that got nothing done keeps its time, and is tried again as a whole. The progress of
    // exits must not be lost that way.
    if (outages.size() == run.universe().readers().size()
        && report.strategies().size() == evaluator.deferred().size()
        && changed.isEmpty()
        && run.engine().account().subaccounts().stream()
            .allMatch(each -> each.state().protection() == null)) {
      throw outages.values().iterator().next();
    }
    Portfolio portfolio = saveOrders(claim, run);
    CycleProblems problems = new CycleProblems(claim.run().progress().problems(), portfolio);
    report.strategies().forEach(problems::ran);
    evaluator.failures().forEach(problems::add);
    changed.forEach(problems::add);
    outages.forEach(problems::add);
    if (claim.run().isAheadOf(clock.millis())) {
      problems.addClockWasAhead(claim.attempt().time());
    }

    long time = claim.attempt().time();
    long nextDue = config.schedule().next(time);
    Progress.Builder progress = claim.run().progress().toBuilder();
    boolean onlyPolled = claim.attempt().cause() == Cause.ORDER && report.strategies().isEmpty();
    if (!onlyPolled) {
      saveReport(claim, report);
      progress.lastCycle(time).memory(records.stageMemory(claim, evaluator.memory(), nextDue));
    }
    claim.commit(
        progress
            .time(time, nextDue)
            .portfolio(portfolio.withoutFlatRemoved(), List.of())
            .bookmarks(run.inbox().bookmarks())
            .deferred(evaluator.deferred())
            .problems(problems.standing())
            .build());
  }

  /** Closes what can be closed now. The run goes on closing until nothing is left. */
  private void close(Claim claim, RunContext run, Evaluator.Saver saver) {
    long time = claim.attempt().time();
    ExecutionEngine engine = run.engine();
    engine.begin(time, () -> saver.save(null));
    engine.closeAll(new OrderSource.Manual());
    Portfolio portfolio = saveOrders(claim, run);
    CycleProblems problems = new CycleProblems(List.of(), portfolio);
    engine.changedOrders().forEach(problems::add);
    boolean ends = engine.hasNothingToClose();
    for (OrderManager manager : engine.managers()) {
      if (!ends && manager.outage() != null) {
        problems.add(manager.account().member().symbol(), manager.outage());
      }
    }
    Progress before = claim.run().progress();
    Progress after =
        before.toBuilder()
            .time(time, before.nextDue())
            .portfolio(portfolio.withoutFlatRemoved(), List.of())
            .deferred(Set.of())
            .problems(problems.standing())
            .build();
    if (ends) {
      claim.commitClosed(after);
    } else {
      claim.commit(after);
    }
  }

  /**
   * Puts back the resting exits that a close had cancelled. While a stop is not back, the run has a
   * problem, and tries again each minute.
   */
  private void restoreExits(Claim claim, RunContext run, Evaluator.Saver saver) {
    long time = claim.attempt().time();
    run.engine().begin(time, () -> saver.save(null));
    run.engine().restoreExits();
    Portfolio portfolio = saveOrders(claim, run);
    Progress before = claim.run().progress();
    Progress after =
        before.toBuilder()
            .time(time, before.nextDue())
            .portfolio(portfolio, List.of())
            .problems(List.of())
            .build();
    boolean restored =
        portfolio.account().symbols().stream()
            .allMatch(state -> state.exitPlan().stop() == null || state.hasRestingStop());
    if (restored || time - claim.run().controls().updatedAt() >= RESTORE_LIMIT) {
      claim.commitRestored(after);
    } else {
      claim.commit(after);
    }
  }

  /**
   * A stopped run tries once to finish its saved decision, so that one which cannot is free to be
   * mended.
   */
  private static boolean mustAbort(Run run) {
    return !run.controls().running() && (run.controls().closing() || run.error() != null);
  }

  /**
   * Commits a saved decision as it stands, without asking the exchange, which may be what is wrong.
   * The cycle still counts. If its messages were read again, its orders would be repeated.
   */
  private void abort(Claim claim, Checkpoint checkpoint, Config config) {
    Progress before = claim.run().progress();
    long time = checkpoint.time();
    long nextDue = config.schedule().next(time);
    StepError why =
        StepError.refused(Refusal.Reason.RUN_STOPPED, "given up, because the run was stopped");
    before.unsaved().forEach(order -> records.saveOrder(claim, order));
    saveReport(claim, checkpoint.abortedReport(config, claim.run().universe(), why));
    claim.commit(
        before.toBuilder()
            .time(time, nextDue)
            .lastCycle(time)
            .portfolio(before.portfolio(), List.of())
            .bookmarks(checkpoint.bookmarks())
            .memory(records.stageMemory(claim, checkpoint.memory(), nextDue))
            .deferred(checkpoint.deferred())
            .build());
  }

  /** Writes each changed order to its own item, and returns the portfolio at the last prices. */
  private Portfolio saveOrders(Claim claim, RunContext run) {
    run.engine().noteLastPrices();
    run.engine().changedOrders().forEach(order -> records.saveOrder(claim, order));
    return new Portfolio(run.universe(), run.engine().account().snapshot());
  }

  private void saveReport(Claim claim, CycleReport report) {
    records.saveReport(claim, report.withConfigVersion(claim.run().controls().config().version()));
  }

  /**
   * Overwrites any report that an abandoned attempt left, which must not stand as if it had
   * counted.
   */
  private void reportAbandoned(Claim claim, Attempt abandoned) {
    String why = requireNonNullElse(claim.run().error(), "its worker stopped");
    records.saveReport(
        claim,
        CycleReport.abandoned(
            abandoned.time(), "not finished before the next cycle was due: " + why));
  }

  private void release(Claim claim, RuntimeException failure) {
    try {
      claim.release(reason(failure), clock.millis());
    } catch (RuntimeException alsoFailed) {
      // The claim then lapses at its deadline.
      failure.addSuppressed(alsoFailed);
    }
  }
}
