package dev.keelson.step;

import dev.keelson.Internal;
import dev.keelson.call.CallRejection;
import dev.keelson.call.Instruction;
import dev.keelson.desk.Desk;
import dev.keelson.desk.Wallet;
import dev.keelson.execution.AccountView;
import dev.keelson.execution.Decision;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.execution.OrderManager;
import dev.keelson.execution.Trader;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Refusal;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Inbox;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import dev.keelson.universe.Universe;
import java.math.BigDecimal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the tools and outcomes of one symbol can see and do. An evaluator moves it from cycle to
 * cycle, and from one strategy's turn to the next.
 */
public final class Cycle {
  private final RunContext run;
  private final Workspace workspace;

  /** Null for the universe's call reader, which has no market and cannot trade. */
  private final @Nullable OrderManager orders;

  private Journal journal = Journal.NONE;
  private long time;
  private String strategy = "";
  private long period;
  private long turns;
  private long decidedAt;
  private boolean stopLoss;
  private @Nullable Instruction instruction;
  private boolean warmingUp;
  private boolean hadTurn;

  Cycle(RunContext run, Workspace workspace, @Nullable OrderManager orders) {
    this.run = run;
    this.workspace = workspace;
    this.orders = orders;
  }

  /** Starts the cycle of that time. */
  public void begin(long newTime, Journal newJournal) {
    time = newTime;
    journal = newJournal;
    warmingUp = false;
    hadTurn = false;
  }

  /** Starts a strategy's turn. */
  public void turn(String name, long strategyPeriod, long decisionTime) {
    turns++;
    hadTurn = true;
    strategy = name;
    period = strategyPeriod;
    decidedAt = decisionTime;
    stopLoss = false;
    instruction = null;
  }

  /** How many turns this symbol's strategies have had. */
  public long turns() {
    return turns;
  }

  /** Whether a strategy has had a turn in this cycle. */
  public boolean hasHadTurn() {
    return hadTurn;
  }

  /** Marks this turn's closing orders as stop-losses, which no risk limit refuses. */
  public void stopLoss() {
    stopLoss = true;
  }

  /** Hands a call, or a reply to one, to the {@code call-follower} of this turn. */
  public void instruct(@Nullable Instruction found) {
    instruction = found;
  }

  public @Nullable Instruction instruction() {
    return instruction;
  }

  /** The decision behind the orders of this turn. */
  @Internal
  public Decision orderDecision() {
    return new Decision(new OrderSource.Strategy(strategy), decidedAt, period, stopLoss);
  }

  /** The decision behind the entries of the trade call that this turn follows. */
  @Internal
  public Decision callDecision(@Nullable String thread) {
    return new Decision(new OrderSource.Call(strategy, thread), decidedAt, period, stopLoss);
  }

  /** Notes that a step of this turn has failed. */
  public void failed(Failure.Stage stage, String path, StepFailure failure) {
    workspace
        .workspaces()
        .failures()
        .add(new Failure(strategy, symbol(), stage, path, failure.refusal(), failure.reason()));
  }

  /** Whether a halt has refused an order of this turn. */
  @Internal
  public boolean wasHalted() {
    return workspace.workspaces().failures().stream()
        .anyMatch(
            failure ->
                failure.refusal() == Refusal.Reason.HALTED
                    && failure.strategy().equals(strategy)
                    && failure.symbol().equals(symbol()));
  }

  /** The present, which is later than the cycle's time if the cycle was held up. */
  public long now() {
    return run.engine().now();
  }

  /** The scheduled time, which names the cycle and chooses its candles. */
  public long time() {
    return time;
  }

  public Symbol symbol() {
    return workspace.symbol();
  }

  public Market market() {
    return manager().account().market();
  }

  @Internal
  public AccountView account() {
    return manager().account();
  }

  @Internal
  public Trader trader() {
    return manager();
  }

  @Internal
  public Universe universe() {
    return run.universe();
  }

