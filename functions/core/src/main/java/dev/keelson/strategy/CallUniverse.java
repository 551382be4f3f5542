package dev.keelson.strategy;

import dev.keelson.account.Instrument;
import dev.keelson.account.SymbolState;
import dev.keelson.call.CallReader;
import dev.keelson.call.CallRejection;
import dev.keelson.call.TradeCall;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Inbox;
import dev.keelson.message.MessageSource;
import dev.keelson.universe.Member;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The members of a universe that trade calls drive, as chosen for the next cycle. The universe
 * gains the symbols that unread calls name, and drops the symbols that are flat.
 *
 * <p>No call is read twice. The universe's call reader passes every message, a symbol that joins
 * starts at the reader's bookmarks, and a symbol leaves only while its own bookmarks equal those.
 *
 * @param rejected why a called symbol has not joined. One that could not be looked up is not in
 *     here
 * @param changed whether the members differ from before
 */
public record CallUniverse(
    Portfolio portfolio,
    Bookmarks bookmarks,
    Map<Symbol, CallRejection> rejected,
    boolean changed) {
  /** The call reader counts as one of a run's symbols. */
  private static final int MAX_MEMBERS = Universe.MAX_SYMBOLS - 1;

  /** What the selection needs to know of markets. */
  public interface Markets {
    /**
     * Why the symbol cannot be traded now, if it cannot. It throws {@code Unavailable} if unsure.
     */
    Optional<String> whyUntradable(Symbol symbol);

    Instrument instrument(Symbol symbol);
  }

  /**
   * The state that the latest cycle left.
   *
   * @param deferred the keys of the turns that could not run
   * @param timers when each running timer ends, by its key
   */
  public record Before(
      Portfolio portfolio,
      Bookmarks bookmarks,
      Set<String> deferred,
      Supplier<Map<String, Long>> timers) {}

  /** Chooses the members for the cycle of that time. A fixed universe stays as it is. */
  public static CallUniverse select(
      long time, Config config, Before before, MessageSource messages, Markets markets) {
    Portfolio portfolio = before.portfolio();
    Member reader = portfolio.universe().callReader().orElse(null);
    if (reader == null) {
      return new CallUniverse(portfolio, before.bookmarks(), Map.of(), false);
    }
    Set<Symbol> called =
        calledSymbols(reader, config, new Inbox(messages, before.bookmarks()), time);
    List<Symbol> symbols = new ArrayList<>();
    for (Member member : portfolio.universe().members()) {
      boolean stays =
          !member.removed()
              && (!portfolio.account().of(member.symbol()).isFlat()
                  || ((called.contains(member.symbol())
                          || hasUnfinishedWork(member, reader, config, before, time))
                      && mayBeTradable(member.symbol(), markets)));
      if (stays) {
        symbols.add(member.symbol());
      }
    }
    Map<Symbol, CallRejection> rejected = new HashMap<>();
    for (Symbol symbol : called) {
      if (!symbols.contains(symbol)
          && portfolio.account().find(symbol).map(SymbolState::isFlat).orElse(true)) {
        admit(symbol, symbols, rejected, markets);
      }
    }
    if (symbols.equals(portfolio.universe().symbols())) {
      return new CallUniverse(portfolio, before.bookmarks(), rejected, false);
    }
    Portfolio selected = portfolio.withMembers(symbols, markets::instrument);
    return new CallUniverse(
        selected, bookmarksFor(selected.universe(), reader, config, before), rejected, true);
  }

  /** Why recorded candles cannot serve a call at that time. Null stands for no candles at all. */
  public static Optional<String> whyNoCandles(Symbol symbol, @Nullable Market market, long time) {
    return market == null || !market.hasBegun(time) || market.hasEnded(time)
        ? Optional.of(symbol + " has no candle at that time")
        : Optional.empty();
  }

  /**
   * The symbols of the calls that the reader has not read. The inbox is a copy, so they stay
   * unread.
   */
  private static Set<Symbol> calledSymbols(Member reader, Config config, Inbox copy, long time) {
    Set<Symbol> called = new LinkedHashSet<>();
    String quote = reader.symbol().quote();
    config
        .callSources()
        .forEach(
            (path, source) ->
                copy.read(
                    reader.key(path),
                    source.listener(),
                    time,
                    (channel, message) -> {
                      if (!source.isStale(message, time)
                          && CallReader.read(message.text(), quote) instanceof TradeCall call
                          && call.symbol().quote().equals(quote)) {
                        called.add(call.symbol());
                      }
                      return true;
                    }));
    return called;
  }

  /** Whether a flat member has unread messages, a deferred turn or a running timer. */
  private static boolean hasUnfinishedWork(
      Member member, Member reader, Config config, Before before, long time) {
    Bookmarks bookmarks = before.bookmarks();
    boolean behind =
        config.callSources().entrySet().stream()
            .filter(matcher -> bookmarks.read().containsKey(member.key(matcher.getKey())))
            .anyMatch(
                matcher ->
                    !bookmarks.standTogether(
                        member.key(matcher.getKey()),
                        reader.key(matcher.getKey()),
                        matcher.getValue().listener().channels()));
    return behind
        || before.deferred().stream().anyMatch(member::owns)
        || before.timers().get().entrySet().stream()
            .anyMatch(timer -> member.owns(timer.getKey()) && timer.getValue() > time);
  }

  /** A member that is delisted has to leave, since it would never finish its work. */
  private static boolean mayBeTradable(Symbol symbol, Markets markets) {
    try {
      return markets.whyUntradable(symbol).isEmpty();
    } catch (Unavailable unknown) {
      return true;
    }
  }

  private static void admit(
      Symbol symbol, List<Symbol> symbols, Map<Symbol, CallRejection> rejected, Markets markets) {
    if (symbols.size() >= MAX_MEMBERS) {
      String why = "the run already has " + MAX_MEMBERS + " markets at once";
      rejected.put(symbol, new CallRejection(CallRejection.Code.NOT_TRADED, why));
      return;
    }
    try {
      markets
          .whyUntradable(symbol)
          .ifPresentOrElse(
              why -> rejected.put(symbol, new CallRejection(CallRejection.Code.NO_MARKET, why)),
              () -> symbols.add(symbol));
    } catch (Unavailable unknown) {
      // The symbol is neither admitted nor rejected, so its call is tried again each minute.
    }
  }

  /** Keeps each member's bookmarks, and starts a new member at the reader's. */
  private static Bookmarks bookmarksFor(
      Universe selected, Member reader, Config config, Before before) {
    Map<String, String> formerKeys = new HashMap<>();
    for (StrategyTurn turn : config.turns(selected)) {
      Member member = turn.member();
      Member former = before.portfolio().universe().contains(member.symbol()) ? member : reader;
      turn.strategy()
          .matchers()
          .keySet()
          .forEach(path -> formerKeys.put(member.key(path), former.key(path)));
    }
    return before.bookmarks().renamed(formerKeys);
  }
}
