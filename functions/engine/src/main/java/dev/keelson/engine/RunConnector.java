package dev.keelson.engine;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.Account;
import dev.keelson.account.Instrument;
import dev.keelson.call.CallRejection;
import dev.keelson.event.EventTime;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.inbound.MessageLog;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Inbox;
import dev.keelson.message.Message;
import dev.keelson.message.MessageSource;
import dev.keelson.paper.PaperMonitor;
import dev.keelson.run.Attempt;
import dev.keelson.run.Claim;
import dev.keelson.run.Halt;
import dev.keelson.run.Progress;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Settings;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.Messenger;
import dev.keelson.step.RunContext;
import dev.keelson.step.Waiting;
import dev.keelson.strategy.CallUniverse;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Config;
import dev.keelson.text.Times;
import dev.keelson.universe.Member;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Connects a stored run to its markets, its brokers and its messages, for one cycle. */
@Singleton
final class RunConnector {
  /**
   * An order expires this long before its claim does, so a worker that lost its claim cannot trade.
   */
  private static final long ORDER_MARGIN = 12_000;

  private final Exchanges exchanges;
  private final CustomEndpoints endpoints;
  private final Messenger messenger;
  private final MessageLog messages;
  private final RunRecords records;
  private final Halt halt;
  private final SharedAccounts sharedAccounts;
  private final Clock clock;

  RunConnector(
      Exchanges exchanges,
      CustomEndpoints endpoints,
      Messenger messenger,
      MessageLog messages,
      RunRecords records,
      Halt halt,
      SharedAccounts sharedAccounts,
      Clock clock) {
    this.exchanges = exchanges;
    this.endpoints = endpoints;
    this.messenger = messenger;
    this.messages = messages;
    this.records = records;
    this.halt = halt;
    this.sharedAccounts = sharedAccounts;
    this.clock = clock;
  }

  /**
   * Makes all that a claimed cycle runs with. If calls drive the run, it first chooses the members.
   */
  RunContext connect(Claim claim, Config config, Duration waitLimit) {
    Map<Symbol, CallRejection> rejected = selectMembers(claim, config);
    Run run = claim.run();
    Attempt attempt = claim.attempt();
    ExecutionEngine engine =
        engine(
            claim::run,
            CandlePrefetch.forStrategies(run, attempt, config),
            attempt.time(),
            attempt.deadline());
    return new RunContext(
        run.controls().name(),
        run.universe(),
        engine,
        rejected::get,
        ColumnStore.UNSHARED,
        new Inbox(cachedMessages(), run.progress().bookmarks(), latestPresent(attempt)),
        endpoints,
        messenger,
        new Waiting(System::nanoTime, waitLimit));
  }

  /**
   * Makes the execution engine for the cycle of that time. A market that cannot be opened holds up
   * no other. If the run has nothing else to do, or the failure will not pass, the failure is
   * thrown.
   *
   * @param latest is asked for the run again before each order, since a person may have stopped it
   * @param candles what the strategies will read, which is fetched ahead
   */
  ExecutionEngine engine(
      Supplier<Run> latest,
      Map<Symbol, Map<Interval, Integer>> candles,
      long time,
      long claimEnds) {
    Run run = latest.get();
    Predicate<Run> goesOn = stillWanted(run);
    ExecutionEngine engine =
        ExecutionEngine.forRun(
            run.id(),
            new Account(run.account()),
            run.progress().unsaved(),
            run.controls().limits(),
            () -> requireTrading(goesOn.test(latest.get())),
            clock::millis);
    Exchange exchange = exchanges.open(run.settings().exchange());
    Map<Symbol, Market> markets =
        exchange.markets(CandlePrefetch.withPolling(run, candles, time), time);
    for (Member member : run.universe().members()) {
      Market market = requireNonNull(markets.get(member.symbol()));
      Terms terms = run.settings().terms();
      try {
        Terms own = exchange.rules(member.symbol()).map(terms::with).orElse(terms);
        if (run.isLive()) {
          engine.connect(
              member,
              own,
              market,
              exchange.broker(member.symbol(), market, claimEnds - ORDER_MARGIN),
              sharedAccounts.besides(run));
        } else {
          PaperMonitor.connect(engine, member, own, market);
        }
      } catch (Unavailable failure) {
        if (run.universe().readers().size() == 1
            || (failure instanceof ExchangeFailure refused && refused.isPermanent())) {
          throw failure;
        }
        engine.connectUnavailable(member, terms, market, failure);
      }
    }
    return engine;
  }

