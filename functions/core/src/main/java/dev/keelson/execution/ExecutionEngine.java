package dev.keelson.execution;

import dev.keelson.account.Account;
import dev.keelson.account.Subaccount;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitReason;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.universe.Member;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * Trades one run's account. It has an order manager for each symbol, and holds what they share: the
 * clock, the risk limits and the way to save the run. It is for one thread.
 */
public final class ExecutionEngine {

  private final RunId run;
  private final Account account;
  private final Limits limits;
  private final TradingGate gate;
  private final LongSupplier clock;
  private final List<OrderManager> managers = new ArrayList<>();
  private final ChangedOrders changed = new ChangedOrders();
  private Runnable saver = () -> {};
  private long time;

  private ExecutionEngine(
      RunId run, Account account, Limits limits, TradingGate gate, LongSupplier clock) {
    this.run = run;
    this.account = account;
    this.limits = limits;
    this.gate = gate;
    this.clock = clock;
  }

  /**
   * The engine of a stored run. It keeps the {@link #changedOrders} for the run's commit.
   *
   * @param unsaved the orders that changed in an attempt which did not commit
   */
  public static ExecutionEngine forRun(
      RunId run,
      Account account,
      List<Order> unsaved,
      Limits limits,
      TradingGate gate,
      LongSupplier clock) {
    ExecutionEngine engine = new ExecutionEngine(run, account, limits, gate, clock);
    unsaved.forEach(engine.changed::put);
    account.subscribe(engine.changed);
    return engine;
  }

  /** The engine of a simulation, in which the present is the cycle's time and nothing is halted. */
  public static ExecutionEngine forSimulation(RunId run, Account account, Limits limits) {
    return new ExecutionEngine(run, account, limits, TradingGate.OPEN, () -> Long.MIN_VALUE);
  }

  /** Connects a symbol to its market. The symbols have to come in the universe's order. */
  public OrderManager connect(
      Member member, Terms terms, Market market, Broker broker, OrderMonitor monitor) {
    return add(new OrderManager(open(member, terms, market, broker), monitor, null));
  }

  /** Connects a symbol to a real exchange account. */
  public OrderManager connect(
      Member member, Terms terms, Market market, ExchangeBroker broker, OtherRuns otherRuns) {
    SymbolAccount symbol = open(member, terms, market, broker);
    return add(
        new OrderManager(
            symbol,
            new ExchangeMonitor(broker, new CoinOwnership(symbol, broker, otherRuns)),
            null));
  }

  /** Adds a symbol whose market could not be opened in this cycle, so that it holds up no other. */
  public OrderManager connectUnavailable(
      Member member, Terms terms, Market market, Unavailable why) {
    SymbolAccount symbol =
        new SymbolAccount(this, member, terms, market, new UnavailableBroker(why));
    return add(new OrderManager(symbol, (orders, now) -> {}, why));
  }

  /** Starts a cycle, or a poll between two cycles, that saves nothing. */
  public void begin(long cycleTime) {
    begin(cycleTime, () -> {});
  }

  /**
   * Starts a cycle, or a poll between two cycles.
   *
   * @param save stores the account, and returns once it is stored
   */
  public void begin(long cycleTime, Runnable save) {
    time = cycleTime;
    saver = save;
  }

  /** Books what has happened to every symbol's orders and exits, and sends what is waiting. */
  public void poll() {
    for (int i = 0; i < managers.size(); i++) {
      managers.get(i).poll();
    }
    if (isInsolvent()) {
      liquidate();
    }
  }

  /** Closes everything, because the equity is gone. */
  public void liquidate() {
    closeAll(new OrderSource.Exit(ExitReason.LIQUIDATED));
  }

  /** Whether a simulated short has used up the equity, so that the run has to be liquidated. */
  public boolean isInsolvent() {
    return account.hasShort() && equity().signum() <= 0;
  }

