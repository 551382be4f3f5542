package dev.keelson.step;

import dev.keelson.indicator.IndicatorFields;
import dev.keelson.indicator.IndicatorType;
import dev.keelson.market.Interval;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The config fields that say which candles an indicator reads. */
public final class CandleFields {
  /** A note that the config reader keeps for each valid {@code candle_interval} of an indicator. */
  public record OwnInterval(Interval interval) {}

  public static final Field<Interval> INTERVAL =
      Field.optional(
          "candle_interval",
          Types.oneOf(Interval.values())
              .then(
                  (interval, place) -> {
                    place.note(new OwnInterval(interval));
                    return Optional.of(interval);
                  }),
          "The candles that it reads, if not the same as those around it.");

  private CandleFields() {}

  /** An indicator's own fields, and then those that every indicator has. */
  public static List<Field<?>> of(IndicatorType kind) {
    return Stream.concat(
            kind.shape().fields().stream(), Stream.of(IndicatorFields.OFFSET, INTERVAL))
        .toList();
  }
}
