package dev.keelson.strategy;

import dev.keelson.call.AnyMarket;
import dev.keelson.call.CallReader;
import dev.keelson.call.CallRejection;
import dev.keelson.call.CallSource;
import dev.keelson.call.TradeCall;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Seen;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Inbox;
import dev.keelson.message.MessageSource;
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
 * The markets of a run on {@code *_USDT} for its next cycle. It gains those that its unread calls
 * name, and drops those that are flat. The wildcard's own matchers read every message, so a market
 * that joins begins where they stand, and one may leave only while it stands there too. That is why
 * no call is read twice.
 */
public record Guests(Ledger ledger, Bookmarks bookmarks, AnyMarket door) {
  /** The wildcard takes one place. */
  private static final int MAX_GUESTS = Lineup.MAX_SYMBOLS - 1;

  /** Says why a market cannot be traded now, or throws {@link Unavailable}. */
  @FunctionalInterface
  public interface Markets {
    Optional<String> lack(Symbol symbol);
  }

  /**
   * The state that the latest cycle left.
   *
   * @param owed as {@link Evaluator#owed} gives them
   * @param timers as its memory has them
   */
  public record Before(
      Ledger ledger, Bookmarks bookmarks, Set<String> owed, Supplier<Map<String, Long>> timers) {}

  public static Guests at(
      long time, Config config, Before before, MessageSource messages, Markets markets) {
    Ledger ledger = before.ledger();
    Position any = ledger.positions().get(0);
    Map<String, CallSource> sources = config.callSources();
    Set<Symbol> called = called(any, sources, new Inbox(messages, before.bookmarks()), time);
    List<Symbol> symbols = new ArrayList<>();
    for (Position position : ledger.positions()) {
      if (!position.seat().leaving()
          && (position.equals(any)
              || !position.isFlat()
              || isNeeded(position, called, sources, before, markets, time))) {
        symbols.add(position.symbol());
      }
    }
    Map<Symbol, CallRejection> turnedAway = new HashMap<>();
    for (Symbol symbol : called) {
      int index = ledger.indexOf(symbol);
      if (!symbols.contains(symbol) && (index < 0 || ledger.positions().get(index).isFlat())) {
        admit(symbol, symbols, turnedAway, markets);
      }
    }
    AnyMarket door = new AnyMarket(turnedAway);
    if (symbols.equals(ledger.symbols())) {
      return new Guests(ledger, before.bookmarks(), door);
    }
    Ledger listed = keepingCounts(ledger, ledger.listing(symbols));
    return new Guests(listed, bookmarks(config, before, listed), door);
  }

  /** Why recorded candles cannot serve a call at this time. Null stands for none at all. */
  public static Optional<String> lackOfCandles(Symbol symbol, @Nullable Market market, long time) {
    return market == null || !market.hasBegun(time) || market.hasEnded(time)
        ? Optional.of(symbol + " has no candle at that time")
        : Optional.empty();
  }

  private static Set<Symbol> called(
      Position any, Map<String, CallSource> sources, Inbox copy, long time) {
    Set<Symbol> called = new LinkedHashSet<>();
    String quote = any.symbol().quote();
    sources.forEach(
        (path, source) ->
            copy.read(
                any.key(path),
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

  /** A flat market stays for a call, for a turn that it has missed, and for a running timer. */
  private static boolean isNeeded(
      Position flat,
      Set<Symbol> called,
      Map<String, CallSource> matchers,
      Before before,
      Markets markets,
      long time) {
    Position any = before.ledger().positions().get(0);
    Map<String, Map<String, Long>> read = before.bookmarks().read();
    boolean inStep =
        matchers.entrySet().stream()
            .filter(matcher -> read.containsKey(flat.key(matcher.getKey())))
            .allMatch(
                matcher ->
                    before
                        .bookmarks()
                        .standTogether(
                            flat.key(matcher.getKey()),
                            any.key(matcher.getKey()),
                            matcher.getValue().listener().channels()));
    String own = flat.key("");
    boolean needed =
        !inStep
            || called.contains(flat.symbol())
            || before.owed().stream().anyMatch(key -> key.endsWith(own))
            || before.timers().get().entrySet().stream()
                .anyMatch(timer -> timer.getKey().endsWith(own) && timer.getValue() > time);
    try {
      // One that is delisted would never catch up.
      return needed && markets.lack(flat.symbol()).isEmpty();
    } catch (Unavailable unknown) {
      return true;
    }
  }

  private static void admit(
      Symbol symbol, List<Symbol> symbols, Map<Symbol, CallRejection> turnedAway, Markets markets) {
    if (symbols.size() > MAX_GUESTS) {
      turnedAway.put(
          symbol,
          new CallRejection(
              CallRejection.Code.NOT_TRADED,
              "the run already has " + MAX_GUESTS + " markets at once"));
      return;
    }
    try {
      markets
          .lack(symbol)
          .ifPresentOrElse(
              why -> turnedAway.put(symbol, new CallRejection(CallRejection.Code.NO_MARKET, why)),
              () -> symbols.add(symbol));
    } catch (Unavailable unknown) {
      // Neither listed nor turned away, its call is tried again each minute.
    }
  }

  /** The wildcard takes over what those that leave have counted. */
  private static Ledger keepingCounts(Ledger before, Ledger after) {
    Position any = after.positions().get(0);
    Seen seen = any.seen();
    int left =
        before.positions().stream()
            .filter(position -> after.indexOf(position.symbol()) < 0)
            .mapToInt(position -> position.seen().ambiguous())
            .sum();
    return after.with(
        0, any.with(new Seen(seen.price(), seen.best(), seen.until(), seen.ambiguous() + left)));
  }

  private static Bookmarks bookmarks(Config config, Before before, Ledger listed) {
    Position any = listed.positions().get(0);
    Map<String, String> formerNames = new HashMap<>();
    for (Turn turn : config.turns(listed)) {
      Position position = turn.position();
      Position former = before.ledger().indexOf(position.symbol()) < 0 ? any : position;
      turn.strategy()
          .matchers()
          .keySet()
          .forEach(path -> formerNames.put(position.key(path), former.key(path)));
    }
    return before.bookmarks().renamed(formerNames);
  }
}
