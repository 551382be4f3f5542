package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;

/** The config fields that several indicators have. */
public final class IndicatorFields {
  private static final int MAX_CANDLES = 5000;
  private static final int MAX_MULTIPLIER = 100;

  /** The name of the field that chooses a line. */
  public static final String OUTPUT = "output";

  public static final Field<CandleField> FIELD =
      Field.required("field", Types.oneOf(CandleField.values()), "Which number of each candle.");
  public static final Field<Integer> OFFSET =
      Field.optional(
              "offset",
              Types.integer(0, MAX_CANDLES),
              "How many candles to go back. 0 is the latest closed one.")
          .orElse(0);

  static final Field<CandleField> FIELD_OR_CLOSE = FIELD.orElse(CandleField.CLOSE);
  static final Field<CandleField> FIELD_OR_TYPICAL = FIELD.orElse(CandleField.TYPICAL_PRICE);
  static final Field<Integer> LENGTH =
      Field.required("length", Types.integer(1, MAX_CANDLES), "How many candles it covers.");

  private IndicatorFields() {}

  /** Declares a second length field, besides {@link #LENGTH}. */
  static Field<Integer> length(String name, String description) {
    return Field.optional(name, LENGTH.type(), description);
  }

  /** Declares the {@code output} field, whose default is the first choice. */
  static <E extends Spelled> Field<E> output(E[] choices) {
    return Field.optional(OUTPUT, Types.oneOf(choices), "Which of its lines.").orElse(choices[0]);
  }

  static Field<BigDecimal> multiplier(int usual, String description) {
    return Field.optional(
            "multiplier",
            Types.DECIMAL
                .check(
                    value ->
                        value.signum() > 0
                            && value.compareTo(BigDecimal.valueOf(MAX_MULTIPLIER)) <= 0,
                    Fault.Code.OUT_OF_RANGE,
                    "must be greater than 0 and at most " + MAX_MULTIPLIER)
                .keywords(
                    schema ->
                        schema
                            .put("exclusiveMinimum", 0)
                            .put("maximum", MAX_MULTIPLIER)
                            .put("default", usual)),
            description)
        .orElse(BigDecimal.valueOf(usual));
  }
}
