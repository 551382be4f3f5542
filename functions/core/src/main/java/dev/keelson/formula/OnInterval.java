package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;
import dev.keelson.schema.Types;
import dev.keelson.series.OtherIntervalSeries;
import dev.keelson.step.CandleFields;
import org.jspecify.annotations.Nullable;

/** {@code on("1d", x)}: x on the closed candles of another interval. */
final class OnInterval extends Term {
  private final Interval interval;
  private final Term inner;
  private final @Nullable Indicator series;

  OnInterval(BuiltinCall call) {
    super(call.text(), call.argument(1).asValue().type(), call.terms());
    interval = call.argument(0).quoted("the interval", Types.oneOf(Interval.values()));
    inner = call.argument(1).term();
    Indicator there = inner.series();
    series = there == null ? null : new OtherIntervalSeries(call.label(), interval, there);
    call.place().note(new CandleFields.OwnInterval(interval));
  }

  @Override
  @Nullable Indicator series() {
    return series;
  }

  @Override
  boolean evaluatesOperands() {
    return true;
  }

  /**
   * Binds x to the other interval. Within {@code [n]} or another {@code on}, x is read as of the
   * outer candle's close, and not as of the cycle's time.
   */
  @Override
  BoundTerm bind(Scope scope) {
    boolean now = scope.offset() == 0 && !scope.inOtherInterval();
    return series == null || now ? scope.at(interval).bind(inner) : scope.read(series, text());
  }
}
