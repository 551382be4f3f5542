package dev.keelson.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Locale;

/** An order that was not placed, and why. */
public final class Refusal extends Exception {
  /** Why an order is refused. The code ends the message, and programs rely on it. */
  public enum Reason {
    INSUFFICIENT_FUNDS,
    BELOW_MINIMUM,
    TOO_MANY_OPEN_ORDERS,
    MAX_ORDER_VALUE,
    MAX_ORDERS_PER_DAY,
    MAX_DAILY_LOSS,
    MAX_DRAWDOWN,
    MAX_OPEN_POSITIONS,
    SYMBOL_REMOVED,
    ORDER_UNKNOWN,
    ORDER_PENDING,
    HALTED,
    RUN_STOPPED,
    TOO_LATE,
    PRICE_OUT_OF_RANGE,
    BAD_EXITS,
    ALREADY_OPEN,
    NO_STOP,
    /** The exchange refused the order. */
    REJECTED;

    public String code() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the refusal comes from the run's own rules, and so is not reported as a problem. */
    public boolean isRoutine() {
      return this != TOO_LATE
          && this != PRICE_OUT_OF_RANGE
          && this != BAD_EXITS
          && this != REJECTED;
    }
  }

  private final Reason reason;
  private final String explanation;

  public Refusal(Reason reason, String explanation) {
    super(explanation + " (" + reason.code() + ")", null, false, false);
    this.reason = reason;
    this.explanation = explanation;
  }

  /** Returns the refusal that explains a rejected order. */
  public static Refusal of(Order rejected) {
    return new Refusal(
        requireNonNullElse(rejected.refusal(), Reason.REJECTED),
        requireNonNullElse(rejected.note(), "the exchange did not take it"));
  }

  public Reason reason() {
    return reason;
  }

  /** The explanation without the code. */
  public String explanation() {
    return explanation;
  }

  /** The explanation and the code. */
  public String text() {
    return requireNonNull(getMessage());
  }
}
