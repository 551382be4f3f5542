package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Parses a formula in the syntax of Pine Script's expressions, and type-checks each term as it is
 * built.
 */
final class Parser {
  static final int MAX_LENGTH = 2000;
  static final int MAX_NESTING = 32;

  /**
   * The deepest term, which is as deep as one formula's text allows. Chains of defined names could
   * otherwise overflow the stack.
   */
  private static final int MAX_HEIGHT = MAX_LENGTH / 2;

  /** The most candles that a live run fetches. */
  private static final int MAX_HISTORY = 100_000;

  /** The binary operators, from the lowest precedence to the highest. */
  private static final List<List<String>> PRECEDENCE =
      List.of(
          List.of("or"),
          List.of("and"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private final Tokenizer tokens;
  private final Definitions definitions;
  private final Place place;
  private int nesting;

  private Parser(String text, Place place) {
    tokens = new Tokenizer(text);
    definitions = Definitions.at(place);
    this.place = place;
  }

  /** Parses a whole formula, or throws a {@link FormulaFault}. */
  static Operand parse(String text, Place place) {
    if (text.length() > MAX_LENGTH) {
      throw new FormulaFault(
          MAX_LENGTH,
          Fault.Code.TOO_LARGE,
          "a formula may have 2,000 characters, and this one has " + text.length());
    }
    Parser parser = new Parser(text, place);
    Operand whole = parser.expression();
    if (parser.tokens.peek().kind() != Token.Kind.END) {
      throw parser.tokens.unexpected("an operator");
    }
    return whole;
  }

  private Operand expression() {
    Operand condition = binary(0);
    if (!tokens.peek().is("?")) {
      return condition;
    }
    Term test = condition.asBoolean();
    Term yes = enclosed(":").asValue();
    Term no = expression().as(yes.type());
    return made(condition.start(), text -> new Conditional(text, test, yes, no));
  }

  private Operand binary(int level) {
    if (level == PRECEDENCE.size()) {
      return unary();
    }
    Operand result = binary(level + 1);
    while (PRECEDENCE.get(level).contains(tokens.peek().text())) {
      String sign = tokens.take().text();
      Operand left = result;
      Operand right = binary(level + 1);
      result = made(left.start(), text -> Operators.binary(text, sign, left, right));
    }
    return result;
  }

  private Operand unary() {
    Token sign = tokens.peek();
    if (!sign.is("-") && !sign.is("+") && !sign.is("not")) {
      return indexed();
    }
    open();
    Operand operand = unary();
    nesting--;
    return made(sign.start(), text -> Operators.unary(text, sign.text(), operand));
  }

  private Operand indexed() {
    Operand result = primary();
    while (tokens.peek().is("[")) {
      Operand now = result;
      Operand offset = enclosed("]");
      result = made(now.start(), text -> HistoryReference.of(text, now, offset));
    }
    return result;
  }

  private Operand primary() {
    Token token = tokens.peek();
    if (token.is("(")) {
      Term inner = enclosed(")").term();
      return made(token.start(), text -> inner);
    }
    Term term =
        switch (token.kind()) {
          case NUMBER -> Literal.number(tokens.take());
          case QUOTED -> Literal.quoted(tokens.take());
          case PLACEHOLDER -> PlaceholderSource.of(tokens.take(), place);
          case NAME -> named();
          case SIGN, END -> throw tokens.unexpected("a value");
        };
    return made(token.start(), text -> term);
  }

  private Term named() {
    if (tokens.peek().is("and") || tokens.peek().is("or")) {
      throw tokens.unexpected("a value");
    }
    Token first = tokens.take();
    boolean prefixed = (first.is("ta") || first.is("math")) && tokens.skip(".");
    Token name = prefixed ? name("a function") : first;
    boolean called = tokens.peek().is("(");
    Optional<Term> defined = prefixed || called ? Optional.empty() : definitions.find(name);
    if (defined.isPresent()) {
      return defined.get();
    }
    Builtin builtin = Builtins.find(name.text()).orElseThrow(() -> definitions.unknown(name));
    List<Operand> arguments = called ? arguments() : List.of();
    Token line = tokens.skip(".") ? name("the name of a line") : null;
    builtin.check(name, called, arguments, line);
    return builtin
        .factory()
        .make(new BuiltinCall(builtin, tokens.since(first.start()), arguments, line, place));
  }

  private List<Operand> arguments() {
    open();
    List<Operand> arguments = new ArrayList<>();
    if (!tokens.peek().is(")")) {
      do {
        arguments.add(expression());
      } while (tokens.skip(","));
    }
    close(")");
    return arguments;
  }

  private Token name(String wanted) {
    if (tokens.peek().kind() != Token.Kind.NAME) {
      throw tokens.unexpected(wanted);
    }
    return tokens.take();
  }

  private Operand enclosed(String end) {
    open();
    Operand inner = expression();
    close(end);
    return inner;
  }

  private void open() {
    Token token = tokens.take();
    if (++nesting > MAX_NESTING) {
      throw token.fault(
          Fault.Code.TOO_DEEP, "a formula's nesting may be at most " + MAX_NESTING + " deep");
    }
  }

  private void close(String end) {
    tokens.expect(end);
    nesting--;
  }

  private Operand made(int start, Function<String, Term> maker) {
    String text = tokens.since(start);
    Operand operand = new Operand(maker.apply(text), text, start);
    if (operand.term().operations() > Definitions.MAX_OPERATIONS) {
      throw operand.fault(Fault.Code.TOO_LARGE, Definitions.TOO_MANY_OPERATIONS);
    }
    if (operand.term().height() > MAX_HEIGHT) {
      throw operand.fault(
          Fault.Code.TOO_DEEP,
          "once its names are expanded, this is a chain of more than 1,000 operations");
    }
    Indicator column = operand.term().series();
    if (column != null && column.history() > MAX_HISTORY) {
      throw operand.fault(
          Fault.Code.OUT_OF_RANGE, "its first value would need more than 100,000 candles");
    }
    return operand;
  }
}
