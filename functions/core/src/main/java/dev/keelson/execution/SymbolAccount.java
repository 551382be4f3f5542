package dev.keelson.execution;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import dev.keelson.account.AccountEvent;
import dev.keelson.account.AccountModel;
import dev.keelson.account.Instrument;
import dev.keelson.account.Position;
import dev.keelson.account.Subaccount;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.Timing;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import dev.keelson.universe.Member;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's part of the account, together with its market's prices. All news of that symbol's
 * orders enters the account here.
 */
public final class SymbolAccount implements AccountView {
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final ExecutionEngine engine;
  private final Member member;
  private final Subaccount subaccount;
  private final Terms terms;
  private final Market market;
  private final Broker broker;
  private final boolean hasNoMinimum;

  SymbolAccount(ExecutionEngine engine, Member member, Terms terms, Market market, Broker broker) {
    this.engine = engine;
    this.member = member;
    this.terms = terms;
    this.market = market;
    this.broker = broker;
    subaccount = engine.account().of(member.symbol());
    hasNoMinimum = terms.rules().equals(TradingRules.NONE);
  }

  public SymbolState state() {
    return subaccount.state();
  }

  public Subaccount subaccount() {
    return subaccount;
  }

  public ExecutionEngine engine() {
    return engine;
  }

  public Member member() {
    return member;
  }

  public Terms terms() {
    return terms;
  }

  public Market market() {
    return market;
  }

  Broker broker() {
    return broker;
  }

  /** Applies a broker's report on an order, and returns the order as it then stands. */
  public Order apply(Order order, ExecutionReport report) {
    Order reported = report.applyTo(order);
    BigDecimal traded = report.fill().quantity();
    if (traded.compareTo(order.fill().quantity()) > 0) {
      if (report.filledAt() == null) {
        reported = reported.with(reported.timing().filled(engine.now()));
      }
      // A simulated short's interest is paid with the fee of the order that buys it back.
      BigDecimal interest = position().interestDue(order.side(), traded);
      if (interest.signum() > 0) {
        reported =
            reported.with(reported.status(), report.fill().plus(Fill.of(ZERO, ZERO, interest)));
      }
    }
    return record(reported);
  }

  /** Enters a new order or a change of an open one, and returns the order as it then stands. */
  public Order record(Order news) {
    SymbolState before = state();
    Order known = before.order(news.number());
    if (known == null && news.number() <= engine.account().orderCount()) {
      return requireEnded(news);
    }
    // The run may have decided to cancel the order since the caller's copy was made.
    Long cancelAt = known == null ? null : known.timing().cancelAt();
    Order order =
        cancelAt == null || news.timing().isOver(cancelAt)
            ? news
            : news.with(news.timing().cancelledFrom(cancelAt));
    if (order.equals(known)) {
      return order;
    }
    if (engine.account().record(order).event() instanceof AccountEvent.OrderFilled) {
      cancelReplacements(order);
    }
    allowForInUnknownSales(known, order, before);
    queueRemainder(order);
    startPolling(before);
    return order;
  }

  /** The number that the next new order gets. */
  long nextOrderNumber() {
    return engine.account().orderCount() + 1;
  }

  /** A further order for the same decision as this one. */
  Order partOf(Order whole, Order.Kind kind, BigDecimal quantity) {
    long number = nextOrderNumber();
    return Order.pending(
        whole.symbol(),
        whole.origin().part(number),
        number,
        whole.side(),
        kind,
        quantity,
        whole.price(),
        whole.purpose(),
        Timing.decided(whole.timing().decidedAt()));
  }

  /** The pending orders that wait to take this order's name, because its cancel has failed. */
  List<Order> replacementsOf(Order old) {
    return old.purpose().name() == null || old.timing().cancelAt() == null
        ? List.of()
        : state().orders(next -> replaces(next, old));
  }

  /** Whether the first order waits to take the second one's name. */
  boolean replaces(Order next, Order old) {
    return next.status() == Order.Status.PENDING
        && !next.isProtective()
        && old.number() < next.number()
        && old.timing().isOver(engine.now())
        && old.purpose().name() != null
        && old.purpose().name().equals(next.purpose().name());
  }

