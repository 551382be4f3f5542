package dev.keelson.audit;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Purpose;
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
 * <p>A profit is the sum of what each move has earned by the end. Where both made a move, they
 * differ by its price and its fee. A move that only one made sets their positions apart, and counts
 * for its cause together with the later moves that bring them together again: a missed buy and the
 * sale that then had nothing to sell are one trade that was missed.
 */
final class Gap {
  private static final int SCALE = 12;
  private static final int SUGGESTED_SCALE = 6;

  /** How much more the run holds than the backtest, for one cause. */
  private record Surplus(BigDecimal quantity, GapPart cause) {}

  private final Past past;
  private final Blame blame;
  private final Map<GapPart, BigDecimal> parts = new EnumMap<>(GapPart.class);
  private final Map<Symbol, Deque<Surplus>> surpluses = new HashMap<>();

  /** Why the two differed at each symbol's latest entry. */
  private final Map<Symbol, GapPart> entries = new HashMap<>();

  private final List<Move> run;
  private final List<Move> backtest;
  private BigDecimal slipped = ZERO;
  private BigDecimal quoted = ZERO;
  private boolean restingOrdersDiffer;

  Gap(Past past, List<Move> run, List<Move> backtest) {
    this.past = past;
    this.run = run;
    this.backtest = backtest;
    blame = new Blame(past);
    for (Pairing pair : Pairing.of(run, backtest, past.interval())) {
      Move own = pair.run();
      Move other = pair.backtest();
      if (own != null && other != null) {
        compare(own, other);
        if (adds(own)) {
          entries.put(
              own.symbol(),
              Blame.isLate(requireNonNull(own.order()))
                  ? GapPart.REFUSED_OR_LATE_ORDERS
                  : GapPart.REST);
        }
      } else {
        Move only = pair.either();
        GapPart cause = withEntry(only, own != null ? blame.ofRun(only) : blame.ofBacktest(only));
        BigDecimal sign = own != null ? ONE : ONE.negate();
        diverge(only.symbol(), only.quantity().multiply(sign), worth(only).multiply(sign), cause);
        restingOrdersDiffer |= cause == GapPart.REST && only.rested();
      }
    }
  }

  /** Whether the rest holds a limit or a stop that only one of the two filled at that time. */
  boolean restingOrdersDiffer() {
    return restingOrdersDiffer;
  }

  ObjectNode toJson() {
    BigDecimal difference = profit(run).subtract(profit(backtest));
    Terms terms = past.run().settings().terms();
    ObjectNode json =
        Json.object()
            .put("asset", past.run().settings().symbol().quote())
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
    List<Move> orders = run.stream().filter(move -> move.order() != null).toList();
    json.putObject("suggested")
        .put("slippage", share(slipped, quoted))
        .put(
            "fee",
            share(
                sum(orders, Move::fee),
                sum(orders, move -> requireNonNull(move.order()).fill().value())));
    return json;
  }

  private void compare(Move own, Move other) {
    Order order = requireNonNull(own.order());
    BigDecimal common = own.quantity().abs().min(other.quantity().abs());
    BigDecimal prices =
        rounded(order.side().signed(common).multiply(other.price().subtract(own.price())));
    BigDecimal fees = feeOn(common, other).subtract(feeOn(common, own));
    boolean late = Blame.isLate(order);
    add(late ? GapPart.REFUSED_OR_LATE_ORDERS : GapPart.FILL_PRICES, prices);
    add(GapPart.FEES, fees);
    diverge(
        own.symbol(),
        own.quantity().subtract(other.quantity()),
        worth(own).subtract(worth(other)).subtract(prices).subtract(fees),
        order.status() == Order.Status.FILLED ? GapPart.REST : GapPart.REFUSED_OR_LATE_ORDERS);
    if (!late && order.kind() != Order.Kind.LIMIT) {
      BigDecimal assumed = ONE.add(order.side().signed(past.terms(own.symbol()).slippage()));
      BigDecimal quote = other.price().divide(assumed, MathContext.DECIMAL64);
      slipped = slipped.add(order.side().signed(common).multiply(own.price().subtract(quote)));
      quoted = quoted.add(common.multiply(quote));
    }
  }

  /** A position that was entered later, or at another price, is left otherwise for that reason. */
  private GapPart withEntry(Move move, GapPart own) {
    if (!adds(move)) {
      return own == GapPart.REST ? entries.getOrDefault(move.symbol(), own) : own;
    }
    entries.put(move.symbol(), own);
    return own;
  }

  private static boolean adds(Move move) {
    Order order = move.order();
    return order != null && order.purpose().effect() == Purpose.Effect.ADDS;
  }

  /** The latest surplus is undone first, so an old crumb takes no share of a later trade. */
  private void diverge(Symbol symbol, BigDecimal quantity, BigDecimal worth, GapPart cause) {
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

  /** Both begin with what the run held. */
  private BigDecimal profit(List<Move> moves) {
    BigDecimal profit = sum(moves, this::worth);
    for (Position position : past.books().at(past.stretch().from() + 1).positions()) {
      if (position.quantity().signum() == 0) {
        continue;
      }
      PastMarket market = past.market(position.symbol());
      profit =
          profit.add(
              position
                  .quantity()
                  .multiply(
                      market
                          .price(past.stretch().to())
                          .subtract(market.price(past.stretch().from()))));
    }
    return profit;
  }

  private BigDecimal worth(Move move) {
    return move.worth(past.market(move.symbol()).price(past.stretch().to()));
  }

  private void add(GapPart part, BigDecimal amount) {
    parts.merge(part, amount, BigDecimal::add);
  }

  private static BigDecimal feeOn(BigDecimal quantity, Move move) {
    return quantity.compareTo(move.quantity().abs()) == 0
        ? move.fee()
        : move.fee()
            .multiply(quantity)
            .divide(move.quantity().abs(), SCALE, RoundingMode.HALF_EVEN);
  }

  private static BigDecimal rounded(BigDecimal amount) {
    return amount.setScale(SCALE, RoundingMode.HALF_EVEN);
  }

  private static BigDecimal sum(List<Move> moves, Function<Move, BigDecimal> amount) {
    return moves.stream().map(amount).reduce(ZERO, BigDecimal::add);
  }

  /** A backtest takes no negative cost. Null if there is nothing to go by. */
  private static @Nullable String share(BigDecimal part, BigDecimal whole) {
    return whole.signum() == 0
        ? null
        : Decimals.plain(part.max(ZERO).divide(whole, SUGGESTED_SCALE, RoundingMode.HALF_EVEN));
  }
}
