package dev.keelson.outcome;

import dev.keelson.exits.Exits;
import dev.keelson.exits.Level;
import dev.keelson.exits.Target;
import dev.keelson.ledger.Refusal;
import dev.keelson.market.Interval;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fields of {@code exits} and of {@code exit-setter}, within one evaluator. */
final class ExitFields {
  private static final int MAX_TARGETS = 20;

  private record TargetFields(LevelAmount price, @Nullable BigDecimal percent) {}

  private static final Field<LevelAmount> PRICE =
      Field.required(
          "price",
          LevelAmount.TYPE,
          "A price, or a percentage from the average entry price, such as 3%.");
  private static final Field<BigDecimal> PERCENT =
      Field.optional(
          "percent",
          Types.POSITIVE_DECIMAL,
          "Of the position after its latest entry. Left out: an equal share of the rest.");
  private static final Shape<TargetFields> TARGET =
      Shape.of(
          "target",
          "Where a part of the position is closed at a profit.",
          List.of(PRICE, PERCENT),
          values -> new TargetFields(values.get(PRICE), values.find(PERCENT).orElse(null)));

  private static final Field<LevelAmount> STOP =
      Field.optional(
          "stop",
          LevelAmount.TYPE,
          "A price, or a percentage from the average entry price, such as 2%.");
  private static final Field<List<TargetFields>> TARGETS =
      Field.optional("targets", Types.list(TARGET, 0, MAX_TARGETS), "Where to take the profit.");
  static final Field<Exits.MoveStop> MOVE_STOP =
      Field.optional(
          "move_stop",
          Types.oneOf(Exits.MoveStop.values()),
          "Where the stop goes after each target fills.");
  static final Field<LevelAmount> TRAIL =
      Field.optional(
          "trail",
          LevelAmount.TYPE,
          "A stop this far from the best price since the entry: a percentage or a distance.");
  private static final Field<LevelAmount> TRAIL_AFTER =
      Field.optional(
          "trail_after",
          LevelAmount.TYPE,
          "The trail starts once the best price has reached this level.");
  static final Field<Duration> MAX_AGE =
      Field.optional(
          "max_age",
          Types.POSITIVE_DURATION,
          "Close the position at the market once it is this old.");

  static final List<Field<?>> FIELDS =
      List.of(STOP, TARGETS, MOVE_STOP, TRAIL, TRAIL_AFTER, MAX_AGE);

  /**
   * The {@code exits} field of an order. Its value stays unparsed, so that {@link #checkEntry} can
   * report faults at their places.
   */
  static final Field<Values> EXITS =
      Field.optional(
          "exits",
          Shape.of("exits", "How the position ends.", FIELDS, values -> values)
              .rule(ExitFields::check)
              .rule(ExitFields::checkComplete),
          "A stop and targets, which start when this order fills.");

  private final LevelAmount.@Nullable Bound stop;
  private final @Nullable List<TargetFields> targets;
  private final List<LevelAmount.Bound> targetPrices;
  private final Exits.@Nullable MoveStop moveStop;
  private final LevelAmount.@Nullable Bound trail;
  private final LevelAmount.@Nullable Bound trailAfter;
  private final @Nullable Long maxAge;
  private final Interval interval;

  ExitFields(Values values, Binding binding) {
    stop = values.find(STOP).map(level -> level.bind(binding)).orElse(null);
    targets = values.find(TARGETS).orElse(null);
    targetPrices =
        values.find(TARGETS).orElse(List.of()).stream()
            .map(target -> target.price().bind(binding))
            .toList();
    moveStop = values.find(MOVE_STOP).orElse(null);
    trail = values.find(TRAIL).map(level -> level.bind(binding)).orElse(null);
    trailAfter = values.find(TRAIL_AFTER).map(level -> level.bind(binding)).orElse(null);
    maxAge = values.find(MAX_AGE).map(Duration::toMillis).orElse(null);
    interval = binding.interval();
  }

  Exits value(Cycle cycle) throws StepFailure {
    List<Target> evaluated = null;
    if (targets != null) {
      evaluated = new ArrayList<>();
      for (int i = 0; i < targets.size(); i++) {
        evaluated.add(new Target(targetPrices.get(i).value(cycle), targets.get(i).percent()));
      }
    }
    Exits exits =
        new Exits(
            stop == null ? null : stop.value(cycle),
            evaluated,
            moveStop,
            trail == null ? null : trail.value(cycle),
            trailAfter == null ? null : trailAfter.value(cycle),
            maxAge,
            interval);
    if (isNoDistance(exits.trail())
        || isAtLeast100Percent(exits.trail())
        || isAtLeast100Percent(exits.stop())) {
      throw new StepFailure(
          new Refusal(
              Refusal.Reason.BAD_EXITS,
              "a stop or a trail has to be below 100%, and a trail above 0%"));
    }
    return exits;
  }

