package dev.keelson.exchange;

import dev.keelson.market.Unavailable;

/**
 * An exchange did not do what was asked. The message says what to do, where anything can be done.
 */
public final class ExchangeFailure extends Unavailable {
  /** What is known of the request. */
  public enum Kind {
    /** No usable answer came. It may have been carried out. */
    IN_DOUBT,
    /** It was not carried out, and may succeed later. */
    NOT_NOW,
    /** It was not carried out, for its timestamp or nonce. A fresh one may be sent at once. */
    STALE,
    /** It was understood and refused. */
    REFUSED,
    /** An order was refused because the exchange already has one with its client id. */
    DUPLICATE,
    /** The key is wrong, or lacks a permission. */
    BAD_KEY,
    /** The exchange does not serve this region, or has barred the account. */
    BLOCKED,
    /** It was not carried out, because the market takes no such order at present. */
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

  /** The code is the exchange's own. */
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

  /** Before this time, trying again is of no use. It is 0 if the exchange named none. */
  public long retryAt() {
    return retryAt;
  }

  public ExchangeFailure withMessage(String message) {
    return new ExchangeFailure(kind, code, message, retryAt);
  }

  /** Whether only a person can put it right. */
  public boolean isPermanent() {
    return kind == Kind.BAD_KEY || kind == Kind.BLOCKED;
  }
}
