package dev.keelson.call;

import java.util.Locale;

/** Why a matcher refuses a call. */
public record CallRejection(Code code, String reason) {
  /** Programs rely on these names. */
  public enum Code {
    UNCLEAR,
    TOO_OLD,
    REPEATED,
    /** The run has no prices for the symbol. */
    NO_MARKET,
    /** It has, or could have, and may not trade it. */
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
