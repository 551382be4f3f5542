package dev.keelson.venue;

import static dev.keelson.venue.OrderTracker.noted;
import static dev.keelson.venue.OrderTracker.placement;

import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.MarketData;
import dev.keelson.client.OrderCapabilities;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import dev.keelson.execution.ExchangeBroker;
import dev.keelson.execution.ExecutionReport;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.ledger.Side;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places real orders. Both exchanges accept a client id again once its order has filled, so a
 * resend would trade twice. An order whose fate is in doubt is therefore only looked up, until it
 * is proved lost. The tracker works on copies of the orders, from which the execution reports are
 * made.
 */
final class LiveBroker implements ExchangeBroker {
  /**
   * The time that a key near its rate limit needs to cancel a stop, sell, and place the stop again.
   */
  private static final long SLOW_STOP_SWAP =
      ExchangeClient.REQUEST_TIMEOUT.plusSeconds(15).toMillis();

  private static final BigDecimal BAND_MARGIN = new BigDecimal("0.002");

  private final ExchangeAccount account;
  private final MarketData.Listing listing;
  private final OrderCapabilities capabilities;
  private final Market market;

  /** Asks the exchange whether the market is halted, since the listing can be an hour old. */
  private final Supplier<Optional<String>> currentHalt;

  private final long notAfter;
  private final Clock clock;
  private final OrderTracker tracker;

  /** What {@link #validate} has found in the way of new orders. */
  private @Nullable String blocked;

  LiveBroker(
      ExchangeAccount account,
      MarketData.Listing listing,
      Market market,
      Supplier<Optional<String>> currentHalt,
      long notAfter,
      ExchangeServices services) {
    this.account = account;
    this.listing = listing;
    this.market = market;
    this.currentHalt = currentHalt;
    this.notAfter = notAfter;
    capabilities = listing.capabilities();
    clock = services.clock();
    tracker = new OrderTracker(account, notAfter, clock, services.sleeper());
  }

  @Override
  public BigDecimal marketPrice(Side side, long time) {
    return Decimals.of(market.ticker(side == Side.BUY ? TickerField.ASK : TickerField.BID, time));
  }

  @Override
  public ExecutionReport prepare(Order pending) {
    try {
      checkReady();
      Placement.Funds before = fundsBefore(pending);
      checkTime();
      Placement placement =
          new Placement(null, notAfter, 0, "its worker stopped while sending it", 0, before);
      return ExecutionReport.of(pending.with(placement), Order.Status.UNKNOWN);
    } catch (ExchangeFailure failure) {
      return ExecutionReport.of(unsent(pending, failure));
    }
  }

  @Override
  public ExecutionReport place(Order order) {
    try {
      Order placed = tracker.updated(order, tracker.change(() -> send(order)));
      // In a crash, every market's closing order must go out before any waits to hear of its fill.
      return ExecutionReport.of(
          !placed.isEntry() && account.wouldDelayOtherMarkets() ? placed : tracker.settle(placed));
    } catch (ExchangeFailure failure) {
      return ExecutionReport.of(tracker.settle(failed(order, failure)));
    }
  }

  @Override
  public List<ExecutionReport> placeOco(Order target, Order stop) {
    try {
      List<ExchangeAccount.OrderReport> legs =
          tracker.change(() -> account.placeOco(target, stop, placement(stop).expiresAt()));
      return reports(
          List.of(tracker.updated(target, legs.get(0)), tracker.updated(stop, legs.get(1))));
    } catch (ExchangeFailure failure) {
      if (failure.kind() == Kind.PASSED) {
        // Whichever of the two prices was passed, the position must not be left without its stop.
        return List.of(
            ExecutionReport.of(noted(target, failure.reason()), Order.Status.CANCELLED),
            place(stop));
      }
      return reports(
          Stream.of(target, stop).map(leg -> tracker.settle(failed(leg, failure))).toList());
    }
  }

  @Override
  public ExecutionReport amend(Order stop, BigDecimal quantity, BigDecimal trigger) {
    ExchangeAccount.StopOrder wanted = new ExchangeAccount.StopOrder(quantity, trigger);
    try {
      return ExecutionReport.of(
          tracker.updated(stop, tracker.change(() -> account.amend(stop, wanted, notAfter))));
    } catch (ExchangeFailure failure) {
      Order now = tracker.lookUp(stop);
      return ExecutionReport.of(
          now.mayTrade() && !wanted.describes(now) ? noted(now, failure.reason()) : now);
    }
  }

  @Override
  public List<ExecutionReport> poll(List<Order> sent) {
    return reports(tracker.poll(sent));
  }

  /**
   * Cancels each order. Where the replies do not say how much had traded, one look-up does for all.
   */
  @Override
  public List<ExecutionReport> cancel(List<Order> orders) {
    return reports(tracker.confirmEnd(orders.stream().map(this::requestCancel).toList()));
  }

  @Override
  public Optional<Balance> balance(boolean fresh) {
    return tracker
        .balances(fresh)
        .map(ExchangeAccount.Balances::base)
        .map(base -> new Balance(base.free(), base.total()));
  }

