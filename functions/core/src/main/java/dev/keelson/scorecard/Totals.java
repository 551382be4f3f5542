package dev.keelson.scorecard;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.scorecard.ScoredCall.Result;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The counts and the total profit of a list of scored calls. */
public record Totals(List<ScoredCall> calls) {
  /**
   * How often a target was reached.
   *
   * @param of how many entered calls have such a target
   */
  public record Reach(int target, long reached, long of) {
    public BigDecimal percent() {
      return BigDecimal.valueOf(100 * reached)
          .divide(BigDecimal.valueOf(of), 2, RoundingMode.HALF_EVEN);
    }
  }

  public long count(Result result) {
    return calls.stream().filter(call -> call.result() == result).count();
  }

  public long entered() {
    return calls.stream().filter(ScoredCall::wasEntered).count();
  }

  public BigDecimal profit() {
    return calls.stream().map(ScoredCall::profit).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public BigDecimal r() {
    return calls.stream()
        .flatMap(call -> call.r().stream())
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public Optional<BigDecimal> averageR() {
    return entered() == 0
        ? Optional.empty()
        : Optional.of(r().divide(BigDecimal.valueOf(entered()), 4, RoundingMode.HALF_EVEN));
  }

  /** How often each target was reached, from the first target on. */
  public List<Reach> targets() {
    List<Reach> targets = new ArrayList<>();
    for (Reach next = reach(1); next.of() > 0; next = reach(next.target() + 1)) {
      targets.add(next);
    }
    return targets;
  }

  ObjectNode toJson() {
    ObjectNode json = Json.object().put("calls", calls.size()).put("entered", entered());
    for (Result result : Result.values()) {
      json.put(result.code(), count(result));
    }
    ArrayNode list = json.putArray("targets");
    for (Reach reach : targets()) {
      list.addObject()
          .put("reached", reach.reached())
          .put("of", reach.of())
          .put("percent", Decimals.plain(reach.percent()));
    }
    return json.put("profit", Decimals.plain(profit()))
        .put("r", Decimals.plain(r()))
        .put("average_r", averageR().map(Decimals::plain).orElse(null));
  }

  private Reach reach(int target) {
    List<ScoredCall> having =
        calls.stream()
            .filter(
                each -> each.wasEntered() && requireNonNull(each.call()).targets().size() >= target)
            .toList();
    return new Reach(
        target, having.stream().filter(each -> each.targetsHit() >= target).count(), having.size());
  }
}
