package dev.keelson.formula;

import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.market.TickerField;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.text.WrittenNumbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Parses the numbers that a matcher has captured from a message, such as {@code 61,000} or {@code
 * 61k}. A price must also be near the market's, so that a misread number places no order.
 */
public final class CapturedNumbers {

  private static final Set<String> PRICE_FIELDS =
      Set.of("limit_price", "stop_price", "stop", "price", "trail_after");
  private static final int FACTOR = 3;
  private static final BigDecimal MAX_THROUGH = new BigDecimal("0.1");

  private CapturedNumbers() {}

  /**
   * Refuses a limit price from a message that is more than 10% through the market, since the order
   * would fill at once.
   */
  public static void requireNearMarket(BigDecimal limit, Side side, Cycle cycle)
      throws StepFailure {
    BigDecimal market = ticker(side == Side.BUY ? TickerField.ASK : TickerField.BID, cycle);
    BigDecimal through = side == Side.BUY ? limit.subtract(market) : market.subtract(limit);
    if (through.compareTo(market.multiply(MAX_THROUGH)) > 0) {
      throw outOfRange(
          "the limit %s from a message is more than 10%% %s the market's %s"
              .formatted(
                  Decimals.plain(limit),
                  side == Side.BUY ? "above" : "below",
                  Decimals.plain(market)));
    }
  }

  /** Parses a captured text that is a field's whole value. Empty if the text is no number. */
  static Optional<BigDecimal> parseField(String field, String text, Cycle cycle)
      throws StepFailure {
    List<BigDecimal> candidates = WrittenNumbers.candidates(text);
    return PRICE_FIELDS.contains(field) && !candidates.isEmpty()
        ? Optional.of(price(field, text, candidates, cycle))
        : unambiguous(field, text, candidates);
  }

  /**
   * Parses a captured text that is an operand in a field's formula. The operand of a price may be a
   * mere factor, so only an ambiguous one is compared with the market.
   */
  static Optional<BigDecimal> parseOperand(String field, String text, Cycle cycle)
      throws StepFailure {
    List<BigDecimal> candidates = WrittenNumbers.candidates(text);
    return candidates.size() > 1
        ? parseField(field, text, cycle)
        : unambiguous(field, text, candidates);
  }

  /**
   * Checks the result of a formula that used captured numbers. A price must be near the market's.
   */
  static BigDecimal checkResult(String field, BigDecimal number, Cycle cycle) throws StepFailure {
    return PRICE_FIELDS.contains(field)
        ? price(field, Decimals.plain(number), List.of(number), cycle)
        : number;
  }

  /**
   * Returns the candidate that is near the market's price. Candidates differ by a factor of a
   * thousand, so at most one is near.
   */
  private static BigDecimal price(
      String field, String text, List<BigDecimal> candidates, Cycle cycle) throws StepFailure {
    BigDecimal market = ticker(TickerField.LAST, cycle);
    return candidates.stream()
        .filter(candidate -> WrittenNumbers.withinFactor(candidate, market, FACTOR))
        .findFirst()
        .orElseThrow(
            () ->
                outOfRange(
                    "%s is %s, which is not within a factor of %d of the market's %s"
                        .formatted(field, Excerpts.quote(text), FACTOR, Decimals.plain(market))));
  }

  private static Optional<BigDecimal> unambiguous(
      String field, String text, List<BigDecimal> candidates) throws StepFailure {
    if (candidates.size() > 1) {
      throw new StepFailure(
          "%s has %s, which could be %s or %s"
              .formatted(
                  field,
                  Excerpts.quote(text),
                  Decimals.plain(candidates.get(0)),
                  Decimals.plain(candidates.get(1))));
    }
    return candidates.stream().findFirst().or(() -> Decimals.parse(text));
  }

  private static BigDecimal ticker(TickerField field, Cycle cycle) {
    return Decimals.of(cycle.market().ticker(field, cycle.time()));
  }

  private static StepFailure outOfRange(String explanation) {
    return new StepFailure(new Refusal(Refusal.Reason.PRICE_OUT_OF_RANGE, explanation));
  }
}
