package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.text.Excerpts;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A position in a document, where faults are reported. */
public final class Place {
  private static final int MAX_NAME = 100;

  private final Findings findings;
  private final String path;
  private final int nesting;

  Place(Findings findings, String path, int nesting) {
    this.findings = findings;
    this.path = path;
    this.nesting = nesting;
  }

  public String path() {
    return path;
  }

  /** Returns the last part of the path. */
  public String name() {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  /** Returns how many lists enclose this place. */
  public int nesting() {
    return nesting;
  }

  public Place field(String name) {
    String shown = Excerpts.of(name, MAX_NAME);
    return new Place(findings, path.isEmpty() ? shown : path + "." + shown, nesting);
  }

  public Place index(int index) {
    return new Place(findings, path + "[" + index + "]", nesting + 1);
  }

  public void fault(Fault.Code code, String message) {
    findings.errors.add(new Fault(path, code, message));
  }

  public void faultAtColumn(int column, Fault.Code code, String message) {
    findings.errors.add(new Fault(path, code, "column " + column + ": " + message, column));
  }

  /**
   * Returns the document's single object of this class, and creates it at the first call. Fields
   * share state through it, such as the defined names.
   */
  public <T> T shared(Class<T> kind, Supplier<T> first) {
    return kind.cast(findings.shared.computeIfAbsent(kind, key -> first.get()));
  }

  public void warn(Fault.Code code, String message) {
    findings.warnings.add(new Fault(path, code, message));
  }

  public void note(Object fact) {
    findings.notes.add(new Findings.Note<>(this, fact));
  }

  /** Returns the facts of one kind that were noted within this list, by path. */
  public <T> Map<String, T> notesInList(Class<T> kind) {
    Map<String, T> facts = new LinkedHashMap<>();
    findings.notes(kind).stream()
        .filter(note -> note.place().path.startsWith(path + "["))
        .forEach(note -> facts.put(note.place().path, note.fact()));
    return facts;
  }

  /** Reports a fault, and returns empty. */
  public <T> Optional<T> refuse(Fault.Code code, String message) {
    fault(code, message);
    return Optional.empty();
  }

  /**
   * Reports a value of the wrong type, and returns empty. The message never repeats the value,
   * which may be a secret.
   */
  public <T> Optional<T> expected(String what, JsonNode found) {
    String kind =
        switch (found.getNodeType()) {
          case ARRAY -> "a list";
          case OBJECT -> "an object";
          case STRING -> "a string";
          case NUMBER -> "a number";
          case BOOLEAN -> found.asText();
          default -> "null";
        };
    return refuse(Fault.Code.WRONG_TYPE, "must be " + what + ", not " + kind);
  }

  int faultCount() {
    return findings.errors.size();
  }
}
