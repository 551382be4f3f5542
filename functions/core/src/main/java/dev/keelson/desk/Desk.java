package dev.keelson.desk;

import static java.math.BigDecimal.ZERO;

import dev.keelson.account.AccountEvent;
import dev.keelson.account.Subaccount;
import dev.keelson.execution.AccountView;
import dev.keelson.execution.OrderAmount;
import dev.keelson.execution.OrderManager;
import dev.keelson.execution.OrderRequest;
import dev.keelson.execution.SymbolAccount;
import dev.keelson.ledger.Holding;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.LedgerViews;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A view of one symbol's order manager.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public final class Desk {
  private final Wallet wallet;
  private final OrderManager orders;
  private final SymbolAccount account;

  Desk(Wallet wallet, OrderManager orders) {
    this.wallet = wallet;
    this.orders = orders;
    account = orders.account();
  }

  public Wallet wallet() {
    return wallet;
  }

  public Ledger ledger() {
    return wallet.ledger();
  }

  public Terms terms() {
    return account.terms();
  }

  public Market market() {
    return account.market();
  }

  public ExitKeeper exits() {
    return new ExitKeeper(orders);
  }

  public Position position() {
    Ledger ledger = ledger();
    return ledger.positions().get(ledger.indexOf(symbol()));
  }

  public BigDecimal position(long time) {
    BigDecimal held = account.position().quantity();
    return held.signum() == 0 || trades(held, Decimals.of(market().ticker(TickerField.BID, time)))
        ? held
        : ZERO;
  }

  public boolean isShort() {
    return account.position().isShort();
  }

  public Symbol symbol() {
    return account.member().symbol();
  }

  public Origin origin(long time, String path) {
    return account.member().origin(wallet.run(), time, path);
  }

  public void requirePrice() {
    orders.requirePrice();
  }

  public Holding holding() {
    return LedgerViews.holding(account.position());
  }

  public boolean trades(BigDecimal quantity, BigDecimal price) {
    return account.instrument().isTradable(quantity, price);
  }

  public @Nullable Unavailable outage() {
    return orders.outage();
  }

  public BigDecimal latestPrice() {
    return account.latestPrice();
  }

  public BigDecimal price() {
    return account.lastPrice();
  }

  /** A time before which a poll would find nothing. It does not look ahead. */
  public long calmUntil(long now) {
    return account.state().needsPolling() ? now : Long.MAX_VALUE;
  }

  public Optional<Order> placedBy(Origin origin) {
    return orders.placedBy(origin);
  }

  public Optional<Order> submit(Ticket ticket) throws Refusal {
    Decision decision = ticket.decision();
    return orders.submit(
        new OrderRequest(
            ticket.origin(),
            new dev.keelson.execution.Decision(
                new OrderSource.Strategy(decision.strategy()),
                decision.at(),
                decision.period(),
                decision.stop()),
            amount(ticket.aim()),
            ticket.kind(),
            ticket.price(),
            ticket.name(),
            ticket.lifetime(),
            ticket.exits()));
  }

  public List<Order> cancel(List<Order> open) throws Refusal {
    return orders.cancel(open);
  }

  public Order book(Order news) {
    Order order = news.with(symbol());
    Order known = account.state().order(order.number());
    boolean traded =
        order.fill().quantity().compareTo(known == null ? ZERO : known.fill().quantity()) > 0;
    if (known != null
        && known.status() == Order.Status.PENDING
        && order.status() != Order.Status.PENDING) {
      account.record(known.with(Order.Status.UNKNOWN, known.fill()));
    }
    return account.record(
        traded && order.timing().filledAt() == null
            ? order.with(order.timing().filled(wallet.now()))
            : order);
  }

  /**
   * Takes the position's holding as an adjustment, and its orders, exits and prices as they are.
   */
  public void set(Position changed) {
    Holding holding = changed.holding();
    Holding before = holding();
    if (holding.quantity().compareTo(before.quantity()) != 0
        || holding.entry().compareTo(before.entry()) != 0) {
      wallet
          .engine()
          .account()
          .apply(
              new AccountEvent.PositionAdjusted(
                  symbol(), holding.quantity(), holding.entry(), holding.entry(), wallet.now()));
    }
    if (holding.interest().compareTo(account.position().interest()) != 0) {
      wallet
          .engine()
          .account()
          .apply(
              new AccountEvent.InterestAccrued(
                  symbol(), holding.interest().subtract(account.position().interest())));
    }
    account
        .openOrders(order -> changed.numbered(order.number()) == null)
        .forEach(order -> book(order.cancelled()));
    changed.open().forEach(this::book);
    Subaccount subaccount = account.subaccount();
    subaccount.setProtection(changed.protection());
    subaccount.setFindings(subaccount.state().findings().withShortfall(changed.missing()));
    subaccount.setPrices(changed.seen().price(), changed.seen().best());
    subaccount.setPolledUntil(changed.seen().until());
  }

  public void onHolding(Runnable listener) {
    wallet.engine().account().subscribe(posting -> listener.run());
  }

  /** Does nothing, since a simulation has caught up before any outcome runs. */
  public void catchUp() {}

  AccountView view() {
    return account;
  }

  static OrderAmount amount(Aim aim) {
    if (aim instanceof Aim.Trade trade) {
      return new OrderAmount.Sized(trade.side(), trade.size());
    }
    Aim.Reach reach = (Aim.Reach) aim;
    return new OrderAmount.TargetPosition(reach.amount(), reach.ofEquity(), reach.tolerance());
  }
}