  /** Starts polling from now if there was nothing to poll before, so that no older price counts. */
  void startPolling(SymbolState before) {
    if (!before.needsPolling() && state().needsPolling()) {
      subaccount.setPolledUntil(Times.floor(engine.now(), Times.MINUTE));
    }
  }

  /** Notes why the position is not protected as it should be, or with null that it is. */
  void setProtectionFault(@Nullable String why) {
    Protection protection = state().protection();
    if (protection != null && !Objects.equals(why, protection.fault())) {
      subaccount.setProtection(protection.faulted(why));
    }
  }

  /** What an entry can spend, if this symbol had only that state's open orders. */
  public BuyingPower buyingPower(SymbolState own, Side side, BigDecimal price) {
    BigDecimal cash = engine.account().cash();
    if (!own.openOrders().isEmpty()) {
      cash = cash.subtract(own.reservedCash(side, terms.fee()));
    }
    List<OrderManager> managers = engine.managers();
    for (int i = 0; i < managers.size(); i++) {
      SymbolAccount each = managers.get(i).account();
      SymbolState state = each.state();
      boolean isOwn = each == this;
      if (!isOwn && !state.openOrders().isEmpty()) {
        cash = cash.subtract(state.reservedCash(terms.fee()));
      }
      if (state.position().direction() != 0) {
        AccountModel model = state.instrument().accountModel();
        cash =
            cash.subtract(
                model.collateral(state.position(), isOwn ? () -> price : each::lastPrice));
      }
    }
    BigDecimal closes =
        side == own.position().closingSide() ? own.unreservedQuantity().max(ZERO) : ZERO;
    return new BuyingPower(instrument(), cash, closes, price, terms.fee());
  }

  /** Whether the market would take an order for the position at the last price. */
  boolean isTradableNow() {
    return instrument().isTradable(position().quantity(), lastPrice());
  }

  /** The price that a market order is expected to get, or the last one seen if there is none. */
  BigDecimal expectedPrice(Side side) {
    try {
      return marketPrice(side);
    } catch (Unavailable silent) {
      return state().lastPrice();
    }
  }

  /** The price halfway between what a buyer and a seller would get now. */
  BigDecimal midPrice() {
    return expectedPrice(Side.BUY).add(expectedPrice(Side.SELL)).multiply(HALF);
  }

  void noteLastPrice() {
    subaccount.setPrices(lastPrice(), state().bestPrice());
  }

  /** Notes the last price, and the best one since the entry. */
  void markPrices() {
    BigDecimal price = lastPrice();
    BigDecimal best = state().bestPrice();
    if (!position().isOpen()) {
      best = ZERO;
    } else if (!enteredAfterLastPrice()
        && (best.signum() == 0 || price.compareTo(best) == position().direction())) {
      best = price;
    }
    subaccount.setPrices(price, best);
  }

  @Override
  public Instrument instrument() {
    return state().instrument();
  }

  @Override
  public Position position() {
    return state().position();
  }

  @Override
  public BigDecimal tradableQuantity() {
    BigDecimal held = position().quantity();
    return hasNoMinimum
            || held.signum() == 0
            || instrument().isTradable(held, ticker(TickerField.BID))
        ? held
        : ZERO;
  }

  @Override
  public List<Order> openOrders(Predicate<Order> wanted) {
    return state().orders(wanted);
  }

  @Override
  public boolean isOpenOrOpening() {
    return state().isOpenOrOpening();
  }

  @Override
  public boolean followsCall(@Nullable String thread) {
    return !state().isFlat() && Objects.equals(thread, state().callThread());
  }

  @Override
  public ExitPlan exitPlan() {
    return state().exitPlan();
  }

  @Override
  public BigDecimal cash() {
    return engine.account().cash();
  }

  @Override
  public BigDecimal freeCash(Side side, BigDecimal price) {
    return buyingPower(state(), side, price).cash();
  }

  @Override
  public BigDecimal feeRate() {
    return terms.fee();
  }

  @Override
  public BigDecimal equity() {
    return engine.equity();
  }

