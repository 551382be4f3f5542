package dev.keelson.account;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Level;
import dev.keelson.fixture.Series;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Random events against cash and quantities that the test keeps by itself. */
class AccountPropertiesTest {
  private static final BigDecimal BUDGET = BigDecimal.valueOf(1000);
  private static final List<Symbol> SYMBOLS =
      List.of(new Symbol("A", "USD"), new Symbol("B", "USD"));

  @Test
  void thePartsOfThePnlAddUpAfterEveryEvent() {
    int closed = 0;
    for (int seed = 0; seed < 200; seed++) {
      closed += checkRandomEvents(new Random(seed), "seed " + seed);
    }
    assertThat(closed).isGreaterThan(500);
  }

  /**
   * The sale closes the long, and its cancel then closes the dust of a short that it had opened.
   */
  @Test
  void oneEventCanCloseTwoPositions() {
    Symbol symbol = SYMBOLS.get(0);
    Account account =
        new Account(
            AccountState.opening(
                BUDGET,
                List.of(Instrument.spot(symbol, Terms.of(ZERO, ZERO, BigDecimal.TEN).rules()))));
    BigDecimal price = BigDecimal.valueOf(110);
    BigDecimal sold = new BigDecimal("1.01");
    Exits exits =
        new Exits(new Level(BigDecimal.TEN, true), null, null, null, null, null, Interval.H1);
    account.record(
        new Order(
                new Origin(Scenario.RUN, 1, "outcomes[0]"),
                1,
                Side.BUY,
                Order.Kind.MARKET,
                BigDecimal.ONE,
                price,
                Order.Status.FILLED,
                Fill.of(BigDecimal.ONE, BigDecimal.valueOf(100), ZERO),
                null)
            .with(symbol));
    account.record(
        new Order(
                new Origin(Scenario.RUN, 2, "outcomes[0]"),
                2,
                Side.SELL,
                Order.Kind.LIMIT,
                BigDecimal.TEN,
                price,
                Order.Status.CANCELLED,
                Fill.of(sold, sold.multiply(price), ZERO),
                null)
            .with(symbol)
            .with(new Purpose(new OrderSource.Strategy("main"), Purpose.Effect.ADDS, null, exits)));

    assertThat(account.snapshot().pnl(state -> price).total()).isEqualByComparingTo("10");
  }

  /** Returns how many trades were closed. */
  private static int checkRandomEvents(Random random, String which) {
    TradingRules rules = Terms.of(ZERO, ZERO, BigDecimal.valueOf(random.nextInt(3) * 20L)).rules();
    Account account =
        new Account(
            AccountState.opening(
                BUDGET, SYMBOLS.stream().map(symbol -> Instrument.spot(symbol, rules)).toList()));
    List<Trade> trades = new ArrayList<>();
    account.subscribe(posting -> Optional.ofNullable(posting.closedTrade()).ifPresent(trades::add));
    BigDecimal cash = BUDGET;
    BigDecimal[] held = {ZERO, ZERO};
    for (int step = 1; step <= 40; step++) {
      int index = random.nextInt(2);
      Symbol symbol = SYMBOLS.get(index);
      BigDecimal price = BigDecimal.valueOf(5000 + random.nextInt(10_000), 2);
      BigDecimal quantity = BigDecimal.valueOf(1 + random.nextInt(12), 1);
      int kind = random.nextInt(12);
      if (kind == 0) {
        cash = cash.add(price);
        account.apply(new AccountEvent.CashAdjusted(cash));
      } else if (kind == 1) {
        held[index] = quantity;
        account.apply(
            new AccountEvent.PositionAdjusted(
                symbol,
                quantity,
                random.nextBoolean() ? price.add(BigDecimal.ONE) : null,
                price,
                step));
      } else {
        Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
        BigDecimal value = quantity.multiply(price);
        BigDecimal fee = value.movePointLeft(3);
        held[index] = side == Side.BUY ? held[index].add(quantity) : held[index].subtract(quantity);
        cash = (side == Side.BUY ? cash.subtract(value) : cash.add(value)).subtract(fee);
        account.record(
            new Order(
                    new Origin(Scenario.RUN, step, "outcomes[0]"),
                    step,
                    side,
                    Order.Kind.MARKET,
                    quantity,
                    price,
                    Order.Status.FILLED,
                    Fill.of(quantity, value, fee),
                    null)
                .with(symbol));
      }
      Pnl pnl = account.snapshot().pnl(state -> price);
      assertThat(account.cash()).as(which).isEqualByComparingTo(cash);
      assertThat(pnl.total())
          .as(which)
          .isEqualByComparingTo(cash.add(held[0].add(held[1]).multiply(price)).subtract(BUDGET));
      assertThat(pnl.closedTrades())
          .as(which)
          .isEqualByComparingTo(trades.stream().map(Trade::profit).reduce(ZERO, BigDecimal::add));
    }
    return trades.size();
  }

