package dev.keelson.indicator;

import dev.keelson.market.Candles;
import java.util.Locale;

/**
 * The candlestick patterns of one candle, whose value is 1 where a candle has the pattern.
 *
 * <p>The rules and default settings are those of TA-Lib's {@code CDLHAMMER}, {@code CDLDOJI} and so
 * on.
 */
public enum CandlePattern implements Indicator {
  HAMMER(12, "A small body on a long lower shadow, near or below the previous low."),
  HANGING_MAN(12, "A small body on a long lower shadow, near or above the previous high."),
  INVERTED_HAMMER(12, "A small body under a long upper shadow, below the previous body."),
  SHOOTING_STAR(12, "A small body under a long upper shadow, above the previous body."),
  DOJI(11, "A body of at most a tenth of the usual range."),
  DRAGONFLY_DOJI(11, "A doji with a lower shadow and almost no upper one."),
  GRAVESTONE_DOJI(11, "A doji with an upper shadow and almost no lower one."),
  LONG_LEGGED_DOJI(11, "A doji with a shadow that is longer than its body.");

  private final int history;
  private final String description;

  CandlePattern(int history, String description) {
    this.history = history;
    this.description = description;
  }

  public String description() {
    return description;
  }

  @Override
  public int history() {
    return history;
  }

  @Override
  public double[] compute(Candles candles) {
    CandleShapes shapes = new CandleShapes(candles);
    return Columns.of(candles.size(), i -> i < history - 1 ? Double.NaN : isAt(shapes, i) ? 1 : 0);
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean isAt(CandleShapes shapes, int i) {
    return switch (this) {
      case HAMMER -> shapes.isHammerShape(i) && shapes.isNearPreviousLow(i);
      case HANGING_MAN -> shapes.isHammerShape(i) && shapes.isNearPreviousHigh(i);
      case INVERTED_HAMMER ->
          shapes.isInvertedHammerShape(i) && shapes.top(i) < shapes.bottom(i - 1);
      case SHOOTING_STAR -> shapes.isInvertedHammerShape(i) && shapes.bottom(i) > shapes.top(i - 1);
      case DOJI -> shapes.isDoji(i);
      case DRAGONFLY_DOJI -> shapes.isDoji(i) && shapes.hasOnlyLowerShadow(i);
      case GRAVESTONE_DOJI -> shapes.isDoji(i) && shapes.hasOnlyUpperShadow(i);
      case LONG_LEGGED_DOJI -> shapes.isDoji(i) && shapes.hasLongShadow(i);
    };
  }
}
