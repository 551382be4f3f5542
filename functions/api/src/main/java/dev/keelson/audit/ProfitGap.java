package dev.keelson.audit;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.history.Transaction;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Splits the difference between a run's profit and its backtest's.
 *
 * <p>A profit is the sum of what each transaction has earned by the end. Where both made a
 * transaction, they differ by its price and its fee. A transaction that only one made sets their
 * positions apart, and counts for its cause together with the later transactions that bring them
 * together again: a missed buy and the sale that then had nothing to sell are one trade that was
 * missed.
 */
final class ProfitGap {
  private static final int SCALE = 12;
  private static final int SUGGESTED_SCALE = 6;

  /** How much more the run holds than the backtest, for one cause. */
  private record Surplus(BigDecimal quantity, GapPart cause) {}

  private final AuditData data;
  private final GapAttribution attribution;
  private final Map<GapPart, BigDecimal> parts = new EnumMap<>(GapPart.class);
  private final Map<Symbol, Deque<Surplus>> surpluses = new HashMap<>();

  /** Why the run and the backtest differed at each symbol's latest entry. */
  private final Map<Symbol, GapPart> entries = new HashMap<>();

  private final List<Transaction> run;
  private final List<Transaction> backtest;
  private BigDecimal slipped = ZERO;
  private BigDecimal quoted = ZERO;
  private boolean restingOrdersDiffer;

  ProfitGap(AuditData data, List<Transaction> run, List<Transaction> backtest) {
    this.data = data;
    this.run = run;
    this.backtest = backtest;
    attribution = new GapAttribution(data);
    for (Pairing pair : Pairing.of(run, backtest, data.interval())) {
      Transaction own = pair.run();
      Transaction other = pair.backtest();
      if (own != null && other != null) {
        compare(own, other);
        if (adds(own)) {
          entries.put(
              own.symbol(),
              GapAttribution.isLate(requireNonNull(own.order()))
                  ? GapPart.REFUSED_OR_LATE_ORDERS
                  : GapPart.REST);
        }
      } else {
        Transaction only = pair.either();
        GapPart cause =
            withEntry(only, own != null ? attribution.ofRun(only) : attribution.ofBacktest(only));
        BigDecimal sign = own != null ? ONE : ONE.negate();
        attributeDifference(
            only.symbol(), only.quantity().multiply(sign), worth(only).multiply(sign), cause);
        restingOrdersDiffer |= cause == GapPart.REST && only.wasResting();
      }
    }
  }

  /**
   * Whether the unexplained part of the gap includes a limit or stop order that filled only in the
   * run, or only in the backtest.
   */
  boolean restingOrdersDiffer() {
    return restingOrdersDiffer;
  }

  ObjectNode toJson() {
    BigDecimal difference = profit(run).subtract(profit(backtest));
    Terms terms = data.run().settings().terms();
    ObjectNode json =
        Json.object()
            .put("asset", data.run().settings().symbol().quote())
            .put("run_profit", Decimals.plain(profit(run)))
            .put("backtest_profit", Decimals.plain(profit(backtest)))
            .put("difference", Decimals.plain(difference));
    ObjectNode split = json.putObject("parts");
    for (GapPart part : GapPart.values()) {
      split.put(part.code(), Decimals.plain(parts.getOrDefault(part, ZERO)));
    }
    json.putObject("assumed")
        .put("slippage", Decimals.plain(terms.slippage()))
        .put("fee", Decimals.plain(terms.fee()));
    List<Transaction> orders =
        run.stream().filter(transaction -> transaction.order() != null).toList();
    json.putObject("suggested")
        .put("slippage", share(slipped, quoted))
        .put(
            "fee",
            share(
                sum(orders, Transaction::fee),
                sum(orders, transaction -> requireNonNull(transaction.order()).fill().value())));
    return json;
  }