  /**
   * Stores the members that the unread calls ask for, and returns why other called symbols are not.
   */
  private Map<Symbol, CallRejection> selectMembers(Claim claim, Config config) {
    Run run = claim.run();
    Progress progress = run.progress();
    Attempt attempt = claim.attempt();
    // A saved decision counts on the turns that it was made with.
    if (!run.universe().followsCalls()
        || attempt.checkpoint() != null
        || run.controls().closing()
        || (attempt.cause() == Cause.ORDER && progress.deferred().isEmpty())) {
      return Map.of();
    }
    CallUniverse.Before before =
        new CallUniverse.Before(
            progress.portfolio(),
            progress.bookmarks(),
            progress.deferred(),
            () -> records.memory(run).timers());
    ExchangeMarkets markets =
        new ExchangeMarkets(
            exchanges.open(run.settings().exchange()), run.settings(), attempt.time());
    CallUniverse selected =
        CallUniverse.select(
            Math.min(attempt.time(), latestPresent(attempt)),
            config,
            before,
            cachedMessages(),
            markets);
    if (selected.changed()) {
      claim.changeMembers(selected.portfolio(), selected.bookmarks());
    }
    return selected.rejected();
  }

  /** The messages, with each page read once, since each symbol asks for the same pages. */
  private MessageSource cachedMessages() {
    Map<List<Object>, List<MessageSource.Entry>> pages = new HashMap<>();
    return (channel, after, limit) ->
        pages.computeIfAbsent(
            List.of(channel, after, limit),
            key -> messages.after(channel, after, limit).stream().map(this::received).toList());
  }

  /** Corrects a message that arrived while the clock was ahead, which would hold up its channel. */
  private MessageSource.Entry received(MessageSource.Entry entry) {
    long now = clock.millis();
    Message message = entry.message();
    return EventTime.isAhead(message.receivedAt(), now)
        ? new MessageSource.Entry(
            entry.number(),
            new Message(
                message.id(),
                message.sentAt(),
                Math.min(message.sentAt(), Times.floor(now, Times.MINUTE)),
                message.sender(),
                message.text(),
                message.copyOf(),
                message.post()))
        : entry;
  }

  /** Returns the clock's time if the cycle is ahead of it, and otherwise no limit. */
  private long latestPresent(Attempt attempt) {
    long now = clock.millis();
    return EventTime.isAhead(attempt.time(), now) ? now : Long.MAX_VALUE;
  }

  /** Tells whether people still want what the run was doing when its cycle began. */
  private static Predicate<Run> stillWanted(Run run) {
    if (run.controls().closing()) {
      return latest -> latest.controls().closing();
    }
    return run.isRestoringExits() && run.checkpoint() == null
        ? Run::isRestoringExits
        : latest -> latest.controls().running();
  }

  /** Refuses an order of a stopped run, and under a halt. */
  private void requireTrading(boolean wanted) throws Refusal {
    if (!wanted) {
      throw new Refusal(Refusal.Reason.RUN_STOPPED, "the run was stopped");
    }
    if (halt.isOn()) {
      throw new Refusal(Refusal.Reason.HALTED, "all trading is halted until someone resumes it");
    }
  }

  private record ExchangeMarkets(Exchange exchange, Settings settings, long time)
      implements CallUniverse.Markets {
    @Override
    public Optional<String> whyUntradable(Symbol symbol) {
      return exchange.trades(symbol)
          ? exchange
              .halt(symbol)
              .or(() -> CallUniverse.whyNoCandles(symbol, exchange.market(symbol), time))
          : Optional.of("the exchange does not list " + symbol);
    }

    @Override
    public Instrument instrument(Symbol symbol) {
      return settings.instrument(symbol);
    }
  }
}
