package dev.keelson.audit;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.step.StepError;
import dev.keelson.step.StepReport;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.text.Decimals;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first value in which a cycle's report differs from a new evaluation. To learn whether
 * that value reads the ticker or the account, it evaluates the cycle once more with another one.
 */
final class ReportComparison {
  private final AuditData data;
  private final PastCycle cycle;
  private final Reevaluation.Start start;
  private final Reevaluation again;
  private final Set<Unrepeatable> doubts;
  private final Set<Unrepeatable> taken = EnumSet.noneOf(Unrepeatable.class);
  private final Reevaluation withOtherTicker;
  private @Nullable Reevaluation withOtherAccount;
  private @Nullable Difference difference;

  /**
   * Compares one cycle. The doubts say what may be wrong in its starting state: the memory, or
   * which messages had been read.
   */
  ReportComparison(
      AuditData data,
      PastCycle cycle,
      Reevaluation.Start start,
      Reevaluation again,
      Set<Unrepeatable> doubts) {
    this.data = data;
    this.cycle = cycle;
    this.start = start;
    this.again = again;
    this.doubts = doubts;
    withOtherTicker = Reevaluation.of(data, cycle, start.withOtherTicker());
    compareStrategies();
  }

  Optional<Difference> difference() {
    return Optional.ofNullable(difference);
  }

  /** What could not be evaluated again, and was taken from the report. */
  Set<Unrepeatable> taken() {
    return taken;
  }

  private void compareStrategies() {
    boolean actedAlike = true;
    for (StrategyReport stored : cycle.strategies()) {
      StrategyReport own = again.counterpart(stored).orElse(null);
      if (!stored.outcomes().isEmpty()) {
        taken.add(Unrepeatable.OUTCOMES);
      }
      if (stored.steps().anyMatch(step -> step.type().equals("custom"))) {
        taken.add(Unrepeatable.CUSTOM_SERVER);
      }
      if (!again.toolsOf(stored).equals(withOtherTicker.toolsOf(stored))) {
        taken.add(Unrepeatable.TICKER);
      }
      Difference found = difference == null ? compareStrategy(stored, own) : null;
      if (found != null && actedAlike) {
        difference = found;
      } else if (found != null) {
        // This strategy saw the account that an earlier strategy's different outcomes left.
        taken.add(Unrepeatable.OUTCOMES);
      }
      actedAlike &= orderStatuses(stored).equals(own == null ? List.of() : orderStatuses(own));
    }
  }

