package dev.keelson.formula;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.indicator.CandleValue;
import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.IndicatorFields;
import dev.keelson.indicator.IndicatorType;
import dev.keelson.indicator.IndicatorTypes;
import dev.keelson.market.CandleField;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.series.ChainedIndicator;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Suggestions;
import java.util.List;

/**
 * Makes an indicator available as a built-in function. The arguments, their limits and the outputs
 * come from the indicator's type.
 */
final class IndicatorFunction implements Builtin.Factory {
  private static final String SOURCE = IndicatorFields.FIELD.name();
  private static final String LINE = IndicatorFields.OUTPUT;

  private final IndicatorType indicatorType;
  private final List<Field<?>> arguments;
  private final List<String> lines;

  private IndicatorFunction(IndicatorType indicatorType, boolean takesSource) {
    this.indicatorType = indicatorType;
    List<Field<?>> fields = indicatorType.shape().fields();
    arguments =
        fields.stream()
            .filter(field -> !field.name().equals(LINE))
            .filter(field -> takesSource || !field.name().equals(SOURCE))
            .toList();
    lines = indicatorType.lines();
  }

  /**
   * Declares the indicator with a source series as its first argument, if its type has a {@code
   * field}.
   */
  static Builtin of(String type) {
    IndicatorType indicatorType = IndicatorTypes.inFormulas(type);
    return new IndicatorFunction(indicatorType, true)
        .builtin(underscored(type), indicatorType.shape().description());
  }

  /** Declares the indicator without a source argument. It then reads its type's default field. */
  static Builtin ofCandles(String type) {
    IndicatorType indicatorType = IndicatorTypes.inFormulas(type);
    return new IndicatorFunction(indicatorType, false)
        .builtin(type, indicatorType.shape().description());
  }

  static Builtin renamed(String name, String description, String type) {
    return new IndicatorFunction(IndicatorTypes.inFormulas(type), true).builtin(name, description);
  }

  private Builtin builtin(String name, String description) {
    return new Builtin(
        name,
        arguments.stream().map(IndicatorFunction::parameter).toList(),
        lines.stream().map(IndicatorFunction::underscored).toList(),
        description,
        this);
  }

  private static Builtin.Parameter parameter(Field<?> field) {
    if (field.name().equals(SOURCE)) {
      return new Builtin.Parameter("source", null);
    }
    Object fallback = requireNonNullElse(field.fallback(), "length");
    return new Builtin.Parameter(field.name(), field.required() ? null : fallback.toString());
  }

  @Override
  public Term make(BuiltinCall call) {
    ObjectNode fields = Json.object();
    Indicator source = null;
    for (int i = 0; i < call.arguments().size(); i++) {
      Field<?> field = arguments.get(i);
      if (field.name().equals(SOURCE)) {
        source = call.seriesArgument(i, ValueType.NUMBER);
        fields.put(
            SOURCE,
            (source instanceof CandleValue own ? own.field() : CandleField.CLOSE).spelling());
      } else {
        String role = "the " + field.name() + " of " + call.builtin().name();
        call.argument(i).constant(role, field.type());
        fields.put(field.name(), call.argument(i).constant(role));
      }
    }
    Token line = call.line();
    if (line != null) {
      fields.put(LINE, line(line, call.builtin()));
    }
    Indicator indicator = indicatorType.shape().parse(fields);
    // Over a plain candle field this equals the tool's indicator, so the two share a column.
    return call.seriesTerm(
        ValueType.NUMBER,
        source == null || source instanceof CandleValue
            ? indicator
            : new ChainedIndicator(call.label(), indicator, source));
  }

  private String line(Token line, Builtin builtin) {
    String spelling = line.text().replace('_', '-');
    if (!indicatorType.hasLine(spelling)) {
      throw line.fault(
          Fault.Code.INVALID_VALUE,
          "%s has no line %s%s"
              .formatted(
                  builtin.name(),
                  Excerpts.quote(line.text()),
                  Suggestions.didYouMean(line.text(), builtin.lines())
                      .orElse("; its lines are " + String.join(", ", builtin.lines()))));
    }
    return spelling;
  }

  private static String underscored(String spelling) {
    return spelling.replace('-', '_');
  }
}
