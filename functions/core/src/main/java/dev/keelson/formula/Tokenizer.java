package dev.keelson.formula;

import dev.keelson.schema.Fault;
import dev.keelson.text.Excerpts;
import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a formula's text into tokens, one at a time. */
final class Tokenizer {
  private static final Pattern SPACE = Pattern.compile("[\\s\\h]*");
  private static final Map<Token.Kind, Pattern> FORMS = new EnumMap<>(Token.Kind.class);

  static {
    FORMS.put(Token.Kind.NUMBER, Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?"));
    FORMS.put(Token.Kind.NAME, Pattern.compile(Definitions.NAME));
    FORMS.put(Token.Kind.QUOTED, Pattern.compile("\"[^\"]*\"|'[^']*'"));
    FORMS.put(Token.Kind.PLACEHOLDER, Pattern.compile("\\{\\{[^{}]*}}"));
    FORMS.put(Token.Kind.SIGN, Pattern.compile("[<>=!]=|[-+*/%<>?:()\\[\\],.]"));
  }

  /** Hints for characters that other languages use as operators, or that were left unclosed. */
  private static final Map<String, String> HINTS =
      Map.of(
          "=", "; compare with ==",
          "&", "; write and",
          "|", "; write or",
          "!", "; write not",
          "^", "; write pow(base, exponent)",
          "{", "; a placeholder looks like {{tools.fast.value}}",
          "\"", "; its closing quote is missing",
          "'", "; its closing quote is missing");

  private static final String CUT_BY_YAML =
      "; if YAML has cut it at a comma or a colon, put it in quotes";

  private static final String NO_PERCENT =
      "; % is the remainder, so write a percentage as a plain number";

  private final String text;
  private Token next;
  private int taken;

  Tokenizer(String text) {
    this.text = text;
    next = read(0);
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token token = next;
    taken = token.end();
    next = read(taken);
    return token;
  }

  /** Takes the next token if it is this one. */
  boolean skip(String spelling) {
    boolean found = next.is(spelling);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String sign) {
    if (!skip(sign)) {
      throw unexpected(Excerpts.quote(sign), next.kind() == Token.Kind.END ? CUT_BY_YAML : "");
    }
  }

  FormulaFault unexpected(String wanted) {
    return unexpected(wanted, text.startsWith("%", taken - 1) ? NO_PERCENT : "");
  }

  private FormulaFault unexpected(String wanted, String hint) {
    String found =
        next.kind() == Token.Kind.END ? "the formula ends" : "found " + Excerpts.quote(next.text());
    return next.fault(Fault.Code.INVALID_VALUE, "expected " + wanted + ", but " + found + hint);
  }

  /** Returns the text from this index to the end of the latest token taken. */
  String since(int start) {
    return text.substring(start, taken);
  }

  private Token read(int from) {
    Matcher matcher = SPACE.matcher(text).region(from, text.length());
    int start = matcher.lookingAt() ? matcher.end() : from;
    if (start == text.length()) {
      return new Token(Token.Kind.END, "", start);
    }
    for (Map.Entry<Token.Kind, Pattern> form : FORMS.entrySet()) {
      if (matcher.usePattern(form.getValue()).region(start, text.length()).lookingAt()) {
        return new Token(form.getKey(), matcher.group(), start);
      }
    }
    String stray = Character.toString(text.codePointAt(start));
    throw new FormulaFault(
        start,
        Fault.Code.INVALID_VALUE,
        Excerpts.quote(stray) + " cannot stand here" + HINTS.getOrDefault(stray, ""));
  }
}
