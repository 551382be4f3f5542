package dev.keelson.desk;

import dev.keelson.exits.ExitReason;
import dev.keelson.ledger.Holding;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Marks;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Market;
import dev.keelson.market.Unavailable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A run's money while it is worked on: the ledger that its desks share, and the rules that hold for
 * all of them. It is for one thread.
 */
public final class Wallet {
  private final RunId run;
  private final List<Desk> desks = new ArrayList<>();
  private final ChangedOrders changed = new ChangedOrders();
  private final Limits limits;
  private final Gate outside;
  private final LongSupplier clock;
  private Consumer<Order> filing = changed::put;
  private boolean keepsMarks = true;
  private @Nullable Consumer<BookedFill> onFill;
  private Runnable save = () -> {};
  private Ledger ledger;

  /** Whether a desk has a newer position than the ledger, which is copied only when it is read. */
  private boolean stale;

  private long time;

  /**
   * A stored run's.
   *
   * @param unfiled the orders that changed in an attempt which did not commit
   */
  public Wallet(
      RunId run,
      Ledger ledger,
      List<Order> unfiled,
      Limits limits,
      Gate outside,
      LongSupplier clock) {
    this.run = run;
    this.ledger = ledger;
    this.limits = limits;
    this.outside = outside;
    this.clock = clock;
    unfiled.forEach(changed::put);
  }

  /** A backtest's. Marks cost time in each cycle, so it keeps them only if something reads them. */
  public static Wallet inMemory(RunId run, Ledger ledger, Limits limits, boolean keepsMarks) {
    Wallet wallet = new Wallet(run, ledger, List.of(), limits, Gate.OPEN, () -> Long.MIN_VALUE);
    wallet.keepsMarks = keepsMarks;
    return wallet;
  }

  /** Opens the desk of the ledger's next position. */
  public Desk open(Terms terms, Market market, Broker broker, Watch watch) {
    Desk desk =
        new Desk(
            this, desks.size(), ledger.positions().get(desks.size()), terms, market, broker, watch);
    desks.add(desk);
    return desk;
  }

  /** As {@link #open}, for a market that cannot be traded now. It holds up no other. */
  public Desk openUnreachable(Terms terms, Market market, Unavailable why) {
    Unreachable nobody = new Unreachable(why);
    return open(terms, market, nobody, nobody);
  }

  /**
   * From now on each order goes there whenever it has news, and is not kept as {@link #changed}.
   */
  public void fileWith(Consumer<Order> keeper) {
    filing = keeper;
  }

  public void onFill(Consumer<BookedFill> listener) {
    onFill = listener;
  }

  public Ledger ledger() {
    if (stale) {
      stale = false;
      Position[] positions = new Position[ledger.positions().size()];
      for (int i = 0; i < positions.length; i++) {
        positions[i] = i < desks.size() ? desks.get(i).position() : ledger.positions().get(i);
      }
      ledger = ledger.withPositions(List.of(positions));
    }
    return ledger;
  }

  /** The balance of the quote asset. */
  public BigDecimal cash() {
    return ledger.quote();
  }

  /** How many orders the run has placed. */
  public long orders() {
    return ledger.orders();
  }

  Marks marks() {
    return ledger.marks();
  }

  public boolean hasSeveralSymbols() {
    return ledger.hasSeveralSymbols();
  }

  public Limits limits() {
    return limits;
  }

  /** The orders that were placed or had news, each as it now stands. */
  public List<Order> changed() {
    return changed.all();
  }

  /** The present. The cycle's time is only its name, and can lie well before. */
  public long now() {
    return Math.max(time, clock.getAsLong());
  }

  /**
   * Starts a cycle, or a look at the orders between two.
   *
   * @param saver stores the ledger, and returns once it has
   */
  public void begin(long cycleTime, Runnable saver) {
    time = cycleTime;
    save = saver;
  }

  /** Books what has happened to the orders and the exits, and sends what is waiting. */
  public void follow() {
    boolean shorts = false;
    for (int i = 0; i < desks.size(); i++) {
      Desk desk = desks.get(i);
      desk.upkeep().followUnlessCalm(time);
      shorts |= desk.isShort();
    }
    if (shorts && equity().signum() <= 0) {
      close(ExitReason.LIQUIDATED);
    }
  }

  /** Notes the prices and the equity, for the limits and the trailing tools. */
  public void mark() {
    if (keepsMarks) {
      desks.forEach(desk -> desk.prices().mark());
      BigDecimal high = ledger().positions().get(0).seen().best();
      ledger = ledger.with(ledger.marks().at(time, high, ledger.equity()));
    }
  }

  /** Notes the prices alone, by which a stored run is valued. */
  public void notePrices() {
    desks.forEach(desk -> desk.prices().note());
  }

  /** Cancels every order and closes every position, as far as it can now. */
  public void close(ExitReason reason) {
    desks.forEach(desk -> desk.upkeep().close(reason));
  }

  /** Whether the orders of any market could not be followed. */
  public boolean hasOutage() {
    return desks.stream().anyMatch(desk -> desk.outage() != null);
  }

  /** Whether any position has exits, whose progress must not be lost to a failing market. */
  public boolean hasExits() {
    return ledger().positions().stream().anyMatch(position -> position.protection() != null);
  }

  /** Whether it has no order, and nothing that the market would take. */
  public boolean isFlat() {
    return desks.stream()
        .noneMatch(
            desk ->
                !desk.position().open().isEmpty()
                    || desk.trades(desk.holding().quantity(), desk.price()));
  }

  public BigDecimal equity() {
    return ledger().equity(index -> desks.get(index).price());
  }

  /**
   * At the prices that orders would get when one of this desk does. A recorded market whose next
   * candle comes later than that is valued at its last price.
   */
  BigDecimal tradingEquity(Desk asking) {
    long trade = asking.market().nextTradeAt(time);
    return ledger()
        .equity(
            index -> {
              Desk desk = desks.get(index);
              return desk.market().nextTradeAt(time) <= trade
                  ? desk.prices().trading()
                  : desk.price();
            });
  }

  /** In the order of the positions. */
  public List<Desk> desks() {
    return desks;
  }

  public RunId run() {
    return run;
  }

  long time() {
    return time;
  }

  Gate outside() {
    return outside;
  }

  void save() {
    save.run();
  }

  void book(int index, Order order) {
    // Copying the positions of many symbols for each order would cost more than booking it.
    Ledger alone = ledger.withPositions(List.of(desks.get(index).position())).book(0, order);
    ledger = alone.withPositions(ledger.positions());
    desks.get(index).set(alone.positions().get(0));
    filing.accept(order);
  }

  /** Tells the listener of a fill, which has taken that position from where it was. */
  void filled(int index, Position before, Order order, BigDecimal quantity, BigDecimal cashBefore) {
    if (onFill == null) {
      return;
    }
    Holding was = before.holding();
    Holding now = desks.get(index).position().holding();
    boolean reversed = now.quantity().signum() == -was.quantity().signum();
    BigDecimal profit = null;
    if (was.entries() > 0 && (now.entries() == 0 || reversed)) {
      profit =
          was.flow()
              .add(ledger.quote().subtract(cashBefore))
              .subtract(reversed ? now.flow() : BigDecimal.ZERO);
    }
    onFill.accept(new BookedFill(before.symbol(), order, quantity, profit));
  }

  void moved() {
    stale = true;
  }

  Optional<Order> changedBy(Origin origin) {
    return changed.all().stream().filter(order -> order.origin().equals(origin)).findFirst();
  }
}
