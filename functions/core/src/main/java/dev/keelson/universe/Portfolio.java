package dev.keelson.universe;

import dev.keelson.account.Account;
import dev.keelson.account.AccountState;
import dev.keelson.account.Instrument;
import dev.keelson.ledger.Order;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** A run's universe together with its account, which has a state for each member, in that order. */
public record Portfolio(Universe universe, AccountState account) {
  /** The portfolio of a new run. The symbols are a list, or a single wildcard. */
  public static Portfolio opening(
      BigDecimal budget, List<Symbol> symbols, Function<Symbol, Instrument> instruments) {
    Universe universe = Universe.of(symbols);
    return new Portfolio(
        universe,
        AccountState.opening(budget, universe.symbols().stream().map(instruments).toList()));
  }

  public Portfolio with(AccountState changed) {
    return new Portfolio(universe, changed);
  }

  /** The portfolio after a change to a copy of its account. */
  public Portfolio after(Consumer<Account> change) {
    Account changed = new Account(account);
    change.accept(changed);
    return with(changed.snapshot());
  }

  /** The portfolio for the symbols that a person now asks for: a list, or a single wildcard. */
  public Portfolio requesting(List<Symbol> symbols, Function<Symbol, Instrument> instruments) {
    Symbol wildcard = symbols.get(0).isAny() ? symbols.get(0) : null;
    return new Portfolio(new Universe(universe.members(), wildcard), account)
        .withMembers(wildcard == null ? symbols : List.of(), instruments);
  }

  /**
   * The portfolio with these members, in this order. A former member that is not flat follows them
   * as removed, and its entry orders are marked to be cancelled.
   */
  public Portfolio withMembers(List<Symbol> symbols, Function<Symbol, Instrument> instruments) {
    Map<Symbol, Member> former = new LinkedHashMap<>();
    universe.members().forEach(member -> former.put(member.symbol(), member));
    List<Member> members = new ArrayList<>();
    for (Symbol symbol : symbols) {
      Member known = former.remove(symbol);
      members.add(new Member(symbol, known == null || known.suffixed(), false));
    }
    Account changed = new Account(account);
    for (Member gone : former.values()) {
      changed.of(gone.symbol()).requestCancel(Order::isEntry);
      members.add(new Member(gone.symbol(), gone.suffixed(), true));
    }
    return with(changed.snapshot()).keepingNeeded(members, instruments);
  }

  /** The portfolio without the removed members that have become flat. */
  public Portfolio withoutFlatRemoved() {
    return universe.members().stream().noneMatch(Member::removed)
        ? this
        : keepingNeeded(universe.members(), symbol -> account.of(symbol).instrument());
  }

  private Portfolio keepingNeeded(List<Member> members, Function<Symbol, Instrument> instruments) {
    List<Member> kept =
        members.stream()
            .filter(member -> !member.removed() || !account.of(member.symbol()).isFlat())
            .toList();
    return new Portfolio(
        new Universe(kept, universe.wildcard()),
        account.withSymbols(kept.stream().map(Member::symbol).toList(), instruments));
  }
}
