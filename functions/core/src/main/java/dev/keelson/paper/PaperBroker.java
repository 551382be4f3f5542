package dev.keelson.paper;

import static java.util.Objects.requireNonNull;

import dev.keelson.desk.Broker;
import dev.keelson.desk.Desk;
import dev.keelson.desk.Wallet;
import dev.keelson.desk.Watch;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Holding;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Candles;
import dev.keelson.market.Market;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Simulates fills from a market's prices. Orders fill whole, whatever the volume. */
public final class PaperBroker implements Broker, Watch {
  private static final BigDecimal YEAR = BigDecimal.valueOf(365 * Times.DAY);

  private final Market market;
  private final Terms terms;
  private final BigDecimal buyerSlippage;
  private final BigDecimal sellerSlippage;
  private final Desk desk;
  private final Triggers triggers;

  /** Where the last look at the candles ended. */
  private int guess;

  private PaperBroker(Wallet wallet, Market market, Terms terms) {
    this.market = market;
    this.terms = terms;
    buyerSlippage = BigDecimal.ONE.add(terms.slippage());
    sellerSlippage = BigDecimal.ONE.subtract(terms.slippage());
    desk = wallet.open(terms, market, this, this);
    triggers = new Triggers(desk);
  }

  /** Opens the wallet's next desk, on paper. */
  public static Desk desk(Wallet wallet, Market market, Terms terms) {
    return new PaperBroker(wallet, market, terms).desk;
  }

  @Override
  public BigDecimal marketPrice(Side side, long time) {
    return slipped(side, quote(side, time));
  }

  @Override
  public Order prepare(Order pending) {
    return pending.with(Order.Status.UNKNOWN, Fill.NONE);
  }

  @Override
  public Order place(Order intent) {
    Timing now =
        intent.timing().filled(market.nextTradeAt(requireNonNull(intent.timing().sentAt())));
    if (intent.kind() == Order.Kind.MARKET) {
      return filled(intent, intent.price(), now);
    }
    BigDecimal quote = quote(intent.side(), intent.origin().time());
    return intent.kind() == Order.Kind.LIMIT
            && intent.price().compareTo(quote) != -intent.side().sign()
        ? filled(intent, quote, now)
        : intent.with(Order.Status.OPEN, Fill.NONE);
  }

  @Override
  public Order cancel(Order open) {
    return open.with(Order.Status.CANCELLED, open.fill());
  }

  @Override
  public void follow(Desk own, long now) {
    long from = desk.position().seen().until();
    Candles traded = market.tradedAround(from, now);
    int first = traded.closedAt(from, Math.min(guess, traded.size()));
    guess = traded.closedAt(now, first);
    boolean borrows = terms.borrowRate().signum() > 0;
    for (int i = first; i < guess; i++) {
      i = borrows ? i : triggers.firstReaching(traded, i, guess - 1);
      if (triggers.anyWithin(traded.low(i), traded.high(i))) {
        new CandleWalk(desk, this, triggers, traded, i).run();
      }
      if (borrows && desk.isShort()) {
        chargeInterest(traded.close(i), traded.closeTime(i) - from);
      }
      from = traded.closeTime(i);
    }
    desk.set(desk.position().with(desk.position().seen().upTo(from)));
  }

  @Override
  public long untouchedUntil(long now) {
    // Its interest changes the equity at each close, and other symbols size their orders by that.
    if (desk.isShort() && terms.borrowRate().signum() > 0) {
      return now;
    }
    Candles traded = market.tradedAround(now, now);
    return new Lookahead(triggers, traded).from(traded.closedAt(now, guess), desk.position(), now);
  }

  /** What a stop order gets when the traded price is this. */
  BigDecimal stopFill(Side side, BigDecimal traded) {
    return slipped(side, market.spread().beside(traded, side.sign()));
  }

  /** A short's interest is paid with the fee of the order that buys it back. */
  Order filled(Order order, BigDecimal price, Timing timing) {
    BigDecimal value = order.quantity().multiply(price);
    BigDecimal fee = value.multiply(terms.fee());
    if (terms.borrowRate().signum() > 0) {
      fee = fee.add(desk.holding().interestOn(order.side(), order.quantity()));
    }
    return order.with(Order.Status.FILLED, Fill.of(order.quantity(), value, fee), timing);
  }

  private void chargeInterest(double close, long millis) {
    Holding holding = desk.holding();
    BigDecimal yearly =
        holding.quantity().abs().multiply(Decimals.of(close)).multiply(terms.borrowRate());
    BigDecimal interest =
        yearly.multiply(BigDecimal.valueOf(millis)).divide(YEAR, 12, RoundingMode.HALF_EVEN);
    desk.set(desk.position().with(holding.owing(interest)));
  }

  private BigDecimal slipped(Side side, BigDecimal price) {
    return terms.slippage().signum() == 0
        ? price
        : price.multiply(side == Side.BUY ? buyerSlippage : sellerSlippage);
  }

  private BigDecimal quote(Side side, long time) {
    return Decimals.of(side == Side.BUY ? market.buyingPrice(time) : market.sellingPrice(time));
  }
}
