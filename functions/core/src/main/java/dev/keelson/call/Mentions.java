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

/** Finds the one coin that a message is about, among all that it mentions. */
final class Mentions {

  /** How sure it is that a word names a coin. */
  private enum Sign {
    /** An unknown word beside the side, or alone on the first line. */
    PLACE,
    /** An unknown hashtag, or a well-known coin in a sentence. */
    HINT,
    /** A dollar tag, or a well-known coin with a tag or beside the side. */
    TAG,
    /** With its quote asset, or after a label. */
    NAME
  }

  /** It is a heading if its clause gives the side or a level, or has no prose. */
  private record Mention(
      String base, @Nullable String quote, Sign sign, boolean heading, boolean withSide) {}

  private static final Comparator<Mention> SUREST_LAST =
      Comparator.comparing(Mention::heading).thenComparing(Mention::sign);

  private final List<Mention> mentions = new ArrayList<>();
  private final BitSet clausesWithCoin = new BitSet();
  private @Nullable Doubt joined;

  Mentions(List<Clause> clauses) {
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

  Symbol symbol(String usualQuote) throws Doubt {
    if (joined != null) {
      throw joined;
    }
    if (mentions.isEmpty()) {
      throw new Doubt("it names no coin");
    }
    Mention best = Collections.max(mentions, SUREST_LAST);
    String quote = best.quote();
    for (Mention other : mentions) {
      if (other.base().equals(best.base())) {
        if (quote != null && other.quote() != null && !quote.equals(other.quote())) {
          throw new Doubt(
              "it names two markets: %s and %s"
                  .formatted(
                      Coins.symbol(best.base(), quote), Coins.symbol(best.base(), other.quote())));
        }
        quote = quote != null ? quote : other.quote();
      } else if (rivals(other, best)) {
        throw twoCoins(best, other);
      }
    }
    return Coins.symbol(best.base(), requireNonNullElse(quote, usualQuote));
  }

  private static boolean rivals(Mention other, Mention best) {
    int surer = other.sign().compareTo(best.sign());
    if (other.heading() != best.heading()) {
      return surer > 0;
    }
    return surer == 0
        || other.sign().compareTo(Sign.TAG) >= 0
        || (other.withSide() && !best.withSide() && best.sign() != Sign.NAME);
  }

  private void scan(Clause clause, boolean first) {
    long unknown = clause.unknownWords();
    boolean withSide = clause.hasSide();
    boolean heading = withSide || unknown <= 1 || (clause.has(Meaning.NUMBER) && clause.hasLabel());
    Mention previous = null;
    int previousEnd = -1;
    for (int i = 0; i < clause.tokens().size(); i++) {
      Token token = clause.at(i);
      if (!canBeCoin(clause, i)) {
        continue;
      }
      int quoteAt = quoteAfter(clause, i);
      boolean linked =
          previous != null
              && i == previousEnd + 2
              && (clause.at(i - 1).is(Meaning.LINK)
                  || clause.at(i - 1).is(Meaning.COMMA)
                  || clause.at(i - 1).is(Meaning.SLASH));
      boolean labelled =
          clause.at(i - 1).is(Meaning.SYMBOL)
              || (clause.at(i - 2).is(Meaning.SYMBOL)
                  && (clause.at(i - 1).is(Meaning.COLON) || clause.at(i - 1).is(Meaning.DASH)));
      Optional<Symbol> pair =
          quoteAt > 0
              ? Optional.of(Coins.symbol(token.text(), clause.at(quoteAt).text()))
              : Coins.pair(token.text(), labelled || token.tag() != ' ');
      Sign sign =
          pair.isPresent() || (labelled && (unknown <= 1 || token.tag() != ' '))
              ? Sign.NAME
              : sign(clause, i, unknown, first);
      if (sign == null && !(linked && clause.at(i - 1).is(Meaning.LINK) && unknown <= 2)) {
        continue;
      }
      Mention mention =
          new Mention(
              pair.map(Symbol::base).orElse(token.text().toUpperCase(Locale.ROOT)),
              pair.map(Symbol::quote).orElse(null),
              requireNonNullElse(sign, Sign.PLACE),
              heading,
              withSide);
      if (linked
          && previous != null
          && heading
          && !previous.base().equals(mention.base())
          && (mention.sign() != Sign.PLACE || clause.at(i - 1).is(Meaning.LINK))) {
        joined = twoCoins(previous, mention);
      }
      mentions.add(mention);
      previous = mention;
      previousEnd = Math.max(i, quoteAt);
      i = previousEnd;
    }
  }

  private static boolean canBeCoin(Clause clause, int i) {
    Token token = clause.at(i);
    boolean isWord =
        token.is(Meaning.WORD)
            || (token.text().equals("near") && !clause.at(i + 1).is(Meaning.NUMBER));
    return isWord && Coins.canBeName(token.text()) && !isUnit(clause, i);
  }

  private static boolean isUnit(Clause clause, int i) {
    return clause.at(i - 1).is(Meaning.NUMBER)
        && clause.at(i).tag() == ' '
        && Coins.isQuote(clause.at(i).text())
        && quoteAfter(clause, i) < 0;
  }

  /** Where its quote asset stands, or -1. */
  private static int quoteAfter(Clause clause, int i) {
    Token next = clause.at(i + 1);
    if (next.is(Meaning.SLASH) || next.is(Meaning.DASH)) {
      return Coins.isQuote(clause.at(i + 2).text())
              && Coins.pair(clause.at(i).text(), false).isEmpty()
          ? i + 2
          : -1;
    }
    boolean leads =
        clause.at(i).tag() != ' '
            || Coins.isWellKnown(clause.at(i).text())
            || !clause.at(i - 1).is(Meaning.WORD);
    return next.is(Meaning.QUOTE) && leads && Coins.pair(clause.at(i).text(), false).isEmpty()
        ? i + 1
        : -1;
  }

  private static @Nullable Sign sign(Clause clause, int i, long unknown, boolean first) {
    Token token = clause.at(i);
    boolean besideSide = isSide(clause, i, -1) || isSide(clause, i, 1);
    if (Coins.isWellKnown(token.text())) {
      return token.tag() != ' ' || besideSide ? Sign.TAG : Sign.HINT;
    }
    if (token.tag() != ' ') {
      return token.tag() == '$' ? Sign.TAG : Sign.HINT;
    }
    boolean leadsMessage =
        first && i == 0 && (clause.tokens().size() == 1 || clause.at(1).meaning().role() != null);
    boolean leadsChoice = besideSide && unknown == 2 && clause.at(i + 1).is(Meaning.LINK);
    return leadsChoice || (unknown <= 1 && (besideSide || leadsMessage)) ? Sign.PLACE : null;
  }

  private static boolean isSide(Clause clause, int i, int step) {
    Token beside = clause.at(i + step);
    boolean isMark =
        beside.is(Meaning.DASH)
            || beside.is(Meaning.COLON)
            || beside.is(Meaning.OPEN)
            || beside.is(Meaning.TICK);
    return (isMark ? clause.at(i + 2 * step) : beside).meaning().side() != null;
  }

  private static Doubt twoCoins(Mention one, Mention other) {
    return new Doubt("it names two coins: %s and %s".formatted(one.base(), other.base()));
  }
}
