package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.call.Instruction;
import dev.keelson.message.Bookmarks;
import dev.keelson.step.Failure;
import dev.keelson.step.Memory;
import dev.keelson.step.Outcome;
import dev.keelson.step.StepError;
import dev.keelson.step.StepReport;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A cycle that has decided to act, with all that another worker needs to finish it. The orders that
 * it has placed are in the run's account, so giving a checkpoint up loses none.
 *
 * @param finished the reports of the turns that have ended
 * @param acting the turn whose outcomes are running
 * @param results of that turn's outcomes that have ended, by path
 * @param intents what an outcome was about to send, by path
 * @param deferred the keys of the turns that have been put off so far
 */
public record Checkpoint(
    long time,
    Cause cause,
    List<StrategyReport> finished,
    ActingTurn acting,
    Map<String, Outcome.Result> results,
    Map<String, JsonNode> intents,
    List<Failure> failures,
    Set<String> deferred,
    Memory memory,
    Bookmarks bookmarks) {
  /**
   * A turn's decision to act.
   *
   * @param index its place among {@link Config#turns(Universe)}
   * @param stopLoss whether a {@code stop-loss} tool permitted
   * @param instruction what a {@code call-matcher} found
   * @param tools the reports behind the decision
   */
  public record ActingTurn(
      int index,
      long decidedAt,
      boolean stopLoss,
      @Nullable Instruction instruction,
      List<StepReport> tools) {}

  /** The report of this cycle if it ends here. The outcomes that have not run get that error. */
  public CycleReport abortedReport(Config config, Universe universe, StepError why) {
    StrategyTurn turn = config.turns(universe).get(acting.index());
    String prefix = config.pathPrefix(turn.name());
    List<StepReport> outcomes = new ArrayList<>();
    for (JsonNode written : config.sourceOf(turn.name()).path("outcomes")) {
      Outcome.Result ended = results.get(prefix + "outcomes[" + outcomes.size() + "]");
      outcomes.add(
          ended != null
              ? StepReport.fromJson(ended.report())
              : StepReport.failed(written.path("type").asText(), why));
    }
    List<StrategyReport> strategies = new ArrayList<>(finished);
    strategies.add(
        new StrategyReport(
            turn.name(), turn.member().symbol(), true, null, acting.tools(), outcomes));
    return CycleReport.of(time, Cause.SCHEDULE, 0, strategies, List.of(), universe.namesSymbols());
  }
}
