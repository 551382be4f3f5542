package dev.keelson.simulator;

/**
 * The reasons for which a simulator refuses a request. Each exchange has its own error text for
 * them.
 */
enum RejectReason {
  KEY,
  RIGHT,
  EXPIRED,
  NONCE,
  CALL_RATE,
  ORDER_RATE,
  OVERLOADED,
  PARAMETER,
  SYMBOL,
  CLOSED,
  POST_ONLY,
  LIMIT_ONLY,
  STEP,
  TICK,
  MINIMUM,
  MAX_QUANTITY,
  MAX_VALUE,
  PRICE_BAND,
  FUNDS,
  DUPLICATE,
  NO_STOPS,
  NO_LISTS,
  TOO_MANY_STOPS,
  WOULD_TRIGGER,
  LIST_PRICES,
  NO_ORDER,
  NOT_OPEN,
  NO_REFERENCE_PRICE,
  ROUTE;

  static final class Refused extends RuntimeException {
    final RejectReason reason;

    private Refused(RejectReason reason) {
      super(reason.name(), null, false, false);
      this.reason = reason;
    }
  }

  Refused refusal() {
    return new Refused(this);
  }

  void unless(boolean holds) {
    if (!holds) {
      throw refusal();
    }
  }
}