  /** Three symbols with gaps and jumps compete for the cash, with every kind of order. */
  @Test
  void cashIsNeverNegativeOnSpotAndNoDecisionDependsOnALaterCandle() {
    int orders = 0;
    for (int seed = 0; seed < 150; seed++) {
      long cut = Series.START + 40 * Times.HOUR;
      Performance result = backtest(seed, 0, cut);
      Performance otherFuture = backtest(seed, 1, cut);

      BigDecimal cash = BUDGET;
      for (BigDecimal change : cashChangesByTime(result).values()) {
        cash = cash.add(change);
        assertThat(cash).as("seed " + seed).isNotNegative();
      }
      assertThat(decidedBefore(otherFuture, cut))
          .as("seed " + seed)
          .isEqualTo(decidedBefore(result, cut));
      assertThat(result.pnl().total()).isEqualByComparingTo(result.finalEquity().subtract(BUDGET));
      orders += result.ordersThatAre(Order.Status.FILLED).size();
    }
    assertThat(orders).isGreaterThan(3000);
  }

  private static Map<Long, BigDecimal> cashChangesByTime(Performance result) {
    Map<Long, BigDecimal> changes = new TreeMap<>();
    for (Order order : result.orders()) {
      if (order.fill().quantity().signum() > 0) {
        // A fill at a symbol's last close is stamped with that candle's open.
        changes.merge(
            Math.max(order.timing().filledAt(), order.timing().decidedAt()),
            order.fill().cash(order.side()),
            BigDecimal::add);
      }
    }
    return changes;
  }

  /** The orders that were placed before that time, and their fills up to then. */
  private static List<String> decidedBefore(Performance result, long cut) {
    return result.orders().stream()
        .filter(order -> order.origin().time() < cut)
        .map(
            order -> {
              Long filledAt = order.timing().filledAt();
              return order.id()
                  + " "
                  + order.side()
                  + " "
                  + order.kind()
                  + (filledAt != null && filledAt < cut ? " " + order.fill() : "");
            })
        .toList();
  }

  private static Performance backtest(int seed, int future, long cut) {
    Random random = new Random(seed);
    String[] entries = {"", ", limit_price: close * 0.95", ", stop_price: close * 1.02"};
    String config =
        """
        strategies:
          leave:
            candle_interval: 1h
            tools: [position > 0, close < open]
            outcomes: [{type: order-placer, side: sell, percent: true, quantity: 100}]
          enter:
            candle_interval: 1h
            tools: [close > open]
            outcomes:
              - {type: order-placer, side: buy, percent: true, quantity: %d%s}
              - {type: order-placer, side: buy, percent: true, quantity: 100%s, exits: {stop: 9%%}}
        """
            .formatted(
                20 + random.nextInt(60), entries[random.nextInt(3)], entries[random.nextInt(3)]);
    List<Track> tracks = new ArrayList<>();
    for (String base : List.of("A", "B", "C")) {
      tracks.add(
          new Track(
              new Symbol(base, "USD"),
              jumpingWalk(random.nextLong(), future, cut),
              0,
              Terms.DEFAULT));
    }
    return Backtest.run(
        new Scenario(ConfigReader.read(config), tracks, BUDGET, Limits.NONE, null, Spread.NONE));
  }

  /** Candles whose prices from the cut on depend on the future's number. */
  private static Candles jumpingWalk(long seed, int future, long cut) {
    Random gaps = new Random(seed);
    Random prices = new Random(seed + 1);
    CandlesBuilder candles = new CandlesBuilder(60);
    double close = 100;
    for (long time = Series.START;
        candles.size() < 60;
        time += Times.HOUR * (gaps.nextInt(8) == 0 ? 4 : 1)) {
      double drift = time >= cut ? 1 + 0.2 * future : 1;
      double open = Math.rint(close * drift * (85 + prices.nextInt(33))) / 100;
      close = Math.rint(open * (93 + prices.nextInt(15))) / 100;
      candles.add(time, open, Math.max(open, close), Math.min(open, close), close, 1);
    }
    return candles.build(Interval.H1);
  }
}
