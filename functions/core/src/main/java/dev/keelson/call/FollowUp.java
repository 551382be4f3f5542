package dev.keelson.call;

import dev.keelson.text.Spelled;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a reply tells the followers of a call to do. */
public enum FollowUp implements Spelled {
  CLOSE("close", "closed", "закрыть", "закрываем", "закрываю", "закрыто"),
  CANCEL("cancel", "cancelled", "canceled", "отмена", "отменить", "отменяем", "отменен");

  private static final int MAX_LENGTH = 100;

  private final String words;

  FollowUp(String... words) {
    this.words = " " + String.join(" ", words) + " ";
  }

  /**
   * Reads a reply that consists of one such word alone. "Close half" and "close?" mean something
   * else, and give empty.
   */
  public static Optional<FollowUp> of(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    TokenList tokens = Lexer.tokens(text);
    List<CallToken> said =
        IntStream.range(0, tokens.size())
            .mapToObj(tokens::at)
            .filter(
                token ->
                    !token.is(TokenType.SEPARATOR)
                        && !token.is(TokenType.NEWLINE)
                        && !token.is(TokenType.CHECK_MARK)
                        && !token.is(TokenType.SLASH))
            .toList();
    return Stream.of(values())
        .filter(order -> said.size() == 1 && order.words.contains(" " + said.get(0).text() + " "))
        .findFirst();
  }
}
