package dev.keelson.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.call.Instruction;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.step.Failure;
import dev.keelson.step.Memory;
import dev.keelson.step.Outcome;
import dev.keelson.step.StepReport;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Checkpoint;
import dev.keelson.strategy.StrategyReport;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A cycle's saved decision, as it is stored in the run's item.
 *
 * @param finished the reports of the turns that have ended
 * @param acting the index of the turn whose outcomes are running
 * @param tools the reports behind that turn's decision
 */
record StoredCheckpoint(
    long time,
    Cause cause,
    List<JsonNode> finished,
    int acting,
    StoredDecision decision,
    JsonNode tools,
    Map<String, Outcome.Result> results,
    Map<String, JsonNode> intents,
    List<Failure> failures,
    Set<String> deferred,
    Memory memory,
    Bookmarks bookmarks) {
  record StoredDecision(long at, boolean stop, @Nullable Instruction instruction) {}

  static StoredCheckpoint of(Checkpoint checkpoint) {
    Checkpoint.ActingTurn acting = checkpoint.acting();
    return new StoredCheckpoint(
        checkpoint.time(),
        checkpoint.cause(),
        checkpoint.finished().stream().<JsonNode>map(report -> report.toJson(true, true)).toList(),
        acting.index(),
        new StoredDecision(acting.decidedAt(), acting.stopLoss(), acting.instruction()),
        StepReport.toJson(acting.tools(), true),
        checkpoint.results(),
        checkpoint.intents(),
        checkpoint.failures(),
        checkpoint.deferred(),
        checkpoint.memory(),
        checkpoint.bookmarks());
  }

  /** The checkpoint. A report that names no symbol is about the given one. */
  Checkpoint toCheckpoint(Symbol unnamed) {
    return new Checkpoint(
        time,
        cause,
        finished.stream().map(report -> StrategyReport.fromJson(report, unnamed)).toList(),
        new Checkpoint.ActingTurn(
            acting,
            decision.at(),
            decision.stop(),
            decision.instruction(),
            StepReport.listFromJson(tools)),
        results,
        intents,
        failures,
        deferred,
        memory,
        bookmarks);
  }
}
