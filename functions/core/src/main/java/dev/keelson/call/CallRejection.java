package dev.keelson.call;

import java.util.Locale;

/** The reason for which a matcher refuses a call. */
public record CallRejection(Code code, String reason) {
  /** The kinds of rejection. Reports carry these names, so they must not change. */
  public enum Code {
    UNCLEAR,
    TOO_OLD,
    REPEATED,
    /** The run has no prices for the symbol. */
    NO_MARKET,
    /** The symbol has a market, and the run may not trade it. */
    NOT_TRADED,
    NO_SHORTS,
    STOP_PASSED,
    TARGET_PASSED,
    TOO_FAR;

    public String text() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