  /**
   * The average price moves before the order arrives, so a price at the edge of the band does not
   * count as inside.
   */
  @Override
  public Optional<String> whyNotAccepted(Side side, BigDecimal price) {
    try {
      BigDecimal margin = price.multiply(BAND_MARGIN);
      if (!account.isWithinPriceBand(side, price.subtract(margin))
          || !account.isWithinPriceBand(side, price.add(margin))) {
        return Optional.of(Decimals.plain(price) + " is outside the market's price band");
      }
      return currentHalt.get();
    } catch (ExchangeFailure failure) {
      return Optional.of(failure.reason());
    }
  }

  @Override
  public Optional<BigDecimal> maxMarketQuantity(BigDecimal price) {
    BigDecimal step = listing.rules().step();
    return Stream.of(
            capabilities.maxMarketQuantity(),
            capabilities
                .maxMarketValue()
                .divide(price.multiply(capabilities.marketValueMargin()), MathContext.DECIMAL64))
        .filter(limit -> limit.signum() > 0)
        .reduce(BigDecimal::min)
        .map(limit -> limit.subtract(limit.remainder(step)).max(step).stripTrailingZeros());
  }

  @Override
  public void validate(Order closing) {
    if (blockedReason().isPresent()) {
      return;
    }
    // The look-ups between the cancel and the new stop would each wait for the key's rate limit.
    if (account.isNearRateLimit() && clock.millis() + SLOW_STOP_SWAP > notAfter) {
      blocked = ExchangeClient.outOfTime().reason();
      return;
    }
    try {
      blocked = currentHalt.get().orElse(null);
      if (blocked == null) {
        account.validate(closing);
      }
    } catch (ExchangeFailure failure) {
      // A plain refusal says nothing, since the stop still holds the coins.
      if (failure.isPermanent() || failure.kind() == Kind.HALTED) {
        blocked = failure.reason();
      }
    }
  }

  @Override
  public Optional<String> blockedReason() {
    try {
      checkReady();
      checkTime();
      return Optional.ofNullable(blocked);
    } catch (ExchangeFailure failure) {
      return Optional.of(failure.reason());
    }
  }

  @Override
  public int maxStops() {
    return capabilities.maxStops();
  }

  @Override
  public boolean supportsOco() {
    return capabilities.supportsOco();
  }

  @Override
  public boolean supportsAmend() {
    return capabilities.amendsStops();
  }

  private static List<ExecutionReport> reports(List<Order> orders) {
    return orders.stream().map(ExecutionReport::of).toList();
  }

  private void checkReady() {
    if (listing.halt().isPresent()) {
      throw new ExchangeFailure(Kind.HALTED, listing.halt().get());
    }
    account.prepare();
  }

  private void checkTime() {
    if (clock.millis() + ExchangeClient.REQUEST_TIMEOUT.toMillis() > notAfter) {
      throw ExchangeClient.outOfTime();
    }
  }

  /**
   * Sends an order. Binance refuses a stop whose price has been passed, so that goes again at the
   * market.
   */
  private ExchangeAccount.OrderReport send(Order order) {
    long expiresAt = placement(order).expiresAt();
    try {
      return account.place(order, expiresAt);
    } catch (ExchangeFailure failure) {
      if (failure.kind() != Kind.PASSED || order.kind() != Order.Kind.STOP) {
        throw failure;
      }
      return account.place(order.with(Order.Kind.MARKET), expiresAt);
    }
  }

  /**
   * The balances by which the order can later be proved lost. A key near its rate limit saves that
   * request, except for a closing market order, which can least afford a slow proof.
   */
  private Placement.@Nullable Funds fundsBefore(Order order) {
    boolean urgent = !order.isEntry() && order.kind() == Order.Kind.MARKET;
    return !urgent && account.isNearRateLimit()
        ? null
        : tracker
            .balances(false)
            .map(balances -> LostOrderCheck.funds(balances, order.side()))
            .orElse(null);
  }

  private Order failed(Order order, ExchangeFailure failure) {
    // Only an earlier copy of this very order can be a duplicate of it.
    if (failure.kind() == Kind.IN_DOUBT || failure.kind() == Kind.DUPLICATE) {
      Placement saved = placement(order);
      long expiresAt =
          Math.min(saved.expiresAt(), clock.millis() + ExchangeClient.MAX_ORDER_EXPIRY.toMillis());
      return order.with(new Placement(null, expiresAt, 0, failure.reason(), 0, saved.before()));
    }
    return failure.kind() == Kind.REFUSED || failure.kind() == Kind.PASSED
        ? noted(order, failure.reason()).with(Order.Status.REJECTED, Fill.NONE)
        : unsent(order, failure);
  }

  private static Order unsent(Order order, ExchangeFailure failure) {
    return order
        .with(Placement.unsent(failure.reason(), failure.retryAt()))
        .with(Order.Status.PENDING, Fill.NONE);
  }

  /**
   * Asks for a cancel. It is refused if the order has just filled, which the look-up then shows.
   */
  private Order requestCancel(Order order) {
    Order open = order.status() == Order.Status.UNKNOWN ? tracker.lookUp(order) : order;
    if (open.status() != Order.Status.OPEN) {
      return open;
    }
    try {
      return tracker
          .change(() -> account.cancel(open))
          .map(report -> tracker.updated(open, report))
          .orElse(open);
    } catch (ExchangeFailure failure) {
      return noted(open, failure.reason());
    }
  }
}
