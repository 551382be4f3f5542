package dev.keelson.backtest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.call.AnyMarket;
import dev.keelson.call.CallRejection;
import dev.keelson.desk.Wallet;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Terms;
import dev.keelson.market.RecordedMarket;
import dev.keelson.market.Symbol;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Inbox;
import dev.keelson.message.MessageSource;
import dev.keelson.paper.PaperBroker;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.Memory;
import dev.keelson.step.Messenger;
import dev.keelson.step.Surroundings;
import dev.keelson.step.Tally;
import dev.keelson.step.Waiting;
import dev.keelson.strategy.Evaluator;
import dev.keelson.strategy.Guests;
import dev.keelson.tool.ExitTool;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A backtest's wallet and evaluator. Under a wildcard they are made anew whenever a market joins or
 * leaves, from what a live run would have stored. Otherwise one pair lasts to the end.
 */
final class Stage {
  private final Scenario scenario;
  private final ColumnStore columns;
  private final boolean maySkip;
  private final boolean takesGuests;
  private final Map<Symbol, RecordedMarket> markets = new HashMap<>();
  private final Map<Symbol, Terms> terms = new HashMap<>();
  private final MessageSource messages;
  private final Inbox inbox;
  private final Map<Symbol, CallRejection> turnedAway = new HashMap<>();
  private final Consumer<Order> filing;
  private final Map<String, Tally> earlierTallies = new HashMap<>();

  private Wallet wallet;
  private Evaluator evaluator;
  private Pace pace;

  /**
   * @param recorded in the order of the scenario's tracks
   * @param filing hears of each order whenever it has news
   */
  Stage(
      Scenario scenario,
      List<RecordedMarket> recorded,
      ColumnStore columns,
      boolean maySkip,
      Consumer<Order> filing) {
    this.scenario = scenario;
    this.columns = columns;
    this.maySkip = maySkip;
    this.filing = filing;
    for (int i = 0; i < recorded.size(); i++) {
      Track track = scenario.tracks().get(i);
      markets.put(track.symbol(), recorded.get(i));
      terms.put(track.symbol(), track.terms());
    }
    takesGuests = scenario.config().takesGuests();
    messages = requireNonNullElse(scenario.chat(), MessageSource.NONE);
    inbox = new Inbox(messages, Bookmarks.NONE);
    open(Ledger.of(scenario.budget(), scenario.lineup()), Memory.EMPTY, scenario.start());
  }

  Wallet wallet() {
    return wallet;
  }

  Inbox inbox() {
    return inbox;
  }

  Evaluator evaluator() {
    return evaluator;
  }

  Pace pace() {
    return pace;
  }

  /** The evaluator for the cycle at this time, with the markets that calls have named by then. */
  Evaluator readyFor(long time) {
    if (!takesGuests) {
      return evaluator;
    }
    Guests guests =
        Guests.at(
            time,
            scenario.config(),
            new Guests.Before(
                wallet.ledger(),
                inbox.bookmarks(),
                evaluator.owed(),
                () -> evaluator.memory().timers()),
            messages,
            symbol -> Guests.lackOfCandles(symbol, markets.get(symbol), time));
    turnedAway.clear();
    turnedAway.putAll(guests.door().turnedAway());
    if (!guests.ledger().equals(wallet.ledger())) {
      keepTallies();
      inbox.restore(guests.bookmarks());
      open(guests.ledger(), evaluator.memory(), evaluator.time());
    }
    return evaluator;
  }

  /** Once, at the end. */
  Map<String, Tally> tallies() {
    keepTallies();
    return earlierTallies;
  }

  private void keepTallies() {
    evaluator
        .tallies()
        .forEach(
            (path, tally) -> earlierTallies.computeIfAbsent(path, key -> new Tally()).add(tally));
  }

  private void open(Ledger ledger, Memory memory, long previousCycle) {
    boolean keepsMarks =
        scenario.limits().needMarks()
            || !scenario.config().findings().notes(ExitTool.Trailing.class).isEmpty();
    wallet = Wallet.inMemory(Scenario.RUN, ledger, scenario.limits(), keepsMarks);
    wallet.fileWith(filing);
    for (Position position : ledger.positions()) {
      Symbol symbol = position.symbol();
      PaperBroker.desk(
          wallet,
          symbol.isAny() ? new AnyMarket(turnedAway) : requireNonNull(markets.get(symbol)),
          terms.getOrDefault(symbol, scenario.terms()));
    }
    Surroundings surroundings =
        new Surroundings(
            Scenario.RUN_NAME,
            wallet,
            columns,
            inbox,
            CustomEndpoints.NOT_SENT,
            Messenger.NOT_SENT,
            Waiting.never());
    evaluator = new Evaluator(scenario.config(), surroundings, memory, previousCycle);
    pace =
        maySkip && !takesGuests
            ? new Skipping(evaluator, wallet, keepsMarks, scenario.start())
            : new Pace.Stepwise(evaluator, wallet);
  }
}
