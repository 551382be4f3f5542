package dev.keelson.venue;

import static dev.keelson.venue.OrderTracker.noted;
import static dev.keelson.venue.OrderTracker.placement;

import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.MarketData;
import dev.keelson.client.OrderCapabilities;
import dev.keelson.desk.RealBroker;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Real orders. Both exchanges accept a client id again once its order has filled, so a resend would
 * trade twice. An order whose fate is in doubt is only looked up, until it is shown to be lost.
 */
final class LiveBroker implements RealBroker {
  /** What a busy key needs to cancel a stop, sell, and place the stop again. */
  private static final long BUSY_SWAP = ExchangeClient.REQUEST_TIMEOUT.plusSeconds(15).toMillis();

  private final ExchangeAccount account;
  private final MarketData.Listing listing;
  private final OrderCapabilities features;
  private final Market market;
  private final long notAfter;
  private final Clock clock;
  private final OrderTracker tracker;
  private @Nullable String foreseen;

  LiveBroker(
      ExchangeAccount account,
      MarketData.Listing listing,
      Market market,
      long notAfter,
      Outlets outlets) {
    this.account = account;
    this.listing = listing;
    this.market = market;
    this.notAfter = notAfter;
    features = listing.capabilities();
    clock = outlets.clock();
    tracker = new OrderTracker(account, notAfter, clock, outlets.pause());
  }

  @Override
  public BigDecimal marketPrice(Side side, long time) {
    return Decimals.of(market.ticker(side == Side.BUY ? TickerField.ASK : TickerField.BID, time));
  }

  @Override
  public Order prepare(Order pending) {
    try {
      checkReady();
      Placement.Funds before = fundsBefore(pending);
      checkTime();
      return pending
          .with(new Placement(null, notAfter, 0, "its worker stopped while sending it", 0, before))
          .with(Order.Status.UNKNOWN, Fill.NONE);
    } catch (ExchangeFailure failure) {
      return unsent(pending, failure);
    }
  }

  @Override
  public Order place(Order intent) {
    try {
      Order placed = tracker.updated(intent, tracker.change(() -> send(intent)));
      // In a crash, every market's sale must go out before any waits to hear of its fill.
      return placed.side() == Side.SELL && account.wouldDelayOtherMarkets()
          ? placed
          : tracker.settle(placed);
    } catch (ExchangeFailure failure) {
      return tracker.settle(failed(intent, failure));
    }
  }

  @Override
  public List<Order> placePair(Order target, Order stop) {
    try {
      List<ExchangeAccount.OrderReport> reports =
          tracker.change(() -> account.placeOco(target, stop, placement(stop).expiresAt()));
      return List.of(
          tracker.updated(target, reports.get(0)), tracker.updated(stop, reports.get(1)));
    } catch (ExchangeFailure failure) {
      if (failure.kind() == Kind.PASSED) {
        // Whichever of the two prices it was, the position must not be left without its stop.
        return List.of(
            noted(target, failure.reason()).with(Order.Status.CANCELLED, Fill.NONE), place(stop));
      }
      return Stream.of(target, stop).map(leg -> tracker.settle(failed(leg, failure))).toList();
    }
  }

  @Override
  public Order amend(Order stop, BigDecimal quantity, BigDecimal trigger) {
    ExchangeAccount.StopOrder wanted = new ExchangeAccount.StopOrder(quantity, trigger);
    try {
      return tracker.updated(stop, tracker.change(() -> account.amend(stop, wanted, notAfter)));
    } catch (ExchangeFailure failure) {
      Order now = tracker.lookUp(stop);
      return now.mayTrade() && !wanted.describes(now) ? noted(now, failure.reason()) : now;
    }
  }

  @Override
  public List<Order> follow(List<Order> sent) {
    return tracker.follow(sent);
  }

  @Override
  public Order cancel(Order open) {
    return cancel(List.of(open)).get(0);
  }

  /** Where the replies do not tell how much had traded, one look-up does so for all. */
  @Override
  public List<Order> cancel(List<Order> open) {
    return tracker.confirmEnd(open.stream().map(this::withdraw).toList());
  }

