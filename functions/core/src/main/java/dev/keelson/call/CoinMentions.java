package dev.keelson.call;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.market.Symbol;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the one coin that a message is about, among all the coins that it mentions. */
final class CoinMentions {

  /** How certain it is that a word names a coin, from the weakest evidence to the strongest. */
  private enum Confidence {
    /** An unknown word beside the side, or alone on the first line. */
    POSITION,
    /** An unknown hashtag, or a well-known coin in a sentence. */
    HINT,
    /** A dollar tag, or a well-known coin with a tag or beside the side. */
    TAG,
    /** A coin with its quote asset, or after a label such as "Coin:". */
    NAME
  }

  /**
   * One mention of a coin. It counts as a heading if its clause gives the side or a level, or has
   * no prose.
   */
  private record Mention(
      String base,
      @Nullable String quote,
      Confidence confidence,
      boolean heading,
      boolean withSide) {}

  private static final Comparator<Mention> SUREST_LAST =
      Comparator.comparing(Mention::heading).thenComparing(Mention::confidence);

  private final List<Mention> mentions = new ArrayList<>();
  private final BitSet clausesWithCoin = new BitSet();
  private @Nullable AmbiguousCall joined;

  CoinMentions(List<Clause> clauses) {
    boolean first = true;
    for (int c = 0; c < clauses.size(); c++) {
      int before = mentions.size();
      scan(clauses.get(c), first);
      first &= clauses.get(c).tokens().isEmpty();
      if (mentions.size() > before) {
        clausesWithCoin.set(c);
      }
    }
  }

  boolean isEmpty() {
    return mentions.isEmpty();
  }

  boolean areIn(int clause) {
    return clausesWithCoin.get(clause);
  }

  Symbol symbol(String usualQuote) throws AmbiguousCall {
    if (joined != null) {
      throw joined;
    }
    if (mentions.isEmpty()) {
      throw new AmbiguousCall("it names no coin");
    }
    Mention best = Collections.max(mentions, SUREST_LAST);
    String quote = best.quote();
    for (Mention other : mentions) {
      if (other.base().equals(best.base())) {
        if (quote != null && other.quote() != null && !quote.equals(other.quote())) {
          throw new AmbiguousCall(
              "it names two markets: %s and %s"
                  .formatted(
                      Coins.symbol(best.base(), quote), Coins.symbol(best.base(), other.quote())));
        }
        quote = quote != null ? quote : other.quote();
      } else if (conflictsWith(other, best)) {
        throw twoCoins(best, other);
      }
    }
    return Coins.symbol(best.base(), requireNonNullElse(quote, usualQuote));
  }

  private static boolean conflictsWith(Mention other, Mention best) {
    int surer = other.confidence().compareTo(best.confidence());
    if (other.heading() != best.heading()) {
      return surer > 0;
    }
    return surer == 0
        || other.confidence().compareTo(Confidence.TAG) >= 0
        || (other.withSide() && !best.withSide() && best.confidence() != Confidence.NAME);
  }

