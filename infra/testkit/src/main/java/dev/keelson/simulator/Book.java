package dev.keelson.simulator;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A simulated exchange's matching engine, for one account. Like the real ones, it refuses a client
 * id only while an order with that id is open.
 */
public abstract class Book {
  public static final BigDecimal FUNDS = new BigDecimal("1000000");
  private static final String SITE_PREFIX = "web_";

  /** Which order ends when an arriving order meets a resting order of the same account. */
  public enum SelfTradePrevention {
    /** The two orders do not meet. */
    NONE,
    CANCEL_NEWEST,
    CANCEL_OLDEST,
    CANCEL_BOTH
  }

  /** An order in the book. With neither a limit nor a stop it is a market order. */
  public static final class Entry {
    public int id;
    public String clientId;
    public Pair pair;
    public boolean buy;
    public BigDecimal quantity;
    public BigDecimal limit;
    public BigDecimal stop;

    /** The other order of its OCO list. */
    public Entry twin;

    public SelfTradePrevention selfTradePrevention = SelfTradePrevention.NONE;
    public boolean cancelled;

    /** Whether the matching engine ended the order, rather than a cancel. */
    public boolean expired;

    public long placedAt;
    public long visibleAt;
    public final List<Trade> trades = new ArrayList<>();

    public BigDecimal sum(Function<Trade, BigDecimal> part) {
      return trades.stream().map(part).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public BigDecimal remaining() {
      return quantity.subtract(sum(Trade::quantity));
    }

    /** Returns whether a person placed the order on the exchange's site. */
    public boolean isFromSite() {
      return clientId != null && clientId.startsWith(SITE_PREFIX);
    }

    public boolean isOpen() {
      return !cancelled && remaining().signum() > 0;
    }

    BigDecimal level() {
      return limit != null ? limit : requireNonNullElse(stop, pair.quote(buy));
    }

    String spends() {
      return buy ? pair.symbol.quote() : pair.symbol.base();
    }

    BigDecimal needs() {
      return buy ? remaining().multiply(level()) : remaining();
    }

    /**
     * Returns whether a price triggers the order. A stop triggers on a touch, and a limit once the
     * price has traded through it.
     */
    boolean isMetAt(BigDecimal price) {
      int beyond = price.compareTo(level()) * (buy ? 1 : -1);
      return stop != null ? beyond >= 0 : beyond < 0;
    }
  }

  /** One fill. */
  public record Trade(
      int id,
      int orderId,
      long time,
      BigDecimal quantity,
      BigDecimal price,
      BigDecimal fee,
      String feeAsset) {
    public BigDecimal value() {
      return quantity.multiply(price);
    }
  }

  record Fee(BigDecimal amount, String asset) {}

  public final List<Entry> orders = new CopyOnWriteArrayList<>();

  /**
   * The total balances, including what open orders lock. A test changes one to deposit or withdraw.
   */
  public final Map<String, BigDecimal> balances =
      new ConcurrentHashMap<>(Map.of("USDT", FUNDS, "BNB", BigDecimal.TEN));

  final List<Pair> pairs = new CopyOnWriteArrayList<>();
  public final Pair btc = list("BTC_USDT", "30000");

  public volatile BigDecimal fee;
  public volatile long skew;

  /** How long a new order and its trades stay hidden from look-ups. */
  public volatile long lookUpLag;

  /** The share of a market order that the book can fill. */
  public volatile BigDecimal depth = BigDecimal.ONE;

  /** Whether a market order is accepted and then does not trade, as in a frozen engine. */
  public volatile boolean marketOrdersHang;

  /** Whether an open stop order locks its coins. Kraken's documents leave that open. */
  public volatile boolean stopsLockFunds = true;

  /** The orders that have ended, oldest first. */
  final List<Entry> ended = new ArrayList<>();

  final List<Trade> trades = new ArrayList<>();

  private final List<Entry> open = new ArrayList<>();
  private final Map<String, Entry> byClientId = new HashMap<>();
  private final Clock clock;

  Book(Clock clock, String fee) {
    this.clock = clock;
    this.fee = new BigDecimal(fee);
  }

  /** Adds a market. */
  public final Pair list(String symbol, String price) {
    Pair pair = new Pair(Symbol.parse(symbol), new BigDecimal(price));
    pairs.add(pair);
    balances.putIfAbsent(pair.symbol.base(), BigDecimal.ZERO);
    balances.putIfAbsent(pair.symbol.quote(), BigDecimal.ZERO);
    return pair;
  }

  /** Delists a market, and cancels its orders. */
  public synchronized void delist(Pair pair) {
    pair.status = Pair.Status.DELISTED;
    open(pair).forEach(order -> end(order, false));
  }

