package dev.keelson.exchange;

import dev.keelson.market.Unavailable;

/**
 * Thrown when an exchange did not do what was asked. Its kind says whether the request may have
 * been carried out, and its message says what a person can do.
 */
public final class ExchangeFailure extends Unavailable {
  /** What is known of the failed request. Back-offs store these names. */
  public enum Kind {
    /** No usable answer came, so the request may have been carried out. */
    IN_DOUBT,
    /** The request was not carried out, and may succeed later. */
    NOT_NOW,
    /** The request was refused for its timestamp or nonce. A fresh one may be sent at once. */
    STALE,
    /** The request was understood and refused. */
    REFUSED,
    /** An order was refused because the exchange already has one with its client id. */
    DUPLICATE,
    /** The key is wrong, or lacks a permission. */
    BAD_KEY,
    /** The exchange does not serve this region, or has barred the account. */
    BLOCKED,
    /** The request was not carried out, because the market takes no such order at present. */
    HALTED,
    /** An order was refused because the market has passed its price. */
    PASSED
  }

  private final Kind kind;
  private final String code;
  private final long retryAt;

  public ExchangeFailure(Kind kind, String message) {
    this(kind, "", message);
  }

  /** Creates a failure with the exchange's own error code. */
  public ExchangeFailure(Kind kind, String code, String message) {
    this(kind, code, message, 0);
  }

  public ExchangeFailure(Kind kind, String code, String message, long retryAt) {
    super(message);
    this.retryAt = retryAt;
    this.kind = kind;
    this.code = code;
  }

  public Kind kind() {
    return kind;
  }

  public String code() {
    return code;
  }

  /** Returns the time before which a retry is useless, or 0 if the exchange named none. */
  public long retryAt() {
    return retryAt;
  }

  public ExchangeFailure withMessage(String message) {
    return new ExchangeFailure(kind, code, message, retryAt);
  }

  /** Returns whether the failure lasts until a person corrects its cause. */
  public boolean isPermanent() {
    return kind == Kind.BAD_KEY || kind == Kind.BLOCKED;
  }
}
