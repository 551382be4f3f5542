package dev.keelson.formula;

import static java.util.stream.Collectors.joining;

import dev.keelson.schema.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Declares a function or variable that formulas know. Parsing, the JSON Schema, the console's
 * completion and the manual's list all follow from this declaration.
 *
 * @param parameters empty for a variable such as {@code close}
 * @param lines the outputs that may follow a dot. The first is the default
 */
record Builtin(
    String name,
    List<Parameter> parameters,
    List<String> lines,
    String description,
    Factory factory) {
  /** A parameter. Its fallback is its default value, or null if it is required. */
  record Parameter(String name, @Nullable String fallback) {
    /** Marks a function that takes any number of further arguments. */
    static final Parameter MORE = new Parameter("…", "");

    String written() {
      return fallback == null || fallback.isEmpty() ? name : name + " = " + fallback;
    }
  }

  /** Builds the term for one use of the built-in. */
  @FunctionalInterface
  interface Factory {
    Term make(BuiltinCall call);
  }

  static Builtin variable(String name, String description, Factory factory) {
    return new Builtin(name, List.of(), List.of(), description, factory);
  }

  /** Declares a function. Each parameter is written as {@code name} or {@code name = default}. */
  static Builtin function(
      String name, List<String> parameters, String description, Factory factory) {
    List<Parameter> declared =
        parameters.stream()
            .map(parameter -> parameter.split(" = ", 2))
            .map(
                parts ->
                    parts[0].equals(Parameter.MORE.name())
                        ? Parameter.MORE
                        : new Parameter(parts[0], parts.length > 1 ? parts[1] : null))
            .toList();
    return new Builtin(name, declared, List.of(), description, factory);
  }

  boolean isVariable() {
    return parameters.isEmpty();
  }

  /** Returns the signature, such as {@code rsi(source, length = 14)}. */
  String signature() {
    return isVariable()
        ? name
        : parameters.stream().map(Parameter::written).collect(joining(", ", name + "(", ")"));
  }

  /**
   * Checks the number of arguments and the use of a dot. The factory checks the arguments' types.
   */
  void check(Token use, boolean called, List<Operand> arguments, @Nullable Token line) {
    if (!called && !isVariable()) {
      throw use.fault(Fault.Code.INVALID_VALUE, name + " is a function; write " + signature());
    }
    if (arguments.size() > parameters.size() && !parameters.contains(Parameter.MORE)) {
      throw arguments
          .get(parameters.size())
          .fault(Fault.Code.TOO_MANY, "too many arguments; write " + signature());
    }
    if (arguments.size() < parameters.size()
        && parameters.get(arguments.size()).fallback() == null) {
      throw use.fault(Fault.Code.TOO_FEW, "too few arguments; write " + signature());
    }
    if (line != null && lines.isEmpty()) {
      throw line.fault(Fault.Code.INVALID_VALUE, name + " has only one line; leave out the dot");
    }
  }
}
