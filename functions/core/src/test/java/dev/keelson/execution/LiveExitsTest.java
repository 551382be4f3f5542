package dev.keelson.execution;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.account.Account;
import dev.keelson.account.Instrument;
import dev.keelson.backtest.Scenario;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Level;
import dev.keelson.exits.Target;
import dev.keelson.fixture.Series;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.RecordedMarket;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import dev.keelson.universe.Portfolio;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Live exits, each for a long and mirrored for a short. The entry is at 100, and every price is
 * written as the position's gain: -8 is 92 for a long, and 108 for a short.
 */
@ParameterizedClass
@ValueSource(ints = {1, -1})
class LiveExitsTest {
  private static final Symbol SYMBOL = new Symbol("A", "USD");
  private static final Terms TERMS = Terms.of(ZERO, ZERO, BigDecimal.TEN);

  private final int direction;
  private final FakeExchange exchange = new FakeExchange();
  private final Portfolio opening =
      Portfolio.opening(
          BigDecimal.valueOf(10_000),
          List.of(SYMBOL),
          symbol -> Instrument.spot(symbol, TERMS.rules()));
  private final Account account = new Account(opening.account());
  private final CandlesBuilder minutes = new CandlesBuilder(64);
  private long now = Series.START;

  LiveExitsTest(int direction) {
    this.direction = direction;
  }

  private BigDecimal price(int gain) {
    return BigDecimal.valueOf(100L + (long) direction * gain);
  }

  /** Lets a minute pass at that price, and polls as a live run does. */
  private OrderManager minuteAt(int gain) {
    double price = price(gain).doubleValue();
    minutes.add(now, price, price, price, price, 1);
    now += Times.MINUTE;
    exchange.moveTo(price(gain));
    ExecutionEngine engine =
        ExecutionEngine.forRun(
            Scenario.RUN, account, List.of(), Limits.NONE, TradingGate.OPEN, () -> now);
    OrderManager manager =
        engine.connect(
            opening.universe().members().get(0),
            TERMS,
            new RecordedMarket(minutes.build(Interval.M1)),
            exchange,
            asset -> List.of());
    engine.begin(now);
    engine.poll();
    return manager;
  }

  private void trade(String strategy, int gain, String position, Exits exits) throws Refusal {
    OrderManager manager = minuteAt(gain);
    OrderAmount amount =
        new OrderAmount.TargetPosition(
            new BigDecimal(position).multiply(BigDecimal.valueOf(direction)), false, ZERO);
    manager.submit(
        new OrderRequest(
            new Origin(Scenario.RUN, now, "outcomes[0]"),
            new Decision(new OrderSource.Strategy(strategy), now, Times.HOUR, false),
            amount,
            Order.Kind.MARKET,
            null,
            null,
            null,
            exits));
  }

  /**
   * Opens 2 with a stop at -8, which moves to the entry after a target. The targets share equally.
   */
  private void enter(int... targets) throws Refusal {
    List<Target> levels =
        Arrays.stream(targets)
            .mapToObj(gain -> new Target(new Level(price(gain), false), null))
            .toList();
    trade(
        "enter",
        0,
        "2",
        new Exits(
            new Level(price(-8), false),
            levels,
            Exits.MoveStop.BREAK_EVEN,
            null,
            null,
            null,
            Interval.M1));
  }

  private List<String> resting() {
    assertThat(exchange.resting())
        .allMatch(order -> order.side() == (direction > 0 ? Side.SELL : Side.BUY));
    return exchange.resting().stream()
        .map(
            order ->
                "%s %s at %d"
                    .formatted(
                        order.kind().spelling(),
                        Decimals.plain(order.quantity()),
                        (order.price().intValue() - 100) * direction))
        .toList();
  }

  private void assertClosedWith(int profit) {
    assertThat(exchange.position()).isZero();
    assertThat(resting()).isEmpty();
    assertThat(account.of(SYMBOL).state().isFlat()).isTrue();
    assertThat(account.snapshot().closedPnl()).isEqualByComparingTo(BigDecimal.valueOf(profit));
  }

  @Test
  void eachTargetRestsWithAStopAndTheStopMovesAfterTheFirst() throws Refusal {
    enter(5, 10);
    assertThat(resting())
        .containsExactly("limit 1 at 5", "stop 1 at -8", "limit 1 at 10", "stop 1 at -8");

    minuteAt(6);
    assertThat(resting()).containsExactly("limit 1 at 10", "stop 1 at 0");

    minuteAt(-1);
    assertClosedWith(4);
  }

  @Test
  void withoutOcoATargetIsTakenAtTheMarketAndTheRestKeepsAStop() throws Refusal {
    exchange.takesOco = false;
    enter(5, 10);
    assertThat(resting()).containsExactly("stop 2 at -8");

    minuteAt(6);
    assertThat(resting()).containsExactly("stop 1 at 0");

    minuteAt(11);
    assertClosedWith(17);
  }

  @Test
  void aStopThatCannotRestIsWatched() throws Refusal {
    exchange.maxStops = 0;
    enter();
    minuteAt(-7);
    assertThat(exchange.position().abs()).isEqualByComparingTo("2");
    assertThat(account.of(SYMBOL).state().protection().fault()).contains("is not resting");

    minuteAt(-9);
    assertClosedWith(-18);
  }

  @Test
  void aTrailIsAmendedInPlace() throws Refusal {
    exchange.takesAmendments = true;
    trade(
        "enter",
        0,
        "2",
        new Exits(
            null, null, null, new Level(BigDecimal.valueOf(4), false), null, null, Interval.M1));
    minuteAt(10);
    minuteAt(8);
    assertThat(resting()).containsExactly("stop 2 at 6");
    assertThat(account.orderCount()).isEqualTo(2);

    minuteAt(5);
    assertClosedWith(10);
  }

  @Test
  void aRefusedFarTargetLeavesTheNearPairResting() throws Refusal {
    exchange.refuses = order -> order.price().compareTo(price(50)) == 0;
    enter(5, 50);
    minuteAt(1);

    assertThat(resting()).containsExactly("limit 1 at 5", "stop 1 at -8", "stop 1 at -8");
    assertThat(account.of(SYMBOL).state().protection().fault()).contains("refused its target");
  }

  @Test
  void aPartialCloseLeavesAStopForTheRest() throws Refusal {
    enter();
    trade("reduce", 3, "0.5", null);

    assertThat(resting()).containsExactly("stop 0.5 at -8");
  }

  /** The strategy's order claims a quarter of the position, and the real stop closes the rest. */
  @ParameterizedTest
  @ValueSource(strings = {"stop", "trail", "target"})
  void aStrategyWithAnExitsNameDoesNotHoldUpTheStop(String name) throws Refusal {
    exchange.maxStops = 0;
    enter();
    exchange.loses = order -> order.number() == 2;
    trade(name, -1, "1.5", null);

    minuteAt(-9);

    assertThat(exchange.position().abs()).isEqualByComparingTo("0.5");
  }
}