  private @Nullable Difference compareStrategy(
      StrategyReport stored, @Nullable StrategyReport own) {
    if (own != null
        && stored.tools().equals(own.tools())
        && Objects.equals(stored.error(), own.error())) {
      return null;
    }
    if (cycle.report().abridged()) {
      return take(Unrepeatable.ABRIDGED);
    }
    if (stored.error() != null && causeOf(stored.error()) == null) {
      return take(Unrepeatable.OUTAGE);
    }
    if (own == null || stored.error() != null || own.error() != null) {
      StepError ownError = own == null ? null : own.error();
      return difference(
          stored,
          stored.name(),
          "error",
          message(stored.error()),
          message(ownError),
          causeOf(stored.error(), ownError));
    }
    List<StepAtPath> theirs = cycle.paths().tools(stored);
    List<StepAtPath> ours = cycle.paths().tools(own);
    for (int i = 0; i < Math.min(theirs.size(), ours.size()); i++) {
      Difference found = compareStep(stored, theirs.get(i), ours.get(i));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Difference compareStep(
      StrategyReport strategy, StepAtPath stored, StepAtPath own) {
    if (stored.report().equals(own.report())) {
      return null;
    }
    for (int i = 0; i < Math.min(stored.children().size(), own.children().size()); i++) {
      StepAtPath theirs = stored.children().get(i);
      StepAtPath ours = own.children().get(i);
      Difference found = compareStep(strategy, theirs, ours);
      if (found != null || !Objects.equals(theirs.report().permit(), ours.report().permit())) {
        return found;
      }
    }
    boolean failed = stored.report().error() != null || own.report().error() != null;
    if (failed && cycle.paths().asksServer(stored.path())) {
      return take(Unrepeatable.CUSTOM_SERVER);
    }
    return compareValues(strategy, stored, own, failed);
  }

  private @Nullable Difference compareValues(
      StrategyReport strategy, StepAtPath stored, StepAtPath own, boolean failed) {
    Map<String, JsonNode> theirs = stored.values();
    Map<String, JsonNode> ours = own.values();
    List<String> names =
        Stream.of(failed ? Set.of("error") : Set.<String>of(), theirs.keySet(), ours.keySet())
            .flatMap(Set::stream)
            .distinct()
            .filter(name -> !Objects.equals(text(theirs.get(name)), text(ours.get(name))))
            .sorted(
                Comparator.comparing(
                    name -> requireNonNullElse(theirs.get(name), ours.get(name)).isBoolean()))
            .toList();
    if (names.isEmpty()) {
      return null;
    }
    Difference.Reason cause =
        names.contains("error") ? causeOf(stored.report().error(), own.report().error()) : null;
    String name =
        cause != null
            ? "error"
            : firstIndependentOfTicker(
                names, theirs, ours, valuesIn(withOtherTicker, strategy, own));
    if (name == null) {
      return take(Unrepeatable.TICKER);
    }
    boolean listens = cycle.config().matchers().containsKey(own.path());
    if (listens && doubts.contains(Unrepeatable.RESTART)) {
      return take(Unrepeatable.RESTART);
    }
    JsonNode then = theirs.get(name);
    JsonNode today = ours.get(name);
    boolean ofCandles =
        !listens
            && !failed
            && today != null
            && today.equals(valuesIn(withOtherAccount(), strategy, own).get(name));
    if (!ofCandles && !listens && cause == null && doubts.contains(Unrepeatable.MEMORY)) {
      return take(Unrepeatable.MEMORY);
    }
    if (ofCandles && then != null && Decimals.parse(then.asText()).isPresent()) {
      cause = Difference.Reason.REVISED_CANDLE;
    }
    return difference(strategy, own.path(), name, text(then), text(today), cause);
  }

  /**
   * Returns the name of the first differing value that does not depend on the ticker. A verdict
   * that depends on the ticker is passed over too, since past tickers are not known.
   */
  private static @Nullable String firstIndependentOfTicker(
      List<String> names,
      Map<String, JsonNode> theirs,
      Map<String, JsonNode> ours,
      Map<String, JsonNode> probed) {
    for (String name : names) {
      JsonNode own = ours.get(name);
      if (probed.equals(ours)
          || (theirs.containsKey(name)
              && own != null
              && !own.isBoolean()
              && own.equals(probed.get(name)))) {
        return name;
      }
    }
    return null;
  }

  private Map<String, JsonNode> valuesIn(
      Reevaluation other, StrategyReport strategy, StepAtPath step) {
    return other.counterpart(strategy).stream()
        .flatMap(cycle.paths()::allSteps)
        .filter(each -> each.path().equals(step.path()))
        .findFirst()
        .map(StepAtPath::values)
        .orElse(Map.of());
  }

  private Reevaluation withOtherAccount() {
    if (withOtherAccount == null) {
      withOtherAccount = Reevaluation.of(data, cycle, start.withOtherAccount());
    }
    return withOtherAccount;
  }

  private Difference difference(
      StrategyReport strategy,
      String step,
      String value,
      @Nullable String then,
      @Nullable String today,
      Difference.@Nullable Reason cause) {
    boolean decisive =
        strategy.permit() != again.counterpart(strategy).map(StrategyReport::permit).orElse(false);
    return new Difference(
        cycle.time(),
        strategy.name(),
        strategy.symbol(),
        step,
        value,
        then,
        today,
        cause,
        decisive);
  }

  private @Nullable Difference take(Unrepeatable what) {
    taken.add(what);
    return null;
  }

  private static List<JsonNode> orderStatuses(StrategyReport strategy) {
    return StepReport.toJson(strategy.outcomes(), false).findValues("status");
  }

  private static Difference.@Nullable Reason causeOf(
      @Nullable StepError then, @Nullable StepError today) {
    return causeOf(then) != null ? causeOf(then) : causeOf(today);
  }

  private static Difference.@Nullable Reason causeOf(@Nullable StepError error) {
    return switch (error == null ? StepError.Kind.OTHER : error.kind()) {
      case TOO_LITTLE_HISTORY -> Difference.Reason.TOO_LITTLE_HISTORY;
      case MISSING_CANDLE -> Difference.Reason.MISSING_CANDLE;
      default -> null;
    };
  }

  private static @Nullable String message(@Nullable StepError error) {
    return error == null ? null : error.message();
  }

  private static @Nullable String text(@Nullable JsonNode value) {
    return value == null ? null : value.asText();
  }
}
