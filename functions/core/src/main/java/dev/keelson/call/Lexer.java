package dev.keelson.call;

import dev.keelson.text.PlainText;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a message into tokens in lower case. Emoji, bullets and links are dropped. */
final class Lexer {

  private static final Pattern LINK =
      Pattern.compile("(?:https?://|www\\.|t\\.me/)\\S*|@(?!market|cmp)[a-z]\\w*");
  private static final Pattern INITIALS =
      Pattern.compile("(?:t[./]p|s[./]l|r[:/]r|n/a|don['’]t)(?!\\p{L})");
  private static final Pattern SPACES = Pattern.compile(" +");
  private static final char KEYCAP = '\u20E3';

  private final String text;
  private final char[] chars;
  private final TokenList tokens = new TokenList();
  private int at;
  private int lastEnd = -1;
  private char tag = ' ';

  private Lexer(String text) {
    this.text = text;
    chars = text.toCharArray();
  }

  static TokenList tokens(String message) {
    Lexer lexer = new Lexer(PlainText.of(message).toLowerCase(Locale.ROOT).replace('ё', 'е'));
    while (lexer.at < lexer.chars.length) {
      lexer.next();
    }
    return lexer.tokens;
  }

  private void next() {
    char c = chars[at];
    if (c == ' ') {
      tag = ' ';
      at++;
      return;
    }
    if (mayStartLink(c) && skipsLink()) {
      return;
    }
    if (isDigit(at)) {
      digits();
    } else if (isLetter(c)) {
      letters();
    } else if (c == '.'
        && isDigit(at + 1)
        && (lastEnd != at || tokens.last().is(TokenType.COLON))) {
      add(TokenType.NUMBER, "0" + text.substring(at, endOfDigits(at + 1)), endOfDigits(at + 1));
    } else {
      mark(c);
    }
  }

  private boolean mayStartLink(char c) {
    return switch (c) {
      case '@' -> true;
      case 'h' -> text.startsWith("http", at);
      case 'w' -> text.startsWith("www.", at);
      case 't' -> text.startsWith("t.me/", at);
      default -> false;
    };
  }

  private boolean skipsLink() {
    Matcher link = LINK.matcher(text).region(at, text.length());
    boolean found = link.lookingAt();
    at = found ? link.end() : at;
    return found;
  }

  private void mark(char c) {
    TokenType type =
        switch (c) {
          case '\n', '\r', '\u2028' -> TokenType.NEWLINE;
          case ':', '=' -> TokenType.COLON;
          case '-', '‐', '‑', '‒', '–', '—', '−', '~' -> TokenType.DASH;
          case '/', '\\' -> TokenType.SLASH;
          case ',', ';' -> TokenType.COMMA;
          case '&' -> TokenType.CONJUNCTION;
          case '@' -> TokenType.AT;
          case '(', '[' -> TokenType.OPEN_BRACKET;
          case ')', ']' -> TokenType.CLOSE_BRACKET;
          case '.', '!', '|' -> TokenType.SEPARATOR;
          case '?' -> TokenType.QUESTION;
          case '✅', '✔', '☑', '✓' -> TokenType.CHECK_MARK;
          default -> null;
        };
    if (type != null) {
      add(type, String.valueOf(c), at + 1);
      return;
    }
    if (c == '%' && tokens.last().is(TokenType.NUMBER)) {
      tokens.replaceLast(tokens.last().as(TokenType.PERCENT));
    }
    // A dollar sign straight after a number is its unit.
    boolean isUnit = lastEnd == at && tokens.last().is(TokenType.NUMBER);
    tag = c == '#' || c == '№' ? '#' : c == '$' && !isUnit ? c : ' ';
    at++;
  }

