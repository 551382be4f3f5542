package dev.keelson.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.market.Symbol;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import org.jspecify.annotations.Nullable;

/**
 * The first value in a cycle's report that differs when the cycle is evaluated again. Later
 * differences may only be its consequences.
 *
 * @param step its path in the config, or the strategy's name if it could not run at all
 * @param value the name of the value in the step's report
 * @param reported what the run found, or null if it had no such value
 * @param evaluated what is found today
 * @param decisive whether the strategy would have decided otherwise
 */
record Difference(
    long time,
    String strategy,
    Symbol symbol,
    String step,
    String value,
    @Nullable String reported,
    @Nullable String evaluated,
    @Nullable Reason cause,
    boolean decisive) {
  private static final int MAX_LENGTH = 200;

  /** The causes of a difference that an audit can recognise. */
  enum Reason implements Coded {
    REVISED_CANDLE,
    /** A candle was missing at the time and exists today, or the other way round. */
    MISSING_CANDLE,
    TOO_LITTLE_HISTORY
  }

  ObjectNode toJson() {
    return Json.object()
        .put("time", Times.format(time))
        .put("strategy", strategy)
        .put("symbol", symbol.toString())
        .put("step", step)
        .put("value", cut(value))
        .put("reported", cut(reported))
        .put("evaluated", cut(evaluated))
        .put("cause", cause == null ? null : cause.code())
        .put("decisive", decisive);
  }

  private static @Nullable String cut(@Nullable String text) {
    return text == null ? null : Excerpts.of(text, MAX_LENGTH);
  }
}