  @Override
  public Optional<BigDecimal> sellable() {
    return tracker.balances().map(balances -> balances.base().free());
  }

  @Override
  public Optional<BigDecimal> largestMarketOrder(BigDecimal price) {
    BigDecimal step = listing.rules().step();
    return Stream.of(
            features.maxMarketQuantity(),
            features
                .maxMarketValue()
                .divide(price.multiply(features.marketValueMargin()), MathContext.DECIMAL64))
        .filter(limit -> limit.signum() > 0)
        .reduce(BigDecimal::min)
        .map(limit -> limit.subtract(limit.remainder(step)).max(step).stripTrailingZeros());
  }

  @Override
  public void rehearse(Order sale) {
    if (hindrance().isPresent()) {
      return;
    }
    // The look-ups between the cancel and the new stop would each wait for the key's counter.
    if (account.isNearRateLimit() && clock.millis() + BUSY_SWAP > notAfter) {
      foreseen = ExchangeClient.outOfTime().reason();
      return;
    }
    try {
      account.validate(sale);
    } catch (ExchangeFailure failure) {
      // A refusal says nothing, since the stop still holds the coins.
      if (failure.isPermanent() || failure.kind() == Kind.HALTED) {
        foreseen = failure.reason();
      }
    }
  }

  @Override
  public Optional<String> hindrance() {
    try {
      checkReady();
      checkTime();
      return Optional.ofNullable(foreseen);
    } catch (ExchangeFailure failure) {
      return Optional.of(failure.reason());
    }
  }

  @Override
  public int maxStops() {
    return features.maxStops();
  }

  @Override
  public boolean pairsOrders() {
    return features.supportsOco();
  }

  @Override
  public boolean amendsOrders() {
    return features.amendsStops();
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

  /** Kraken trades a stop at once if the price is past it. Binance refuses it instead. */
  private ExchangeAccount.OrderReport send(Order intent) {
    long expiresAt = placement(intent).expiresAt();
    try {
      return account.place(intent, expiresAt);
    } catch (ExchangeFailure failure) {
      if (failure.kind() != Kind.PASSED || intent.kind() != Order.Kind.STOP) {
        throw failure;
      }
      return account.place(atMarket(intent), expiresAt);
    }
  }

  private static Order atMarket(Order stop) {
    return new Order(
        stop.origin(),
        stop.number(),
        stop.side(),
        Order.Kind.MARKET,
        stop.quantity(),
        stop.price(),
        stop.status(),
        stop.fill(),
        stop.placement());
  }

  /** Without them a lost order takes longer to settle, which a sale at market can least afford. */
  private Placement.@Nullable Funds fundsBefore(Order order) {
    boolean urgent = order.side() == Side.SELL && order.kind() == Order.Kind.MARKET;
    return !urgent && account.isNearRateLimit()
        ? null
        : tracker.balances().map(balances -> Evidence.funds(balances, order.side())).orElse(null);
  }

  private Order failed(Order intent, ExchangeFailure failure) {
    // Only an earlier copy of this very order can be a duplicate of it.
    if (failure.kind() == Kind.IN_DOUBT || failure.kind() == Kind.DUPLICATE) {
      Placement saved = placement(intent);
      long expiresAt =
          Math.min(saved.expiresAt(), clock.millis() + ExchangeClient.MAX_ORDER_EXPIRY.toMillis());
      return intent.with(new Placement(null, expiresAt, 0, failure.reason(), 0, saved.before()));
    }
    return failure.kind() == Kind.REFUSED || failure.kind() == Kind.PASSED
        ? noted(intent, failure.reason()).with(Order.Status.REJECTED, Fill.NONE)
        : unsent(intent, failure);
  }

  private static Order unsent(Order order, ExchangeFailure failure) {
    return order
        .with(Placement.unsent(failure.reason(), failure.retryAt()))
        .with(Order.Status.PENDING, Fill.NONE);
  }

  /** A cancel is refused if the order has just filled, which the look-up then shows. */
  private Order withdraw(Order order) {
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
