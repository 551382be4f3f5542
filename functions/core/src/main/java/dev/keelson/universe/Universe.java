package dev.keelson.universe;

import dev.keelson.market.Symbol;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The symbols that a run trades at present, in the order of their turns.
 *
 * @param wildcard such as {@code *_USDT} if trade calls choose the members, or null for a fixed
 *     list
 */
public record Universe(List<Member> members, @Nullable Symbol wildcard) {
  public static final int MAX_SYMBOLS = 100;

  /** The universe of a new run, from a list of symbols or a single wildcard. */
  public static Universe of(List<Symbol> symbols) {
    if (symbols.get(0).isAny()) {
      return new Universe(List.of(), symbols.get(0));
    }
    return new Universe(
        symbols.stream().map(symbol -> new Member(symbol, symbols.size() > 1, false)).toList(),
        null);
  }

  public boolean followsCalls() {
    return wildcard != null;
  }

  /** The members that have not been removed. */
  public List<Symbol> symbols() {
    return members.stream().filter(member -> !member.removed()).map(Member::symbol).toList();
  }

  /** The symbols as a person gave them: the wildcard, or the fixed list. */
  public List<Symbol> requested() {
    return wildcard != null ? List.of(wildcard) : symbols();
  }

  /**
   * The owner of the universe's own message cursor, if calls drive it. The cursor passes every
   * message, so that a symbol which joins later knows where to start reading.
   */
  public Optional<Member> callReader() {
    return Optional.ofNullable(wildcard).map(Member::of);
  }

  /**
   * All that keeps state and takes turns: the call reader if there is one, and then the members.
   */
  public List<Member> readers() {
    return wildcard == null
        ? members
        : Stream.concat(Stream.of(Member.of(wildcard)), members.stream()).toList();
  }

  /** The member or the call reader of that symbol. */
  public Optional<Member> find(Symbol symbol) {
    return readers().stream().filter(member -> member.symbol().equals(symbol)).findFirst();
  }

  public boolean contains(Symbol symbol) {
    return find(symbol).isPresent();
  }

  /** Whether reports and messages have to say which symbol they are about. */
  public boolean namesSymbols() {
    return wildcard != null || members.size() != 1 || members.get(0).suffixed();
  }
}