  static void check(Values values) {
    if (FIELDS.stream().noneMatch(values::has)) {
      values
          .at()
          .fault(Fault.Code.REQUIRED, "needs at least one of stop, targets, trail and max_age");
    }
    if (!values
        .find(TARGETS)
        .map(all -> Exits.fit(all.stream().map(TargetFields::percent).toList()))
        .orElse(true)) {
      values
          .at(TARGETS)
          .fault(
              Fault.Code.OUT_OF_RANGE,
              "their percentages add up to more than 100, or leave nothing for a target without one");
    }
    for (Field<LevelAmount> field : List.of(STOP, TRAIL)) {
      Level level = values.find(field).flatMap(LevelAmount::fixed).orElse(null);
      if (isAtLeast100Percent(level) || (field.equals(TRAIL) && isNoDistance(level))) {
        values.at(field).fault(Fault.Code.OUT_OF_RANGE, "must be above 0% and below 100%");
      }
    }
  }

  /**
   * Checks the fixed levels of an entry against each other, and against its price if that is fixed.
   *
   * @param direction 1 for a long and -1 for a short
   */
  static void checkEntry(Values exits, int direction, Optional<BigDecimal> entry) {
    Optional<BigDecimal> stop = fixedPrice(exits.find(STOP));
    String toward = direction > 0 ? "above" : "below";
    if (stop.isPresent() && entry.isPresent() && entry.get().compareTo(stop.get()) != direction) {
      exits
          .at(STOP)
          .fault(
              Fault.Code.OUT_OF_RANGE,
              "is on the wrong side: the entry has to be " + toward + " its stop");
    }
    Optional<BigDecimal> floor = entry.or(() -> stop);
    List<TargetFields> targets = exits.find(TARGETS).orElse(List.of());
    for (int i = 0; i < targets.size(); i++) {
      Optional<BigDecimal> price = fixedPrice(Optional.of(targets.get(i).price()));
      if (price.isPresent()
          && floor.isPresent()
          && price.get().compareTo(floor.get()) != direction) {
        exits
            .at(TARGETS)
            .index(i)
            .field(PRICE.name())
            .fault(
                Fault.Code.OUT_OF_RANGE,
                "is on the wrong side: it has to be "
                    + toward
                    + " the "
                    + (entry.isPresent() ? "entry" : "stop"));
      }
    }
  }

  /**
   * Checks a complete set of exits, as an order has. An {@code exit-setter} is exempt, since the
   * position may already have the fields that it leaves out.
   */
  private static void checkComplete(Values values) {
    if (values.has(TRAIL_AFTER) && !values.has(TRAIL)) {
      values.at(TRAIL).fault(Fault.Code.REQUIRED, "is required with trail_after");
    }
    if (values.has(MOVE_STOP) && !values.has(TARGETS)) {
      values.at(MOVE_STOP).warn(Fault.Code.NO_EFFECT, "has no effect without targets");
    }
    if (isNoDistance(values.find(STOP).flatMap(LevelAmount::fixed).orElse(null))) {
      values.at(STOP).fault(Fault.Code.OUT_OF_RANGE, "must be above 0% and below 100%");
    }
    if (values.find(TARGETS).orElse(List.of()).stream()
        .anyMatch(target -> isNoDistance(target.price().fixed().orElse(null)))) {
      values.at(TARGETS).fault(Fault.Code.OUT_OF_RANGE, "must be more than 0% from the entry");
    }
  }

  private static Optional<BigDecimal> fixedPrice(Optional<LevelAmount> level) {
    return level.flatMap(LevelAmount::fixed).filter(fixed -> !fixed.percent()).map(Level::value);
  }

  private static boolean isNoDistance(@Nullable Level level) {
    return level != null && level.value().signum() == 0;
  }

  private static boolean isAtLeast100Percent(@Nullable Level level) {
    return level != null && level.percent() && level.value().compareTo(Decimals.HUNDRED) >= 0;
  }
}
