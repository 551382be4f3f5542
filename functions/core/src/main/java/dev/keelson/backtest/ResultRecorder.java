package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.account.Posting;
import dev.keelson.ledger.Order;
import dev.keelson.simulation.Simulation;
import dev.keelson.step.Failure;
import dev.keelson.strategy.CycleReport;
import dev.keelson.strategy.Evaluator;
import dev.keelson.text.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects a backtest's result while its simulation runs. */
final class ResultRecorder implements Simulation.Observer {
  /** How much of the run a result keeps, which says how much work can be left out. */
  enum Detail {
    /** The fills alone. Letting the orders go spares the garbage collector in a sweep. */
    FILLS,
    ORDERS,
    /** Also the exits at every close, so no cycle can be skipped. */
    EVERY_CLOSE
  }

  private final Scenario scenario;
  private final Detail detail;
  private final @Nullable Consumer<JsonNode> trace;
  private final long maxOrders;
  private final boolean scoresCalls;
  private final List<Order> orders = new ArrayList<>();
  private final FillLog fills;
  private final CycleCounts counts = new CycleCounts();

  ResultRecorder(
      Scenario scenario, Detail detail, @Nullable Consumer<JsonNode> trace, long maxOrders) {
    this.scenario = scenario;
    this.detail = detail;
    this.trace = trace;
    this.maxOrders = maxOrders;
    scoresCalls = !scenario.config().callSources().isEmpty();
    fills = new FillLog(scenario);
  }

  boolean allowsSkipping() {
    return detail != Detail.EVERY_CLOSE;
  }

  Performance result(Simulation simulation) {
    return counts.result(
        scenario,
        simulation.tallies(),
        simulation.portfolio(),
        Collections.unmodifiableList(orders),
        fills.byTrack());
  }

  @Override
  public void onPosting(Posting posting) {
    Order order = posting.order();
    if (order == null) {
      return;
    }
    // Orders are numbered from 1, without gaps.
    int index = (int) order.number() - 1;
    fills.add(order.symbol(), posting, index);
    if (index < orders.size()) {
      orders.set(index, order);
    } else if (detail != Detail.FILLS) {
      orders.add(index, order);
    }
  }

  @Override
  public void afterCycle(Simulation simulation, boolean warmingUp) {
    if (simulation.account().orderCount() > maxOrders) {
      throw new BadInput(
          "the backtest places more than "
              + maxOrders
              + " orders; use fewer candles, or the command line");
    }
    Evaluator evaluator = simulation.evaluator();
    long time = evaluator.time();
    counts.cycle(time, warmingUp);
    afterPoll(simulation, time);
    List<Failure> failures = evaluator.failures();
    for (int i = 0; i < failures.size(); i++) {
      Failure failure = failures.get(i);
      if (failure.stage() != Failure.Stage.TOOL) {
        counts.failure(
            time, CycleReport.OutcomeFailure.of(failure), simulation.universe().namesSymbols());
      }
    }
    if (scoresCalls && simulation.heardMessages()) {
      counts.calls(evaluator.report());
    }
    if (trace != null) {
      trace.accept(evaluator.report().toJson());
    }
  }

  @Override
  public void afterPoll(Simulation simulation, long time) {
    if (detail == Detail.EVERY_CLOSE) {
      simulation
          .account()
          .subaccounts()
          .forEach(subaccount -> counts.exits(time, subaccount.state()));
    }
  }

  @Override
  public void onSkipped(int cycles) {
    counts.skipped(cycles);
  }
}