  /**
   * A recorded market whose next candle opens later than this symbol's counts at its last price.
   */
  @Override
  public BigDecimal equityAtFillPrices() {
    long time = engine.time();
    long fillTime = market.awaitsOpen(time) ? time : market.nextTradeAt(time);
    return engine.equity(
        each -> each.market.nextTradeAt(time) <= fillTime ? each.midPrice() : each.lastPrice());
  }

  @Override
  public int openPositions() {
    return (int)
        engine.account().subaccounts().stream()
            .filter(each -> each.state().position().isOpen())
            .count();
  }

  @Override
  public long eventCount() {
    return engine.account().eventCount();
  }

  @Override
  public BigDecimal lastPrice() {
    try {
      return market.hasBegun(engine.time()) ? ticker(TickerField.LAST) : state().lastPrice();
    } catch (Unavailable silent) {
      return state().lastPrice();
    }
  }

  @Override
  public BigDecimal latestPrice() {
    return enteredAfterLastPrice()
        ? requireNonNull(position().lastEntry()).price()
        : ticker(TickerField.LAST);
  }

  @Override
  public BigDecimal marketPrice(Side side) {
    return broker.marketPrice(side, engine.time());
  }

  /** Lets the repeated end of an order pass. Anything else would bring the order back to life. */
  private static Order requireEnded(Order news) {
    if (news.mayTrade() || news.fill().quantity().signum() > 0) {
      throw new IllegalStateException("order " + news.id() + " has already ended");
    }
    return news;
  }

  /**
   * Moves the balances that were saved with each unknown sale by what another order has done to
   * them. The sale can then still be proved lost within a minute. An order that was sent together
   * with the sale is left out, since the two share their fate.
   */
  private void allowForInUnknownSales(@Nullable Order known, Order order, SymbolState before) {
    if (known == null
        || broker.isSimulated()
        || (known.status() != Order.Status.OPEN && order.kind() != Order.Kind.MARKET)) {
      return;
    }
    Fill news = order.fill().since(known.fill());
    BigDecimal base = order.side().signed(news.quantity()).subtract(news.baseFee());
    BigDecimal locked =
        order.kind() == Order.Kind.MARKET
            ? ZERO
            : state().lockedQuantity().subtract(before.lockedQuantity());
    if (base.signum() == 0 && locked.signum() == 0) {
      return;
    }
    for (Order sale :
        openOrders(
            other ->
                other.status() == Order.Status.UNKNOWN
                    && other.side() == Side.SELL
                    && other.number() != order.number())) {
      if (sale.placement() != null) {
        engine
            .account()
            .record(sale.with(sale.placement().expecting(base, news.cash(order.side()), locked)));
      }
    }
  }

  /**
   * Cancels what waits to replace an order that has traded, since it would trade the same again.
   */
  private void cancelReplacements(Order traded) {
    if (traded.status() == Order.Status.FILLED || traded.isEntry()) {
      for (Order next : replacementsOf(traded)) {
        engine.account().record(next.cancelled());
      }
    }
  }

  /**
   * Queues the rest of a closing order that a thin order book ended early. It is sent at the next
   * poll. The rest of an exit's own stop is not queued, since the exits close the position anyway.
   */
  private void queueRemainder(Order order) {
    if (order.status() != Order.Status.CANCELLED
        || order.isEntry()
        || order.timing().cancelAt() != null) {
      return;
    }
    boolean wentToMarket =
        order.kind() == Order.Kind.MARKET
            ? order.timing().sentAt() != null
            : order.kind() == Order.Kind.STOP
                && !order.isExit()
                && order.fill().quantity().signum() > 0;
    if (wentToMarket && instrument().isTradable(order.remaining(), order.price())) {
      Placement unsent = Placement.unsent("the market took only a part of order " + order.id(), 0);
      engine.account().record(partOf(order, Order.Kind.MARKET, order.remaining()).with(unsent));
    }
  }

  private boolean enteredAfterLastPrice() {
    Position.Entry entry = position().lastEntry();
    return entry != null && market.nextTradeAt(entry.cycle()) >= market.lastPriceAt(engine.time());
  }

  private BigDecimal ticker(TickerField field) {
    return Decimals.of(market.ticker(field, engine.time()));
  }
}
