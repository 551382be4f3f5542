package dev.keelson.desk;

import dev.keelson.Internal;
import dev.keelson.account.Account;
import dev.keelson.account.AccountEvent;
import dev.keelson.account.Trade;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.execution.ExecutionReport;
import dev.keelson.execution.OrderManager;
import dev.keelson.execution.OrderMonitor;
import dev.keelson.exits.ExitReason;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.LedgerViews;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Market;
import dev.keelson.market.Unavailable;
import dev.keelson.universe.Portfolio;
import dev.keelson.universe.Universe;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * A view of a run's execution engine.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public final class Wallet {
  private final Universe universe;
  private final ExecutionEngine engine;
  private final List<Desk> desks = new ArrayList<>();
  private boolean keepsMarks = true;

  public Wallet(
      RunId run,
      Ledger ledger,
      List<Order> unfiled,
      Limits limits,
      Gate outside,
      LongSupplier clock) {
    this(
        new Universe(ledger.positions().stream().map(LedgerViews::member).toList(), null),
        ExecutionEngine.forRun(
            run, new Account(LedgerViews.account(ledger)), unfiled, limits, outside::check, clock));
  }

  private Wallet(Universe universe, ExecutionEngine engine) {
    this.universe = universe;
    this.engine = engine;
    engine.managers().forEach(manager -> desks.add(new Desk(this, manager)));
  }

  public static Wallet inMemory(RunId run, Ledger ledger, Limits limits, boolean keepsMarks) {
    Wallet wallet = new Wallet(run, ledger, List.of(), limits, Gate.OPEN, () -> Long.MIN_VALUE);
    wallet.keepsMarks = keepsMarks;
    return wallet;
  }

  @Internal
  public static Wallet viewOf(Universe universe, ExecutionEngine engine) {
    return new Wallet(universe, engine);
  }

  @Internal
  public Universe universe() {
    return universe;
  }

  @Internal
  public ExecutionEngine engine() {
    return engine;
  }

  public Desk open(Terms terms, Market market, Broker broker, Watch watch) {
    int index = desks.size();
    OrderMonitor monitor =
        new OrderMonitor() {
          @Override
          public void poll(OrderManager orders, long now) {
            watch.follow(desks.get(index), now);
          }

          @Override
          public void reconcileExits(OrderManager orders) {
            watch.protect(desks.get(index));
          }

          @Override
          public Optional<BigDecimal> closableQuantity(Order closing, BigDecimal expected) {
            return closing.isProtective() ? broker.sellable() : Optional.empty();
          }
        };
    return add(
        engine.connect(
            universe.members().get(index), terms, market, new BrokerAdapter(broker), monitor));
  }

  public Desk openUnreachable(Terms terms, Market market, Unavailable why) {
    return add(engine.connectUnavailable(universe.members().get(desks.size()), terms, market, why));
  }

  public void fileWith(Consumer<Order> keeper) {
    engine.account().subscribe(posting -> Optional.ofNullable(posting.order()).ifPresent(keeper));
  }

  public void onFill(Consumer<BookedFill> listener) {
    engine
        .account()
        .subscribe(
            posting -> {
              if (posting.event() instanceof AccountEvent.OrderFilled filled) {
                Trade trade = posting.closedTrade();
                listener.accept(
                    new BookedFill(
                        filled.order().symbol(),
                        filled.order(),
                        filled.fill().quantity(),
                        trade == null ? null : trade.profit()));
              }
            });
  }

  public Ledger ledger() {
    return LedgerViews.ledger(new Portfolio(universe, engine.account().snapshot()));
  }

  public BigDecimal cash() {
    return engine.account().cash();
  }

  public long orders() {
    return engine.account().orderCount();
  }

  public boolean hasSeveralSymbols() {
    return universe.namesSymbols();
  }

  public Limits limits() {
    return engine.limits();
  }

  public List<Order> changed() {
    return engine.changedOrders();
  }

  public long now() {
    return engine.now();
  }

  public void begin(long cycleTime, Runnable saver) {
    engine.begin(cycleTime, saver);
  }

  public void follow() {
    engine.poll();
  }

  public void mark() {
    if (keepsMarks) {
      engine.markToMarket();
    }
  }

  public void notePrices() {
    engine.noteLastPrices();
  }

  public void close(ExitReason reason) {
    engine.closeAll(new OrderSource.Exit(reason));
  }

  public boolean hasOutage() {
    return engine.managers().stream().anyMatch(manager -> manager.outage() != null);
  }

  public boolean hasExits() {
    return engine.account().subaccounts().stream()
        .anyMatch(each -> each.state().protection() != null);
  }

  public boolean isFlat() {
    return engine.hasNothingToClose();
  }

  public BigDecimal equity() {
    return engine.equity();
  }

  public List<Desk> desks() {
    return desks;
  }

  public RunId run() {
    return engine.run();
  }

  private Desk add(OrderManager manager) {
    desks.add(new Desk(this, manager));
    return desks.get(desks.size() - 1);
  }

  /** Makes execution reports of the orders that a program's own broker returns. */
  @Deprecated
  private record BrokerAdapter(Broker broker) implements dev.keelson.execution.Broker {
    @Override
    public BigDecimal marketPrice(Side side, long time) {
      return broker.marketPrice(side, time);
    }

    @Override
    public boolean isSimulated() {
      return false;
    }

    @Override
    public ExecutionReport prepare(Order pending) {
      return report(broker.prepare(pending));
    }

    @Override
    public ExecutionReport place(Order order) {
      return report(broker.place(order));
    }

    @Override
    public List<ExecutionReport> cancel(List<Order> orders) {
      return broker.cancel(orders).stream().map(BrokerAdapter::report).toList();
    }

    @Override
    public Optional<String> blockedReason() {
      return broker.hindrance();
    }

    @Override
    public void validate(Order closing) {
      broker.rehearse(closing);
    }

    @Override
    public Optional<BigDecimal> maxMarketQuantity(BigDecimal price) {
      return broker.largestMarketOrder(price);
    }

    private static ExecutionReport report(Order order) {
      return new ExecutionReport(
          order.status(),
          order.quantity(),
          order.price(),
          order.fill(),
          order.placement(),
          order.timing().filledAt(),
          order.timing().turn());
    }
  }
}