  /**
   * Notes each position's last and best price, and the equity, for the limits and trailing tools.
   */
  public void markToMarket() {
    for (int i = 0; i < managers.size(); i++) {
      managers.get(i).account().markPrices();
    }
    account.markEquity(time);
  }

  /** Notes the last prices alone, at which a stored run is valued. */
  public void noteLastPrices() {
    managers.forEach(manager -> manager.account().noteLastPrice());
  }

  /** Cancels every order and closes every position, as far as that can be done now. */
  public void closeAll(OrderSource source) {
    managers.forEach(manager -> manager.close(source));
  }

  /** Puts back the resting exits of a run whose close was called off. */
  public void restoreExits() {
    managers.forEach(OrderManager::restoreExits);
  }

  /** Whether no order is open, and nothing is held that a market would take. */
  public boolean hasNothingToClose() {
    return managers.stream()
        .map(OrderManager::account)
        .allMatch(symbol -> symbol.state().openOrders().isEmpty() && !symbol.isTradableNow());
  }

  /**
   * Throws if a flat symbol has to wait for another symbol's closing market order.
   *
   * <p>In a backtest such an order frees its cash and its place at once. Live it may not have gone
   * out or been read back yet, and an entry that counts on it would be refused for good.
   */
  public void requireNoPendingClose(Symbol symbol) {
    if (account.of(symbol).state().isOpenOrOpening()) {
      return;
    }
    boolean full = hasNoFreePlace();
    for (Subaccount other : account.subaccounts()) {
      SymbolState state = other.state();
      if (!state.symbol().equals(symbol) && state.hasOrder(order -> isAwaited(order, full))) {
        throw new Unavailable("it waits for the sale of " + state.symbol());
      }
    }
  }

  /** The cash and all positions, at their last prices. */
  public BigDecimal equity() {
    return equity(SymbolAccount::lastPrice);
  }

  /** The orders that were placed or had news since the last commit, each as it now stands. */
  public List<Order> changedOrders() {
    return changed.all();
  }

  /** The order managers, in the universe's order. */
  public List<OrderManager> managers() {
    return managers;
  }

  public Account account() {
    return account;
  }

  public RunId run() {
    return run;
  }

  public Limits limits() {
    return limits;
  }

  /** The time of the cycle, which names its orders and chooses its candles. */
  public long time() {
    return time;
  }

  /** The present, which is later than the cycle's time if the cycle was held up. */
  public long now() {
    return Math.max(time, clock.getAsLong());
  }

  TradingGate gate() {
    return gate;
  }

  /** Stores the account, and returns once it is stored. */
  void save() {
    saver.run();
  }

  BigDecimal equity(Function<SymbolAccount, BigDecimal> prices) {
    BigDecimal equity = account.cash();
    for (int i = 0; i < managers.size(); i++) {
      SymbolAccount symbol = managers.get(i).account();
      if (symbol.position().direction() != 0) {
        equity = equity.add(symbol.state().value(prices.apply(symbol)));
      }
    }
    return equity;
  }

  /**
   * Whether positions and entry orders take all the places that {@code max_open_positions} gives.
   */
  boolean hasNoFreePlace() {
    Integer places = limits.maxOpenPositions();
    return places != null
        && account.subaccounts().stream().filter(each -> each.state().isOpenOrOpening()).count()
            >= places;
  }

  private SymbolAccount open(Member member, Terms terms, Market market, Broker broker) {
    Subaccount subaccount = account.of(member.symbol());
    subaccount.setInstrument(subaccount.state().instrument().with(terms.rules()));
    return new SymbolAccount(this, member, terms, market, broker);
  }

  private OrderManager add(OrderManager manager) {
    managers.add(manager);
    return manager;
  }

  /** An order that is slow to end holds up only an entry that has no other place. */
  private boolean isAwaited(Order order, boolean full) {
    return order.kind() == Order.Kind.MARKET
        && !order.isEntry()
        && !order.awaitsOpen()
        && (full
            ? now() - order.timing().decidedAt() <= limits.delay()
            : order.status() == Order.Status.OPEN && order.origin().time() == time);
  }
}