  /** Changes a market's status. When trading resumes, the orders that the price has met trade. */
  public synchronized void setStatus(Pair pair, Pair.Status status) {
    catchUp();
    pair.status = status;
    move(pair, pair.price);
  }

  /**
   * Sells at the market, as a person does on the exchange's site. Throws if the coins are not free.
   */
  public Entry sellOnSite(Pair pair, String quantity) {
    return orderOnSite(pair, false, quantity, null);
  }

  /** Buys at the market, as a person does on the exchange's site. */
  public Entry buyOnSite(Pair pair, String quantity) {
    return orderOnSite(pair, true, quantity, null);
  }

  /**
   * Places an order as a person does on the exchange's site, under the market's usual rules.
   *
   * @param limit null for a market order
   */
  public synchronized Entry orderOnSite(Pair pair, boolean buy, String quantity, String limit) {
    catchUp();
    Entry order = draft(pair, SITE_PREFIX + (orders.size() + 1), buy, quantity, limit, null);
    accept(order);
    return order;
  }

  public void move(String price) {
    move(btc, new BigDecimal(price));
  }

  /** Moves the price in one jump, so a stop on the way fills at the new price. */
  public synchronized void move(Pair pair, BigDecimal price) {
    travel(pair, price, false);
  }

  /** Moves the price through every level on the way, so a stop fills at its own price. */
  public synchronized void glide(Pair pair, BigDecimal price) {
    travel(pair, price, true);
  }

  /**
   * Makes the market's price and candles follow these minutes, each once the clock has passed it.
   */
  public synchronized void play(Pair pair, Candles minutes) {
    pair.play(minutes);
    catchUp();
  }

  /** Plays the minutes that have closed. Every request does so first. */
  public synchronized void catchUp() {
    for (Pair pair : pairs) {
      for (List<BigDecimal> path : pair.pathsUntil(now())) {
        move(pair, path.get(0));
        path.forEach(price -> glide(pair, price));
      }
    }
  }

  /** Fills a part of an order. The first fill of an OCO order ends the other. */
  public synchronized void fill(Entry order, BigDecimal quantity, BigDecimal at) {
    Symbol symbol = order.pair.symbol;
    BigDecimal value = quantity.multiply(at);
    balances.merge(symbol.base(), order.buy ? quantity : quantity.negate(), BigDecimal::add);
    balances.merge(symbol.quote(), order.buy ? value.negate() : value, BigDecimal::add);
    Fee paid = fee(order, quantity, value);
    balances.merge(paid.asset(), paid.amount().negate(), BigDecimal::add);
    Trade trade =
        new Trade(trades.size() + 1, order.id, now(), quantity, at, paid.amount(), paid.asset());
    trades.add(trade);
    order.trades.add(trade);
    end(order.twin, true);
    if (!order.isOpen()) {
      end(order, false);
    }
  }

  /**
   * Cancels an order, as a person does on the exchange's site. That ends both orders of an OCO
   * pair.
   */
  public synchronized void cancel(Entry order) {
    RejectReason.NOT_OPEN.unless(order.isOpen());
    end(order, false);
    end(order.twin, false);
  }

  /** Removes an order without a trace, as a testnet's reset does. */
  public synchronized void forget(Entry order) {
    end(order, true);
    order.visibleAt = Long.MAX_VALUE;
  }

  public synchronized List<Entry> open(Pair pair) {
    return open.stream().filter(order -> order.pair == pair).toList();
  }

