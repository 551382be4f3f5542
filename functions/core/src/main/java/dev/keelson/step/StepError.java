package dev.keelson.step;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.ledger.Refusal;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a step failed. Code goes by the kind and the refusal, and the explanation is only for people.
 *
 * @param refusal null unless the kind is {@code REFUSED}
 */
public record StepError(Kind kind, Refusal.@Nullable Reason refusal, String explanation) {
  /** The kinds of failure that Keelson treats differently. */
  public enum Kind {
    /** The step's indicators are still warming up. */
    TOO_LITTLE_HISTORY,
    MISSING_CANDLE,
    /** The market or the exchange account could not answer. */
    UNAVAILABLE,
    /** An order was refused. */
    REFUSED,
    OTHER
  }

  public static StepError of(Kind kind, String explanation) {
    return new StepError(kind, null, explanation);
  }

  public static StepError refused(Refusal.Reason reason, String explanation) {
    return new StepError(Kind.REFUSED, reason, explanation);
  }

  /** The text that a report shows. A refusal's ends with its code, on which programs rely. */
  public String message() {
    return refusal == null ? explanation : explanation + suffix(refusal);
  }

  /** Adds {@code error} to a report, and for a report that is stored also {@code error_code}. */
  public void addTo(ObjectNode report, boolean withCode) {
    report.put("error", message());
    if (withCode) {
      report.put(
          "error_code", refusal == null ? kind.name().toLowerCase(Locale.ROOT) : refusal.code());
    }
  }

  /** Reads what {@link #addTo} wrote, or returns null if the report has no error. */
  public static @Nullable StepError in(JsonNode report) {
    if (!report.has("error")) {
      return null;
    }
    String message = report.get("error").asText();
    String code =
        report.has("error_code") ? report.get("error_code").asText() : codeInFormat2(message);
    for (Refusal.Reason reason : Refusal.Reason.values()) {
      if (reason.code().equals(code)) {
        // A report that was abridged may have lost the end of the message.
        int cut = message.endsWith(suffix(reason)) ? suffix(reason).length() : 0;
        return refused(reason, message.substring(0, message.length() - cut));
      }
    }
    return of(Kind.valueOf(code.toUpperCase(Locale.ROOT)), message);
  }

  /**
   * Recovers the code of a report that has none: one stored before format 3, or one from a trace.
   */
  private static String codeInFormat2(String message) {
    if (message.startsWith(Line.TOO_LITTLE_HISTORY)) {
      return "too_little_history";
    }
    if (message.contains("is missing; the latest one closed")) {
      return "missing_candle";
    }
    return Stream.of(Refusal.Reason.values())
        .filter(reason -> message.endsWith(suffix(reason)))
        .map(Refusal.Reason::code)
        .findFirst()
        .orElse("other");
  }

  private static String suffix(Refusal.Reason reason) {
    return " (" + reason.code() + ")";
  }
}
