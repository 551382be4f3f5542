package dev.keelson.paper;

import dev.keelson.account.AccountEvent;
import dev.keelson.account.Subaccount;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.execution.OrderManager;
import dev.keelson.execution.OrderMonitor;
import dev.keelson.execution.SymbolAccount;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.Market;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import dev.keelson.universe.Member;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Matches one symbol's simulated orders and exits against its candles, and accrues a short's
 * interest.
 */
public final class PaperMonitor implements OrderMonitor {
  private static final BigDecimal YEAR = BigDecimal.valueOf(365 * Times.DAY);

  private final Market market;
  private final Terms terms;
  private final PaperBroker broker;
  private final Subaccount subaccount;
  private Triggers triggers = Triggers.NONE;

  /** The subaccount's version for which the triggers were worked out. */
  private long triggersVersion = -1;

  /** The index at which the last poll ended. It only speeds up the next. */
  private int cursor;

  private PaperMonitor(Subaccount subaccount, Market market, Terms terms) {
    this.subaccount = subaccount;
    this.market = market;
    this.terms = terms;
    broker = new PaperBroker(market, terms);
  }

  /** Connects the engine's next symbol to simulated execution. */
  public static PaperMonitor connect(
      ExecutionEngine engine, Member member, Terms terms, Market market) {
    PaperMonitor monitor = new PaperMonitor(engine.account().of(member.symbol()), market, terms);
    engine.connect(member, terms, market, monitor.broker, monitor);
    return monitor;
  }

  @Override
  public void poll(OrderManager orders, long now) {
    long from = subaccount.state().polledUntil();
    Candles candles = market.tradedAround(from, now);
    int first = candles.closedAt(from, Math.min(cursor, candles.size()));
    cursor = candles.closedAt(now, first);
    boolean chargesInterest = terms.borrowRate().signum() > 0;
    for (int i = first; i < cursor; i++) {
      i = chargesInterest ? i : triggers().firstReaching(candles, i, cursor - 1);
      if (triggers().anyWithin(candles.low(i), candles.high(i))) {
        new CandleMatcher(orders, broker, this::triggers, candles, i).run();
      }
      if (chargesInterest && subaccount.state().position().isShort()) {
        accrueInterest(orders.account(), candles.close(i), candles.closeTime(i) - from);
      }
      from = candles.closeTime(i);
    }
    subaccount.setPolledUntil(from);
  }

  /** The orders and exits that wait for a price. */
  public Triggers triggers() {
    if (triggersVersion != subaccount.version()) {
      triggersVersion = subaccount.version();
      triggers = Triggers.of(subaccount.state());
    }
    return triggers;
  }

  private void accrueInterest(SymbolAccount account, double close, long millis) {
    BigDecimal yearly =
        account.position().size().multiply(Decimals.of(close)).multiply(terms.borrowRate());
    BigDecimal interest =
        yearly.multiply(BigDecimal.valueOf(millis)).divide(YEAR, 12, RoundingMode.HALF_EVEN);
    account
        .engine()
        .account()
        .apply(new AccountEvent.InterestAccrued(account.member().symbol(), interest));
  }
}