  /**
   * Returns what open orders lock of an asset. The two orders of an OCO pair lock their coins once.
   */
  public synchronized BigDecimal locked(String asset) {
    return open.stream()
        .filter(order -> order.spends().equals(asset))
        .filter(order -> order.stop == null || (stopsLockFunds && order.twin == null))
        .map(Entry::needs)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public synchronized BigDecimal free(String asset) {
    return balances.get(asset).subtract(locked(asset));
  }

  /** Returns the fee of a fill. The balances include the fill, and the order does not yet. */
  abstract Fee fee(Entry order, BigDecimal quantity, BigDecimal value);

  final long now() {
    return clock.millis() + skew;
  }

  /** Checks an order against the market's rules, and returns it without adding it to the book. */
  final Entry draft(
      Pair pair, String clientId, boolean buy, String quantity, String limit, String stop) {
    Entry order = new Entry();
    order.pair = pair;
    order.clientId = clientId;
    order.buy = buy;
    order.quantity = new BigDecimal(quantity);
    order.limit = limit == null ? null : new BigDecimal(limit);
    order.stop = stop == null ? null : new BigDecimal(stop);
    RejectReason.STEP.unless(order.quantity.remainder(Pair.STEP).signum() == 0);
    RejectReason.TICK.unless(
        (limit == null && stop == null) || order.level().remainder(Pair.TICK).signum() == 0);
    RejectReason.MINIMUM.unless(
        order.quantity.multiply(order.level()).compareTo(Pair.MIN_VALUE) >= 0);
    return order;
  }

  /** Accepts one order, or both orders of an OCO pair, or refuses all of them. */
  final void accept(Entry... drafts) {
    for (Entry order : drafts) {
      order.pair.checkStatus(order.limit != null);
      RejectReason.DUPLICATE.unless(named(order.clientId).filter(Entry::isOpen).isEmpty());
      RejectReason.FUNDS.unless(order.needs().compareTo(free(order.spends())) <= 0);
    }
    for (Entry order : drafts) {
      order.id = orders.size() + 1;
      order.pair.trade(now(), order.pair.price);
      order.placedAt = now();
      order.visibleAt = now() + lookUpLag;
      orders.add(order);
      open.add(order);
      byClientId.put(order.clientId, order);
      tradeIfDue(order);
    }
  }

  final void tradeIfDue(Entry order) {
    BigDecimal quote = order.pair.quote(order.buy);
    if (order.limit != null) {
      if (order.limit.compareTo(quote) * (order.buy ? 1 : -1) >= 0) {
        if (preventSelfTrade(order, quote)) {
          fill(order, order.remaining(), quote);
        }
      }
    } else if (order.stop == null ? !marketOrdersHang : order.isMetAt(order.pair.price)) {
      takeMarket(order, quote);
    }
  }

  final Optional<Entry> numbered(long id) {
    return id >= 1 && id <= orders.size()
        ? Optional.of(orders.get((int) id - 1))
        : Optional.empty();
  }

  /** Returns the latest order with that client id. */
  final Optional<Entry> named(String clientId) {
    return Optional.ofNullable(byClientId.get(clientId));
  }

  final boolean isVisible(Entry order) {
    return order.visibleAt <= now();
  }

  final Stream<Entry> visibleOpen() {
    return open.stream().filter(this::isVisible);
  }

  final Entry orderOf(Trade trade) {
    return orders.get(trade.orderId() - 1);
  }

  /** Returns the trades between two times that look-ups can see, newest first. */
  final List<Trade> visibleTrades(long from, long to) {
    List<Trade> found = new ArrayList<>();
    for (int i = trades.size() - 1; i >= 0 && trades.get(i).time() >= from; i--) {
      if (trades.get(i).time() <= to && isVisible(orderOf(trades.get(i)))) {
        found.add(trades.get(i));
      }
    }
    return Collections.unmodifiableList(found);
  }

  private void travel(Pair pair, BigDecimal to, boolean passing) {
    BigDecimal from = pair.price;
    pair.trade(now(), to);
    List<Entry> met =
        open(pair).stream()
            .filter(order -> pair.trades(order.limit != null) && order.isMetAt(to))
            .sorted(Comparator.comparing(order -> order.level().subtract(from).abs()))
            .toList();
    for (Entry order : met) {
      if (order.isOpen() && order.stop == null) {
        fill(order, order.remaining(), order.limit);
      } else if (order.isOpen()) {
        takeMarket(order, passing ? order.stop : to);
      }
    }
  }

  /**
   * Fills an order at the market. The part that the book's depth or the account's balance does not
   * cover expires.
   */
  private void takeMarket(Entry order, BigDecimal at) {
    BigDecimal quantity =
        order.remaining().multiply(depth).setScale(Pair.STEP.scale(), RoundingMode.DOWN);
    if (preventSelfTrade(order, at)
        && quantity.signum() > 0
        && order.needs().compareTo(balances.get(order.spends())) <= 0) {
      fill(order, quantity, at);
    }
    end(order, true);
    end(order.twin, true);
  }

  /**
   * Applies an arriving order's self-trade prevention to the account's own limit orders at that
   * price or a better one. Returns whether the arriving order is still open.
   */
  private boolean preventSelfTrade(Entry arriving, BigDecimal at) {
    SelfTradePrevention mode = arriving.selfTradePrevention;
    List<Entry> met =
        open(arriving.pair).stream()
            .filter(own -> own.buy != arriving.buy && own.limit != null)
            .filter(own -> own.limit.compareTo(at) * (own.buy ? 1 : -1) >= 0)
            .toList();
    if (mode == SelfTradePrevention.NONE || met.isEmpty()) {
      return true;
    }
    if (mode != SelfTradePrevention.CANCEL_NEWEST) {
      met.forEach(own -> end(own, true));
    }
    if (mode != SelfTradePrevention.CANCEL_OLDEST) {
      end(arriving, true);
    }
    return arriving.isOpen();
  }

  private void end(Entry order, boolean byEngine) {
    if (open.remove(order)) {
      order.cancelled = order.isOpen();
      order.expired = order.cancelled && byEngine;
      ended.add(order);
    }
  }
}