  private void digits() {
    int end = endOfDigits(at);
    if (charAt(end) == KEYCAP) {
      at = end + 1;
      return;
    }
    int word = endOfLetters(end);
    if (word - end > 2 && !WordSplitter.areKnown(text.substring(end, word))) {
      word(text.substring(at, word));
      return;
    }
    for (int group = nextGroup(at, end); group > 0; group = nextGroup(group, end)) {
      end = endOfDigits(group);
    }
    String number = text.substring(at, end);
    if (number.contains("  ")) {
      number = SPACES.matcher(number).replaceAll(" ");
    }
    int suffix = skipSpaces(end);
    if ((charAt(suffix) == 'k' || charAt(suffix) == 'к')
        && (endOfLetters(suffix) == suffix + 1
            || (suffix == end
                && WordSplitter.areKnown(text.substring(suffix + 1, endOfLetters(suffix)))))) {
      number += "k";
      end = suffix + 1;
    }
    add(TokenType.NUMBER, number, end);
  }

  /**
   * Returns the index of the number's next group of digits, after a separator or a space. Returns
   * -1 if the number ends here.
   */
  private int nextGroup(int start, int end) {
    if (charAt(end) != ' ') {
      return isDigit(end + 1) && ".,'’".indexOf(charAt(end)) >= 0 && charAt(end + 2) != KEYCAP
          ? end + 1
          : -1;
    }
    int group = skipSpaces(end);
    boolean isIndex =
        tag == '#' || (lastEnd == at && tokens.last().type().role() != null && end - at == 1);
    boolean mayLead = end - start <= 3 && (start == at || chars[start - 1] == ' ');
    return mayLead
            && !isIndex
            && endOfDigits(group) == group + 3
            && "%xх".indexOf(charAt(skipSpaces(group + 3))) < 0
        ? group
        : -1;
  }

  private void letters() {
    int end = endOfLetters(at);
    boolean mayBeInitial = end - at == 1 || (chars[at] == 'd' && end - at == 3);
    if (mayBeInitial && "./:'’".indexOf(charAt(end)) >= 0) {
      Matcher initials = INITIALS.matcher(text).region(at, text.length());
      if (initials.lookingAt()) {
        String word = initials.group().replaceAll("\\P{L}", "");
        add(TokenType.of(word), word, initials.end());
        return;
      }
    }
    String letters = text.substring(at, end);
    if (!isDigit(end)) {
      word(letters);
    } else if ((letters.equals("t") || letters.equals("e")) && endOfDigits(end) == end + 1) {
      add(letters.equals("t") ? TokenType.TARGET : TokenType.ENTRY, letters, end);
    } else if (TokenType.of(letters) == TokenType.UNIT) {
      add(TokenType.COUNT, letters, endOfDigits(end));
    } else if (endOfDigits(end) - end <= 2
        && !continuesNumber(endOfDigits(end))
        && !WordSplitter.areKnown(letters)) {
      word(text.substring(at, endOfLetters(endOfDigits(end))));
    } else {
      word(letters);
    }
  }

  private void word(String run) {
    int end = at + run.length();
    TokenType type = TokenType.of(run);
    if (type != TokenType.WORD) {
      add(type, run, end);
      return;
    }
    for (String word : WordSplitter.split(run, charAt(skipSpaces(end)) == ':')) {
      add(TokenType.of(word), word, at + word.length());
    }
  }

  private void add(TokenType type, String content, int end) {
    tokens.add(new CallToken(type, content, tag, lastEnd == at));
    tag = ' ';
    at = end;
    lastEnd = end;
  }

  private boolean continuesNumber(int index) {
    return (charAt(index) == '.' || charAt(index) == ',') && isDigit(index + 1);
  }

  private int endOfDigits(int start) {
    int end = start;
    while (isDigit(end)) {
      end++;
    }
    return end;
  }

  private int endOfLetters(int start) {
    int end = start;
    while (isLetter(charAt(end))) {
      end++;
    }
    return end;
  }

  private int skipSpaces(int start) {
    int end = start;
    while (charAt(end) == ' ') {
      end++;
    }
    return end;
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c > 'z' && Character.isLetter(c));
  }

  private boolean isDigit(int index) {
    char c = charAt(index);
    return c >= '0' && c <= '9';
  }

  private char charAt(int index) {
    return index < chars.length ? chars[index] : '\n';
  }
}
