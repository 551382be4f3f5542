package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.schema.Types;
import dev.keelson.series.BarsSince;
import dev.keelson.series.Operation;
import java.util.List;

/**
 * The built-in functions about events: {@code crossover}, {@code crossunder}, {@code barssince} and
 * {@code valuewhen}.
 */
final class EventFunctions {
  static final List<Builtin> ALL =
      List.of(
          Builtin.function(
              "crossover",
              List.of("a", "b"),
              "Whether a is above b, and was not one candle ago.",
              call -> new Crossing(call, Operation.GREATER)),
          Builtin.function(
              "crossunder",
              List.of("a", "b"),
              "Whether a is below b, and was not one candle ago.",
              call -> new Crossing(call, Operation.LESS)),
          Builtin.function(
              "barssince",
              List.of("condition"),
              "How many candles ago the condition last held, from 0 to 500.",
              call ->
                  call.seriesTerm(
                      ValueType.NUMBER,
                      BarsSince.candles(call.label(), call.seriesArgument(0, ValueType.BOOLEAN)))),
          Builtin.function(
              "valuewhen",
              List.of("condition", "source", "occurrence = 0"),
              "The source when the condition last held, within 500 candles. Occurrence 1 is the time before.",
              EventFunctions::valueWhen));

  private EventFunctions() {}

  private static Term valueWhen(BuiltinCall call) {
    Indicator condition = call.seriesArgument(0, ValueType.BOOLEAN);
    Indicator source = call.seriesArgument(1, ValueType.NUMBER);
    int skipped =
        call.arguments().size() < 3
            ? 0
            : call.argument(2).constant("the occurrence", Types.integer(0, BarsSince.MAX_CANDLES));
    return call.seriesTerm(
        ValueType.NUMBER, BarsSince.value(call.label(), condition, source, skipped));
  }
}
