package dev.keelson.step;

import dev.keelson.call.Instruction;
import dev.keelson.desk.Decision;
import dev.keelson.desk.Desk;
import dev.keelson.desk.Wallet;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.Origin;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import dev.keelson.message.Inbox;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the tools and outcomes of one symbol can see and use. An evaluator moves it from cycle to
 * cycle.
 */
public final class Cycle {
  private final Surroundings surroundings;
  private final Workspace workspace;
  private final Desk desk;
  private final Market market;
  private Journal journal = Journal.NONE;
  private final List<Failure> failures;
  private long time;
  private String strategy = "";
  private long period;
  private long turns;
  private long decidedAt;
  private boolean stopping;
  private @Nullable Instruction instruction;
  private boolean warmingUp;
  private boolean hadTurn;

  /** The run's symbols share the list of failures. */
  Cycle(Surroundings surroundings, Desk desk, Workspace workspace, List<Failure> failures) {
    this.surroundings = surroundings;
    this.desk = desk;
    this.workspace = workspace;
    this.failures = failures;
    market = desk.market();
  }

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
    stopping = false;
    instruction = null;
  }

  /** How many turns its strategies have had. */
  public long turns() {
    return turns;
  }

  /** Whether a strategy has had a turn in this cycle. */
  public boolean hasHadTurn() {
    return hadTurn;
  }

  /** Makes the sales of this strategy's turn stops. */
  public void stopLoss() {
    stopping = true;
  }

  /** Hands a call, or a reply to one, to the follower of this strategy's turn. */
  public void instruct(@Nullable Instruction found) {
    instruction = found;
  }

  public @Nullable Instruction instruction() {
    return instruction;
  }

  /** That of the strategy whose turn it is. */
  public Decision decision() {
    return new Decision(strategy, decidedAt, period, stopping, instruction);
  }

  public void failed(Failure.Stage stage, String path, StepFailure failure) {
    failures.add(
        new Failure(strategy, desk.symbol(), stage, path, failure.refusal(), failure.reason()));
  }

  /** The present, which is later than the cycle's time if the cycle was held up. */
  public long now() {
    return desk().wallet().now();
  }

  /** The scheduled time, which names the cycle and chooses its candles. */
  public long time() {
    return time;
  }

  public Journal journal() {
    return journal;
  }

  public Market market() {
    return market;
  }

  ColumnStore columns() {
    return surroundings.columns();
  }

  public Desk desk() {
    return desk;
  }

  public CustomEndpoints endpoints() {
    return surroundings.endpoints();
  }

  public Inbox inbox() {
    return surroundings.inbox();
  }

  public Messenger messenger() {
    return surroundings.messenger();
  }

  public Waiting waiting() {
    return surroundings.waiting();
  }

  /** One object for all steps of the evaluator, made by the first that asks. */
  public <T> T shared(Object key, Class<T> type, Supplier<T> first) {
    return workspace.lanes().shared(key, type, first);
  }

  public Origin origin(Step step) {
    return desk.origin(time, step.identity().path());
  }

  /** The name under which the matcher at this path reads messages for this symbol. */
  public String reader(String path) {
    return desk.position().key(path);
  }

  /** Whether it is one of several symbols, and its recorded candles have not begun or are over. */
  public boolean isAway() {
    return desk.ledger().hasSeveralSymbols() && (!market.hasBegun(time) || market.hasEnded(time));
  }

  /**
   * Whether another market would have to wait if this cycle were tried again. None would while the
   * whole exchange is down. A wildcard cannot be asked, and waits for as long as an entry may.
   */
  boolean holdsUpOthers() {
    Wallet wallet = desk.wallet();
    if (!wallet.hasSeveralSymbols()) {
      return false;
    }
    return journal == Journal.NONE
        || (wallet.ledger().takesGuests() && now() - decidedAt > wallet.limits().delay())
        || wallet.desks().stream().anyMatch(other -> !other.equals(desk) && answers(other));
  }

  private static boolean answers(Desk other) {
    try {
      other.requirePrice();
      return true;
    } catch (Unavailable silent) {
      return false;
    }
  }

  /** Whether a tool has had too little history in this cycle. */
  public boolean isWarmingUp() {
    return warmingUp;
  }

  void lackedHistory() {
    warmingUp = true;
  }

  void setWarmingUp(boolean lacks) {
    warmingUp = lacks;
  }

  /** The value of a context key, or null if it has none. */
  @Nullable String lookUp(String key) {
    return switch (key) {
      case Context.RUN_SYMBOL -> desk.symbol().toString();
      case Context.RUN_NAME -> surroundings.name();
      case Context.CYCLE_TIME -> Times.format(time);
      case Context.TICKER_LAST ->
          Decimals.plain(Decimals.of(market().ticker(TickerField.LAST, time)));
      default -> workspace.context().get(key);
    };
  }
}
