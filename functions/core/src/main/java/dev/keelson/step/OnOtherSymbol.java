package dev.keelson.step;

/**
 * Works a value out on another of the run's symbols, without disturbing that symbol's own cycle.
 */
@FunctionalInterface
public interface OnOtherSymbol<T> {
  T in(Cycle other) throws StepFailure;

  /** Works the value out. Too little history there does not count as that symbol's warm-up. */
  static <T> T evaluate(Cycle other, OnOtherSymbol<T> value) throws StepFailure {
    if (other.isAway()) {
      throw other.market().hasBegun(other.time())
          ? new StepFailure("the candles have ended")
          : new StepFailure(
              StepError.of(
                  StepError.Kind.TOO_LITTLE_HISTORY,
                  Line.TOO_LITTLE_HISTORY + ": the candles have not begun"));
    }
    boolean wasWarmingUp = other.isWarmingUp();
    try {
      return value.in(other);
    } finally {
      other.setWarmingUp(wasWarmingUp);
    }
  }

  /** Works the value out for a step that cannot do without it. A failure names the other symbol. */
  static <T> T require(Cycle own, Cycle other, OnOtherSymbol<T> value) throws StepFailure {
    try {
      return evaluate(other, value);
    } catch (StepFailure failure) {
      StepError.Kind kind = failure.error().kind();
      if (kind == StepError.Kind.TOO_LITTLE_HISTORY) {
        own.lackedHistory();
      }
      throw new StepFailure(
          StepError.of(
              kind == StepError.Kind.REFUSED ? StepError.Kind.OTHER : kind,
              failure.reason() + " (" + other.symbol() + ")"));
    }
  }
}
