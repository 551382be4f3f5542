package dev.keelson.venue;

import dev.keelson.exchange.ExchangeFailure;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What came of trying a key.
 *
 * @param fee the share that a market order pays: the account's own, or else the exchange's usual
 * @param skew how many milliseconds the exchange's clock is ahead
 * @param warnings asks the exchange what is unsafe about the key, which does not fail the check
 */
public record KeyCheck(
    List<Trial> trials, BigDecimal fee, long skew, Supplier<List<String>> warnings) {
  KeyCheck(List<Trial> trials, BigDecimal fee, long skew) {
    this(trials, fee, skew, List::of);
  }

  /** One right that a run needs. Without a failure, the key has it. */
  public record Trial(String right, @Nullable ExchangeFailure failure) {}

  public boolean passed() {
    return trials.stream().allMatch(trial -> trial.failure() == null);
  }

  /** Throws the first failure. */
  public KeyCheck required() {
    for (Trial trial : trials) {
      if (trial.failure() != null) {
        throw trial.failure();
      }
    }
    return this;
  }
}