  private void scan(Clause clause, boolean first) {
    long unknown = clause.unknownWords();
    boolean withSide = clause.hasSide();
    boolean heading =
        withSide || unknown <= 1 || (clause.has(TokenType.NUMBER) && clause.hasLabel());
    Mention previous = null;
    int previousEnd = -1;
    for (int i = 0; i < clause.tokens().size(); i++) {
      CallToken token = clause.at(i);
      if (!canBeCoin(clause, i)) {
        continue;
      }
      int quoteAt = quoteAfter(clause, i);
      boolean linked =
          previous != null
              && i == previousEnd + 2
              && (clause.at(i - 1).is(TokenType.CONJUNCTION)
                  || clause.at(i - 1).is(TokenType.COMMA)
                  || clause.at(i - 1).is(TokenType.SLASH));
      boolean levelSections =
          clause.at(i - 1).is(TokenType.SYMBOL)
              || (clause.at(i - 2).is(TokenType.SYMBOL)
                  && (clause.at(i - 1).is(TokenType.COLON) || clause.at(i - 1).is(TokenType.DASH)));
      Optional<Symbol> pair =
          quoteAt > 0
              ? Optional.of(Coins.symbol(token.text(), clause.at(quoteAt).text()))
              : Coins.pair(token.text(), levelSections || token.tag() != ' ');
      Confidence confidence =
          pair.isPresent() || (levelSections && (unknown <= 1 || token.tag() != ' '))
              ? Confidence.NAME
              : confidence(clause, i, unknown, first);
      if (confidence == null
          && !(linked && clause.at(i - 1).is(TokenType.CONJUNCTION) && unknown <= 2)) {
        continue;
      }
      Mention mention =
          new Mention(
              pair.map(Symbol::base).orElse(token.text().toUpperCase(Locale.ROOT)),
              pair.map(Symbol::quote).orElse(null),
              requireNonNullElse(confidence, Confidence.POSITION),
              heading,
              withSide);
      if (linked
          && previous != null
          && heading
          && !previous.base().equals(mention.base())
          && (mention.confidence() != Confidence.POSITION
              || clause.at(i - 1).is(TokenType.CONJUNCTION))) {
        joined = twoCoins(previous, mention);
      }
      mentions.add(mention);
      previous = mention;
      previousEnd = Math.max(i, quoteAt);
      i = previousEnd;
    }
  }

  private static boolean canBeCoin(Clause clause, int i) {
    CallToken token = clause.at(i);
    boolean isWord =
        token.is(TokenType.WORD)
            || (token.text().equals("near") && !clause.at(i + 1).is(TokenType.NUMBER));
    return isWord && Coins.canBeName(token.text()) && !isUnit(clause, i);
  }

  private static boolean isUnit(Clause clause, int i) {
    return clause.at(i - 1).is(TokenType.NUMBER)
        && clause.at(i).tag() == ' '
        && Coins.isQuote(clause.at(i).text())
        && quoteAfter(clause, i) < 0;
  }

  /** Returns the index of the quote asset that follows the coin at this index, or -1. */
  private static int quoteAfter(Clause clause, int i) {
    CallToken next = clause.at(i + 1);
    if (next.is(TokenType.SLASH) || next.is(TokenType.DASH)) {
      return Coins.isQuote(clause.at(i + 2).text())
              && Coins.pair(clause.at(i).text(), false).isEmpty()
          ? i + 2
          : -1;
    }
    boolean leads =
        clause.at(i).tag() != ' '
            || Coins.isWellKnown(clause.at(i).text())
            || !clause.at(i - 1).is(TokenType.WORD);
    return next.is(TokenType.QUOTE) && leads && Coins.pair(clause.at(i).text(), false).isEmpty()
        ? i + 1
        : -1;
  }

  private static @Nullable Confidence confidence(
      Clause clause, int i, long unknown, boolean first) {
    CallToken token = clause.at(i);
    boolean besideSide = isSide(clause, i, -1) || isSide(clause, i, 1);
    if (Coins.isWellKnown(token.text())) {
      return token.tag() != ' ' || besideSide ? Confidence.TAG : Confidence.HINT;
    }
    if (token.tag() != ' ') {
      return token.tag() == '$' ? Confidence.TAG : Confidence.HINT;
    }
    boolean leadsMessage =
        first && i == 0 && (clause.tokens().size() == 1 || clause.at(1).type().role() != null);
    boolean leadsChoice = besideSide && unknown == 2 && clause.at(i + 1).is(TokenType.CONJUNCTION);
    return leadsChoice || (unknown <= 1 && (besideSide || leadsMessage))
        ? Confidence.POSITION
        : null;
  }

  private static boolean isSide(Clause clause, int i, int step) {
    CallToken beside = clause.at(i + step);
    boolean isMark =
        beside.is(TokenType.DASH)
            || beside.is(TokenType.COLON)
            || beside.is(TokenType.OPEN_BRACKET)
            || beside.is(TokenType.CHECK_MARK);
    return (isMark ? clause.at(i + 2 * step) : beside).type().side() != null;
  }

  private static AmbiguousCall twoCoins(Mention one, Mention other) {
    return new AmbiguousCall("it names two coins: %s and %s".formatted(one.base(), other.base()));
  }
}
