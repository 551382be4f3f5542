package dev.keelson.desk;

import dev.keelson.ledger.Holding;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's only way to one market's broker. It keeps that market's position in the ledger. */
public final class Desk {
  private final Wallet wallet;
  private final int index;
  private final Terms terms;
  private final Market market;
  private final Broker broker;

  private final Outbox outbox;
  private final ExitKeeper exits;
  private final Upkeep upkeep;
  private final Prices prices;
  private final boolean anyRemainderSells;

  private Position position;
  private final List<Runnable> onHolding = new ArrayList<>();

  private boolean isShort;

  Desk(
      Wallet wallet,
      int index,
      Position position,
      Terms terms,
      Market market,
      Broker broker,
      Watch watch) {
    this.position = position;
    isShort = position.quantity().signum() < 0;
    this.wallet = wallet;
    this.index = index;
    this.terms = terms;
    this.market = market;
    this.broker = broker;

    outbox = new Outbox(this, broker);
    exits = new ExitKeeper(this);
    upkeep = new Upkeep(this, watch);
    prices = new Prices(this);
    anyRemainderSells = terms.rules().equals(TradingRules.NONE);
  }

  public Wallet wallet() {
    return wallet;
  }

  public Ledger ledger() {
    return wallet.ledger();
  }

  public Terms terms() {
    return terms;
  }

  public Market market() {
    return market;
  }

  public ExitKeeper exits() {
    return exits;
  }

  public Position position() {
    return position;
  }

  public boolean isShort() {
    return isShort;
  }

  public Symbol symbol() {
    return position().symbol();
  }

  public Origin origin(long time, String path) {
    return new Origin(wallet.run(), time, path, position().tag());
  }

  /** Throws if no order could be sized now, since the market is not open or gives no price. */
  public void requirePrice() {
    requireReachable();
    market.ticker(TickerField.LAST, wallet.time());
  }

  public Holding holding() {
    return position().holding();
  }

  /** The position, in which a remainder too small to sell counts as nothing. */
  public BigDecimal position(long time) {
    BigDecimal held = holding().quantity();
    return anyRemainderSells
            || held.signum() == 0
            || trades(held, Decimals.of(market.ticker(TickerField.BID, time)))
        ? held
        : BigDecimal.ZERO;
  }

  /** Whether the market takes an order for that much. */
  public boolean trades(BigDecimal quantity, BigDecimal price) {
    return terms.rules().allow(terms.rules().whole(quantity.abs()), price);
  }

  /** Why its orders could not be followed in this cycle, which leaves the position out of date. */
  public @Nullable Unavailable outage() {
    return upkeep.outage();
  }

  /**
   * The price to judge the position by. An entry that traded after the ticker's last price gives a
   * newer one, so no price from before an entry triggers its stop.
   */
  public BigDecimal latestPrice() {
    return prices.latest();
  }

  /** The last price, or the last that was seen if the market cannot answer. */
  public BigDecimal price() {
    return prices.last();
  }

  /** In a backtest: following it before this time would change nothing that cannot be caught up. */
  public long calmUntil(long now) {
    return upkeep.calmUntil(now);
  }

  /** The order that an interrupted attempt made for this step, as it now stands. */
  public Optional<Order> placedBy(Origin origin) {
    return wallet.changedBy(origin);
  }

  /**
   * Sizes the order, puts it to the gate and sends it. If it cannot go out now, it is pending.
   * There is none if the position is where the ticket wants it.
   */
  public Optional<Order> submit(Ticket ticket) throws Refusal {
    requireReachable();
    try {
      Optional<Order> order = new Submission(this, ticket).run();
      upkeep.tidy();
      return order;
    } catch (Refusal refusal) {
      // The stop may have been taken off the exchange to make room for it.
      upkeep.tidy();
      throw refusal;
    }
  }

  /** Gives the orders as they stand afterwards. A cancel that fails is tried again each minute. */
  public List<Order> cancel(List<Order> orders) throws Refusal {
    // Nothing is risked by giving up an entry, but a sale may be all that protects the position.
    if (orders.stream().anyMatch(order -> order.purpose().effect() != Purpose.Effect.ADDS)) {
      wallet.outside().check();
    }
    List<Order> after = outbox.cancel(orders);
    if (!after.isEmpty()) {
      upkeep.tidy();
    }
    return after;
  }

  /** Enters what has been found out about an order. */
  public Order book(Order news) {
    Position before = position();
    Order known = before.numbered(news.number());
    // The run may have decided to cancel it since the news was asked for.
    Long cancelAt = known == null ? null : known.timing().cancelAt();
    Order order =
        cancelAt == null || news.timing().isOver(cancelAt)
            ? news
            : news.with(news.timing().cancelledFrom(cancelAt));
    if (known != null && order.equals(known)) {
      return order;
    }
    BigDecimal traded =
        known == null
            ? order.fill().quantity()
            : order.fill().quantity().subtract(known.fill().quantity());
    if (traded.signum() > 0
        && Objects.equals(
            order.timing().filledAt(), known == null ? null : known.timing().filledAt())) {
      order = order.with(order.timing().filled(wallet.now()));
    }
    BigDecimal cash = wallet.cash();
    wallet.book(index, order);
    if (traded.signum() > 0) {
      if (order.side() == holding().closingSide()) {
        closeIfDust(order);
      }
      wallet.filled(index, before, order, traded, cash);
      outbox.dropSuccessors(order);
    }
    if (endsTheEntries(order)) {
      closeIfDust(order);
    }
    startFollowing(before);
    outbox.keepRemainder(order);
    return order;
  }

  @SuppressWarnings("ReferenceEquality") // It is immutable, and a needless call does no harm.
  public void set(Position changed) {
    boolean moves = changed.holding() != position.holding();
    position = changed;
    wallet.moved();
    upkeep.positionChanged();
    if (moves) {
      isShort = changed.quantity().signum() < 0;
      onHolding.forEach(Runnable::run);
    }
  }

  /** Asks to be told whenever what it holds may have changed. */
  public void onHolding(Runnable listener) {
    onHolding.add(listener);
  }

  /** Makes up for a look that this cycle passed over, before anything is ordered. */
  public void catchUp() {
    upkeep.catchUp();
  }

  /** Prices from before anything was open are not gone through. */
  void startFollowing(Position before) {
    if (!before.needsFollowing() && position().needsFollowing()) {
      set(position().with(position().seen().upTo(Times.floor(wallet.now(), Times.MINUTE))));
    }
  }

  Broker broker() {
    return broker;
  }

  Outbox outbox() {
    return outbox;
  }

  Upkeep upkeep() {
    return upkeep;
  }

  Prices prices() {
    return prices;
  }

  private void requireReachable() {
    if (broker instanceof Unreachable unreachable) {
      throw unreachable.why();
    }
  }

  /** Whether an entry has ended short, and no other follows. A named one may have a successor. */
  private boolean endsTheEntries(Order order) {
    return order.status() == Order.Status.CANCELLED
        && order.purpose().exits() != null
        && order.purpose().name() == null
        && position.open().isEmpty();
  }

  private void closeIfDust(Order order) {
    Holding holding = holding();
    if (holding.entries() > 0 && !trades(holding.quantity(), order.price().max(holding.entry()))) {
      set(position().closed());
    }
  }
}