  /**
   * Whether this is the cycle of the universe's call reader, which has no market and no account.
   */
  @Internal
  public boolean isCallReader() {
    return orders == null;
  }

  /** Why a called symbol has not joined the universe. It throws if that could not be found out. */
  @Internal
  public CallRejection whyRejected(Symbol called) {
    CallRejection rejection = run.rejectedSymbols().apply(called);
    if (rejection == null) {
      throw new Unavailable("a call names " + called + ", which could not be looked up");
    }
    return rejection;
  }

  public Journal journal() {
    return journal;
  }

  public CustomEndpoints endpoints() {
    return run.endpoints();
  }

  public Inbox inbox() {
    return run.inbox();
  }

  public Messenger messenger() {
    return run.messenger();
  }

  public Waiting waiting() {
    return run.waiting();
  }

  /** Returns the one object that all steps share under that key. The first to ask makes it. */
  public <T> T shared(Object key, Class<T> type, Supplier<T> first) {
    return workspace.workspaces().shared(key, type, first);
  }

  /** Names what that step sends in this cycle, so that a retry sends it under the same id. */
  public Origin origin(Step step) {
    return workspace.member().origin(run.engine().run(), time, step.identity().path());
  }

  /**
   * The key under which the matcher at that path keeps its place in the messages, for this symbol.
   */
  public String reader(String path) {
    return workspace.member().key(path);
  }

  /**
   * Whether the symbol has no prices now, because its recorded candles have not begun or are over.
   */
  public boolean isAway() {
    return orders == null || !market().hasBegun(time) || market().hasEnded(time);
  }

  /** Whether a tool has had too little history in this cycle. */
  public boolean isWarmingUp() {
    return warmingUp;
  }

  /**
   * The symbol's account and orders, as earlier releases offered them.
   *
   * @deprecated as {@link dev.keelson.desk.Desk} is
   */
  @Deprecated
  public Desk desk() {
    return Wallet.viewOf(run.universe(), run.engine())
        .desks()
        .get(run.engine().managers().indexOf(manager()));
  }

  /**
   * The decision of this turn, as earlier releases offered it.
   *
   * @deprecated as {@link dev.keelson.desk.Decision} is
   */
  @Deprecated
  public dev.keelson.desk.Decision decision() {
    return new dev.keelson.desk.Decision(strategy, decidedAt, period, stopLoss, instruction);
  }

  ColumnStore columns() {
    return run.columns();
  }

  BigDecimal bestPrice() {
    return manager().account().state().bestPrice();
  }

  /**
   * Whether another market would have to wait if this cycle were tried again. None would while the
   * whole exchange is down. The markets of calls that are still unread cannot be asked, so a run
   * that follows calls retries only for as long as an entry may be delayed.
   */
  boolean holdsUpOthers() {
    ExecutionEngine engine = run.engine();
    return !journal.allowsRetry()
        || (run.universe().followsCalls() && now() - decidedAt > engine.limits().delay())
        || engine.managers().stream().anyMatch(other -> !other.equals(orders) && hasPrice(other));
  }

  void lackedHistory() {
    warmingUp = true;
  }

  void setWarmingUp(boolean lacksHistory) {
    warmingUp = lacksHistory;
  }

  /** The value of a context key, or null if it has none. */
  @Nullable String lookUp(String key) {
    return switch (key) {
      case Context.RUN_SYMBOL -> symbol().toString();
      case Context.RUN_NAME -> run.name();
      case Context.CYCLE_TIME -> Times.format(time);
      case Context.TICKER_LAST ->
          Decimals.plain(Decimals.of(market().ticker(TickerField.LAST, time)));
      default -> workspace.context().get(key);
    };
  }

  private OrderManager manager() {
    if (orders == null) {
      throw new IllegalStateException("the reader of calls for " + symbol() + " has no market");
    }
    return orders;
  }

  private static boolean hasPrice(OrderManager other) {
    try {
      other.requirePrice();
      return true;
    } catch (Unavailable silent) {
      return false;
    }
  }
}
