package dev.keelson.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Collects the errors, warnings and notes from reading one document. */
public final class Findings {
  /** A fact about one place, kept for the checks that need the whole document. */
  public record Note<T>(Place place, T fact) {}

  final List<Fault> errors = new ArrayList<>();
  final List<Fault> warnings = new ArrayList<>();
  final List<Note<Object>> notes = new ArrayList<>();

  final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();

  public Place root() {
    return new Place(this, "", 0);
  }

  public List<Fault> errors() {
    return List.copyOf(errors);
  }

  public List<Fault> warnings() {
    return List.copyOf(warnings);
  }

  public <T> List<Note<T>> notes(Class<T> kind) {
    return notes.stream()
        .filter(note -> kind.isInstance(note.fact()))
        .map(note -> new Note<>(note.place(), kind.cast(note.fact())))
        .toList();
  }
}
