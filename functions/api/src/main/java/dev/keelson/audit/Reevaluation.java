package dev.keelson.audit;

import static java.math.BigDecimal.ZERO;

import dev.keelson.account.Account;
import dev.keelson.account.AccountEvent;
import dev.keelson.account.AccountState;
import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.call.CallRejection;
import dev.keelson.execution.Broker;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.execution.ExecutionReport;
import dev.keelson.history.AccountHistory;
import dev.keelson.history.Transaction;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.message.Bookmarks;
import dev.keelson.message.Inbox;
import dev.keelson.run.Run;
import dev.keelson.step.Memory;
import dev.keelson.step.Messenger;
import dev.keelson.step.RunContext;
import dev.keelson.step.StepReport;
import dev.keelson.step.Waiting;
import dev.keelson.strategy.Evaluator;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.text.Decimals;
import dev.keelson.universe.Member;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One new evaluation of a past cycle. Its orders end as the run's own did, and none is sent.
 *
 * @param symbols the account's states afterwards
 */
record Reevaluation(
    List<StrategyReport> strategies,
    Memory memory,
    Bookmarks bookmarks,
    List<SymbolState> symbols) {
  /**
   * Everything that a cycle starts from.
   *
   * @param rejected why called symbols have not joined the universe
   * @param tickerFactor the ticker is the latest close times this
   */
  record Start(
      Portfolio portfolio,
      Memory memory,
      Bookmarks bookmarks,
      Map<Symbol, CallRejection> rejected,
      double tickerFactor) {
    /** An arbitrary amount, which no real value is likely to equal. */
    private static final BigDecimal PROBE = new BigDecimal("1370.137");

    /**
     * The same start with a slightly different ticker. A value that changes with it reads the
     * ticker.
     */
    Start withOtherTicker() {
      return new Start(portfolio, memory, bookmarks, rejected, 1.0137);
    }

    /** The same start with another account and no memory. A value that stays depends on neither. */
    Start withOtherAccount() {
      Position other = Position.carriedOver(PROBE, PROBE, 0, 137, null, ZERO, ZERO);
      AccountState account =
          portfolio
              .account()
              .mapSymbols(state -> state.with(other, state.openOrders(), state.protection()));
      Portfolio changed =
          portfolio
              .with(account)
              .after(own -> own.apply(new AccountEvent.CashAdjusted(own.cash().add(PROBE))));
      return new Start(changed, Memory.EMPTY, bookmarks, rejected, tickerFactor);
    }
  }

  static Reevaluation of(AuditData data, PastCycle cycle, Start start) {
    Run run = data.run();
    Universe universe = start.portfolio().universe();
    // What the exits did is in the account already.
    Account account =
        new Account(
            start
                .portfolio()
                .account()
                .mapSymbols(state -> state.with(state.position(), state.openOrders(), null)));
    ExecutionEngine engine =
        ExecutionEngine.forSimulation(
            run.id(),
            account,
            new Limits(null, null, null, null, run.controls().limits().maxDelay(), null));
    for (Member member : universe.members()) {
      Market market = new MarketAtTheTime(data.market(member.symbol()), start.tickerFactor());
      engine.connect(
          member,
          data.terms(member.symbol()),
          market,
          new HistoryBroker(data.history(), market),
          (orders, now) -> {});
    }
    Inbox inbox = new Inbox(data.messages(), start.bookmarks());
    RunContext context =
        new RunContext(
            run.controls().name(),
            universe,
            engine,
            start.rejected()::get,
            ColumnStore.UNSHARED,
            inbox,
            data.answers(),
            Messenger.NOT_SENT,
            Waiting.never());
    Evaluator evaluator = new Evaluator(cycle.config(), context, start.memory(), cycle.time() - 1);
    evaluator.defer(cycle.turns(universe));
    evaluator.run(cycle.time(), cycle.cause(), checkpoint -> {});
    return new Reevaluation(
        evaluator.report().strategies(),
        evaluator.memory(),
        inbox.bookmarks(),
        account.snapshot().symbols());
  }

  /** This evaluation's report of the same strategy on the same symbol, if that had a turn. */
  Optional<StrategyReport> counterpart(StrategyReport stored) {
    return strategies.stream()
        .filter(own -> own.symbol().equals(stored.symbol()) && own.name().equals(stored.name()))
        .findFirst();
  }

  /** The reports of that turn's tools in this evaluation, or none. */
  List<StepReport> toolsOf(StrategyReport stored) {
    return counterpart(stored).map(StrategyReport::tools).orElse(List.of());
  }

  /** A market as a live cycle sees it: without later candles. */
  private record MarketAtTheTime(PastMarket market, double factor) implements Market {
    @Override
    public Candles candles(Interval interval, long time, int count) {
      return market.candles(interval, time, count).window(time, count);
    }

    @Override
    public double ticker(TickerField field, long time) {
      return market.ticker(field, time) * factor;
    }
  }

  /** Reports for each order what the run's own order had done by the end of its cycle. */
  private record HistoryBroker(AccountHistory history, Market market) implements Broker {
    @Override
    public boolean isSimulated() {
      return true;
    }

    @Override
    public BigDecimal marketPrice(Side side, long time) {
      return Decimals.of(market.ticker(TickerField.LAST, time));
    }

    @Override
    public ExecutionReport place(Order order) {
      Order real =
          Transaction.isByStrategy(order) ? history.placedBy(order.origin()).orElse(null) : null;
      if (real == null) {
        return ExecutionReport.of(order, Order.Status.REJECTED);
      }
      boolean endedLater = real.mayTrade() || Transaction.knownAt(real) > real.origin().time() + 1;
      return ExecutionReport.of(endedLater ? real.with(Order.Status.OPEN, Fill.NONE) : real);
    }

    @Override
    public List<ExecutionReport> cancel(List<Order> orders) {
      return orders.stream()
          .map(order -> ExecutionReport.of(order, Order.Status.CANCELLED))
          .toList();
    }
  }
}
