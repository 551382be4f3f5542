package dev.keelson.exits;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Why an order that no strategy placed closes a position. Programs rely on the codes. */
public enum ExitReason {
  STOP,
  TRAIL,
  TARGET,
  MAX_AGE,
  LIQUIDATED,
  /** A person closed the run, or the sender of a call closed that. */
  CLOSE;

  private final String code = name().toLowerCase(Locale.ROOT);

  @JsonValue
  public String code() {
    return code;
  }

  public static ExitReason of(String code) {
    return valueOf(code.toUpperCase(Locale.ROOT));
  }
}