  private void compare(Transaction own, Transaction other) {
    Order order = requireNonNull(own.order());
    BigDecimal common = own.quantity().abs().min(other.quantity().abs());
    BigDecimal prices =
        rounded(order.side().signed(common).multiply(other.price().subtract(own.price())));
    BigDecimal fees = feeOn(common, other).subtract(feeOn(common, own));
    boolean late = GapAttribution.isLate(order);
    add(late ? GapPart.REFUSED_OR_LATE_ORDERS : GapPart.FILL_PRICES, prices);
    add(GapPart.FEES, fees);
    attributeDifference(
        own.symbol(),
        own.quantity().subtract(other.quantity()),
        worth(own).subtract(worth(other)).subtract(prices).subtract(fees),
        order.status() == Order.Status.FILLED ? GapPart.REST : GapPart.REFUSED_OR_LATE_ORDERS);
    if (!late && order.kind() != Order.Kind.LIMIT) {
      BigDecimal assumed = ONE.add(order.side().signed(data.terms(own.symbol()).slippage()));
      BigDecimal quote = other.price().divide(assumed, MathContext.DECIMAL64);
      slipped = slipped.add(order.side().signed(common).multiply(own.price().subtract(quote)));
      quoted = quoted.add(common.multiply(quote));
    }
  }

  /** A transaction's cause. An exit that has none of its own takes that of its position's entry. */
  private GapPart withEntry(Transaction transaction, GapPart own) {
    if (!adds(transaction)) {
      return own == GapPart.REST ? entries.getOrDefault(transaction.symbol(), own) : own;
    }
    entries.put(transaction.symbol(), own);
    return own;
  }

  private static boolean adds(Transaction transaction) {
    Order order = transaction.order();
    return order != null && order.isEntry();
  }

  /**
   * Attributes a difference between the two positions. The latest surplus is undone first, so that
   * old dust takes no share of a later trade.
   */
  private void attributeDifference(
      Symbol symbol, BigDecimal quantity, BigDecimal worth, GapPart cause) {
    Deque<Surplus> open = surpluses.computeIfAbsent(symbol, key -> new ArrayDeque<>());
    BigDecimal left = quantity;
    BigDecimal unassigned = worth;
    while (left.signum() != 0
        && !open.isEmpty()
        && open.peek().quantity().signum() != left.signum()) {
      Surplus earlier = open.pop();
      BigDecimal undone =
          earlier.quantity().abs().compareTo(left.abs()) < 0 ? earlier.quantity().negate() : left;
      BigDecimal share =
          undone.compareTo(left) == 0
              ? unassigned
              : worth.multiply(undone).divide(quantity, SCALE, RoundingMode.HALF_EVEN);
      add(earlier.cause(), share);
      unassigned = unassigned.subtract(share);
      left = left.subtract(undone);
      if (earlier.quantity().add(undone).signum() != 0) {
        open.push(new Surplus(earlier.quantity().add(undone), earlier.cause()));
      }
    }
    add(cause, unassigned);
    if (left.signum() != 0) {
      open.push(new Surplus(left, cause));
    }
  }

  /** The profit of some transactions, and of what the run held when the period began. */
  private BigDecimal profit(List<Transaction> transactions) {
    BigDecimal profit = sum(transactions, this::worth);
    for (SymbolState state : data.history().at(data.period().from() + 1).account().symbols()) {
      Position position = state.position();
      if (position.direction() == 0) {
        continue;
      }
      PastMarket market = data.market(state.symbol());
      profit =
          profit.add(
              position
                  .quantity()
                  .multiply(
                      market
                          .price(data.period().to())
                          .subtract(market.price(data.period().from()))));
    }
    return profit;
  }

  private BigDecimal worth(Transaction transaction) {
    return transaction.worth(data.market(transaction.symbol()).price(data.period().to()));
  }

  private void add(GapPart part, BigDecimal amount) {
    parts.merge(part, amount, BigDecimal::add);
  }

  private static BigDecimal feeOn(BigDecimal quantity, Transaction transaction) {
    return quantity.compareTo(transaction.quantity().abs()) == 0
        ? transaction.fee()
        : transaction
            .fee()
            .multiply(quantity)
            .divide(transaction.quantity().abs(), SCALE, RoundingMode.HALF_EVEN);
  }

  private static BigDecimal rounded(BigDecimal amount) {
    return amount.setScale(SCALE, RoundingMode.HALF_EVEN);
  }

  private static BigDecimal sum(
      List<Transaction> transactions, Function<Transaction, BigDecimal> amount) {
    return transactions.stream().map(amount).reduce(ZERO, BigDecimal::add);
  }

  /** A cost as a share, which is never negative. It is null if there is nothing to go by. */
  private static @Nullable String share(BigDecimal part, BigDecimal whole) {
    return whole.signum() == 0
        ? null
        : Decimals.plain(part.max(ZERO).divide(whole, SUGGESTED_SCALE, RoundingMode.HALF_EVEN));
  }
}
