package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.call.CallSource;
import dev.keelson.market.Grid;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.message.Listener;
import dev.keelson.outcome.Outcomes;
import dev.keelson.schema.Fault.Code;
import dev.keelson.schema.Field;
import dev.keelson.schema.Place;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Family;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.Tool;
import dev.keelson.text.Durations;
import dev.keelson.tool.CurfewTool;
import dev.keelson.tool.Tools;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Tools, and the outcomes that follow when they all permit.
 *
 * @param period the milliseconds between the times when it is due
 * @param timeout zero for none
 * @param matchers what each of its matchers listens for, by path
 * @param symbols which of the run's symbols it trades
 */
public record Strategy(
    Interval interval,
    long period,
    Duration timeout,
    boolean onSignal,
    Map<String, Listener> matchers,
    List<Plan<Tool>> tools,
    List<Plan<Outcome>> outcomes,
    Predicate<Symbol> symbols) {

  private static final int MAX_EVERY_MINUTES = 366 * 24 * 60;

  static final Field<Interval> CANDLE_INTERVAL =
      Field.required(
          "candle_interval", Types.oneOf(Interval.values()), "The candles that it reads.");
  static final Field<List<Plan<Tool>>> TOOLS =
      Field.required("tools", Types.list(Tools.FAMILY, 1), "The checks. All of them run.");
  static final Field<List<Plan<Outcome>>> OUTCOMES =
      Field.required("outcomes", Types.list(Outcomes.FAMILY, 1), "What to do if all tools permit.");
  static final Field<String> DESCRIPTION =
      Field.optional("description", Types.STRING, "A note for people.");
  private static final Field<Duration> TIMEOUT =
      Field.optional(
              "timeout",
              Types.DURATION.check(
                  limit -> !limit.isNegative(), Code.OUT_OF_RANGE, "cannot be negative"),
              "How long it may wait for other servers in one cycle. Zero means no limit.")
          .orElse(Duration.ZERO);
  private static final Field<Duration> EVERY =
      Field.optional(
          "every",
          Type.of(Strategy::readEvery, Strategy::everySchema),
          "How often it is due, in whole minutes. Left out: at each candle's close.");
  private static final Field<Boolean> ON_SIGNAL =
      Field.optional("on_signal", Types.BOOLEAN, "Also due when a matcher's message arrives.")
          .orElse(false);

  static final Field<List<Symbol>> SYMBOLS =
      Field.optional("symbols", SymbolRules.TYPE, "Limits it to these of the run's symbols.");

  static final Shape<Strategy> SHAPE =
      Shape.of(
              "strategy",
              "Tools, and the outcomes that follow when they all permit.",
              List.of(
                  DESCRIPTION,
                  CANDLE_INTERVAL,
                  EVERY,
                  TIMEOUT,
                  ON_SIGNAL,
                  SYMBOLS,
                  TOOLS,
                  OUTCOMES),
              Strategy::of)
          .rule(Strategy::checkOnSignal)
          .rule(Strategy::checkFollowers)
          .rule(Strategy::checkCurfews);

  public Strategy(
      Interval interval,
      long period,
      Duration timeout,
      boolean onSignal,
      Map<String, Listener> matchers,
      List<Plan<Tool>> tools,
      List<Plan<Outcome>> outcomes) {
    this(interval, period, timeout, onSignal, matchers, tools, outcomes, any -> true);
  }

  /**
   * Whether the strategy has a turn on that symbol. Every strategy has one on a wildcard, so that
   * its matchers keep their place in the messages for the symbols that join later.
   */
  public boolean trades(Symbol symbol) {
    return symbol.isAny() || symbols.test(symbol);
  }

  Strategy limitedTo(Predicate<Symbol> some) {
    return new Strategy(
        interval, period, timeout, onSignal, matchers, tools, outcomes, symbols.and(some));
  }

  /** The times at which the strategy is due on an exchange. */
  Grid grid() {
    return Grid.of(interval, period);
  }

  private static Strategy of(Values values) {
    Interval interval = values.get(CANDLE_INTERVAL);
    return new Strategy(
        interval,
        values.find(EVERY).map(Duration::toMillis).orElse(interval.millis()),
        values.get(TIMEOUT),
        values.get(ON_SIGNAL),
        values.at(TOOLS).notesInList(Listener.class),
        values.get(TOOLS),
        values.get(OUTCOMES),
        values
            .find(SYMBOLS)
            .<Predicate<Symbol>>map(
                listed -> symbol -> listed.stream().anyMatch(each -> each.covers(symbol)))
            .orElse(any -> true));
  }

  private static void checkOnSignal(Values values) {
    if (values.find(ON_SIGNAL).orElse(false)
        && values.at(TOOLS).notesInList(Listener.class).isEmpty()) {
      values
          .at(ON_SIGNAL)
          .warn(Code.NO_EFFECT, "has no effect, since no tool here listens for messages");
    }
  }

  private static void checkFollowers(Values values) {
    if (values.find(TOOLS).isPresent()
        && values.at(TOOLS).notesInList(CallSource.class).isEmpty()
        && values.at(OUTCOMES).notesInList(Family.Member.class).values().stream()
            .anyMatch(outcome -> outcome.type().equals(CallSource.FOLLOWER))) {
      values
          .at(TOOLS)
          .fault(
              Code.REQUIRED,
              "needs a call-matcher, since there is a call-follower among the outcomes");
    }
  }

  /**
   * Warns of a curfew that is never open when the strategy is due. A message can make it due at any
   * time.
   */
  private static void checkCurfews(Values values) {
    Optional<Long> period =
        values
            .find(EVERY)
            .map(Duration::toMillis)
            .or(() -> values.find(CANDLE_INTERVAL).map(Interval::millis));
    if (period.isPresent() && !values.find(ON_SIGNAL).orElse(false)) {
      for (CurfewTool.Due due : values.at(TOOLS).notesInList(CurfewTool.Due.class).values()) {
        due.reach()
            .problem(period.get())
            .ifPresent(problem -> due.place().warn(Code.NO_EFFECT, problem));
      }
    }
  }

  private static Optional<Duration> readEvery(JsonNode json, Place at) {
    if (json.isNumber()) {
      return Types.integer(1, MAX_EVERY_MINUTES).read(json, at).map(Duration::ofMinutes);
    }
    return Types.DURATION
        .check(
            every -> every.toMinutes() >= 1 && every.equals(Duration.ofMinutes(every.toMinutes())),
            Code.INVALID_VALUE,
            "must be one or more whole minutes, such as \"5m\" or \"1h30m\"")
        .check(
            every -> every.toMinutes() <= MAX_EVERY_MINUTES,
            Code.OUT_OF_RANGE,
            "must be at most 366 days")
        .read(json, at);
  }

  private static void everySchema(ObjectNode schema) {
    schema.putArray("type").add("string").add("integer");
    schema.put("pattern", "^" + Durations.PATTERN + "$");
    schema.put("minimum", 1).put("maximum", MAX_EVERY_MINUTES);
  }
}
