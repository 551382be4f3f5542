package dev.keelson.audit;

import static java.util.Objects.requireNonNull;

import dev.keelson.call.AnyMarket;
import dev.keelson.desk.Wallet;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Seat;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Inbox;
import dev.keelson.run.Run;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.Memory;
import dev.keelson.step.Messenger;
import dev.keelson.step.Surroundings;
import dev.keelson.step.Waiting;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.Guests;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** All that is known of a stretch of a run's past. */
record Past(
    Run run,
    Stretch stretch,
    Books books,
    PastMarkets markets,
    Function<Symbol, Terms> terms,
    PastMessages messages,
    CustomEndpoints answers) {

  PastMarket market(Symbol symbol) {
    return markets.of(symbol);
  }

  Terms terms(Symbol symbol) {
    return terms.apply(symbol);
  }

  /** That of the candles in which its backtest trades. */
  Interval interval() {
    return markets.finest();
  }

  /**
   * A wildcard lists the markets that the calls have named by this time, and keeps those with a
   * turn that is owed. Other runs keep theirs.
   */
  Guests guests(
      long time,
      Config config,
      Ledger ledger,
      Bookmarks bookmarks,
      Set<String> owed,
      Supplier<Memory> memory) {
    if (!ledger.takesGuests()) {
      return new Guests(ledger, bookmarks, AnyMarket.QUIET);
    }
    Guests.Before before = new Guests.Before(ledger, bookmarks, owed, () -> memory.get().timers());
    return Guests.at(time, config, before, messages, symbol -> markets.lack(symbol, time));
  }

  /** The books at this time. A wildcard's have these markets, and any that is not flat. */
  Ledger ledger(long time, List<Position> listed) {
    Ledger ledger = books.at(time);
    if (!ledger.takesGuests()) {
      return ledger;
    }
    Map<Symbol, Seat> seats = new LinkedHashMap<>();
    ledger.positions().stream().limit(1).forEach(any -> seats.put(any.symbol(), any.seat()));
    listed.forEach(position -> seats.put(position.symbol(), position.seat()));
    ledger.positions().stream()
        .filter(position -> !position.isFlat())
        .forEach(position -> seats.putIfAbsent(position.symbol(), position.seat()));
    Ledger some = ledger.listing(List.copyOf(seats.keySet()));
    for (int i = 0; i < some.positions().size(); i++) {
      Position position = some.positions().get(i);
      some =
          some.with(i, position.following(requireNonNull(seats.get(position.symbol())).thread()));
    }
    return some;
  }

  /** Nothing reaches the outside from these. */
  Surroundings surroundings(Wallet wallet, Bookmarks bookmarks) {
    return new Surroundings(
        run.controls().name(),
        wallet,
        ColumnStore.UNSHARED,
        new Inbox(messages, bookmarks),
        answers,
        Messenger.NOT_SENT,
        Waiting.never());
  }
}
