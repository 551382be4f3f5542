package dev.keelson.schema;

import dev.keelson.text.BadInput;
import java.util.List;
import java.util.stream.Collectors;

/** Thrown for a document that has faults. It carries all of them. */
public final class InvalidDocument extends BadInput {
  private final List<Fault> faults;

  public InvalidDocument(List<Fault> faults) {
    super(faults.stream().map(Fault::describe).collect(Collectors.joining("\n")));
    this.faults = List.copyOf(faults);
  }

  public InvalidDocument(Fault.Code code, String message) {
    this(List.of(new Fault("", code, message)));
  }

  public InvalidDocument(String field, Fault.Code code, String message) {
    this(List.of(new Fault(field, code, message)));
  }

  public List<Fault> faults() {
    return faults;
  }
}
