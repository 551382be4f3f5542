package dev.keelson.audit;

import static java.math.BigDecimal.ZERO;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.keelson.call.AnyMarket;
import dev.keelson.desk.Broker;
import dev.keelson.desk.Wallet;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Holding;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Side;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.message.Bookmarks;
import dev.keelson.run.Run;
import dev.keelson.step.Memory;
import dev.keelson.step.Surroundings;
import dev.keelson.strategy.Evaluator;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One evaluation of a past cycle. Its orders end as the run's own did, and none is sent. */
record Trial(
    Map<List<Object>, JsonNode> strategies,
    Memory memory,
    Bookmarks bookmarks,
    List<Position> positions) {

  /** Everything that a cycle starts from. The ticker is the latest close, times the factor. */
  record Start(
      Ledger ledger, Memory memory, Bookmarks bookmarks, AnyMarket door, double tickerFactor) {
    Start withOtherTicker() {
      return new Start(ledger, memory, bookmarks, door, 1.0137);
    }

    /** What stays the same under these depends on the candles and the messages alone. */
    Start withOtherBooks() {
      BigDecimal odd = new BigDecimal("1370.137");
      List<Position> positions =
          ledger.positions().stream()
              .map(
                  position ->
                      position.symbol().isAny()
                          ? position
                          : position.with(new Holding(odd, odd, 0, 137, null, ZERO, ZERO)))
              .toList();
      return new Start(
          new Ledger(ledger.quote().add(odd), ledger.orders(), ledger.marks(), positions),
          Memory.EMPTY,
          bookmarks,
          door,
          tickerFactor);
    }
  }

  static Trial of(Past past, PastCycle cycle, Start start) {
    Ledger ledger = start.ledger();
    // What the exits did is in the books already.
    List<Position> positions =
        ledger.positions().stream().map(position -> position.protectedBy(null)).toList();
    Wallet wallet =
        Wallet.inMemory(
            past.run().id(),
            new Ledger(ledger.quote(), ledger.orders(), ledger.marks(), positions),
            new Limits(null, null, null, null, past.run().controls().limits().maxDelay(), null),
            true);
    for (Position position : positions) {
      Market market =
          position.symbol().isAny()
              ? start.door()
              : new Then(past.market(position.symbol()), start.tickerFactor());
      wallet.open(
          past.terms(position.symbol()),
          market,
          new AsItEnded(past.books(), market),
          (desk, now) -> {});
    }
    Surroundings surroundings = past.surroundings(wallet, start.bookmarks());
    Evaluator evaluator =
        new Evaluator(cycle.config(), surroundings, start.memory(), cycle.time() - 1);
    evaluator.owe(cycle.turns(past.run(), ledger));
    evaluator.run(cycle.time(), cycle.cause(), checkpoint -> {});
    Map<List<Object>, JsonNode> strategies = new HashMap<>();
    evaluator
        .report()
        .path("strategies")
        .forEach(each -> strategies.put(turn(each, past.run()), each));
    return new Trial(
        strategies,
        evaluator.memory(),
        surroundings.inbox().bookmarks(),
        wallet.ledger().positions());
  }

  /** Its report of the same strategy on the same symbol, or a missing node. */
  JsonNode counterpart(JsonNode strategy, Run run) {
    return strategies.getOrDefault(turn(strategy, run), MissingNode.getInstance());
  }

  private static List<Object> turn(JsonNode strategy, Run run) {
    return List.of(
        strategy.path("name").asText(),
        strategy.path("symbol").asText(run.settings().symbol().toString()));
  }

  /** A market as a live cycle sees it. */
  private record Then(PastMarket market, double factor) implements Market {
    @Override
    public Candles candles(Interval interval, long time, int count) {
      return market.candles(interval, time, count).window(time, count);
    }

    @Override
    public double ticker(TickerField field, long time) {
      return market.ticker(field, time) * factor;
    }
  }

  private record AsItEnded(Books books, Market market) implements Broker {
    @Override
    public BigDecimal marketPrice(Side side, long time) {
      return Decimals.of(market.ticker(TickerField.LAST, time));
    }

    @Override
    public Order prepare(Order pending) {
      return pending.with(Order.Status.UNKNOWN, Fill.NONE);
    }

    @Override
    public Order place(Order intent) {
      Order real = Move.isExit(intent) ? null : books.placedBy(intent.origin()).orElse(null);
      if (real == null) {
        return intent.with(Order.Status.REJECTED, Fill.NONE);
      }
      Order same = intent.amended(real.quantity(), real.price());
      return real.mayTrade() || Move.knownAt(real) > real.origin().time() + 1
          ? same.with(Order.Status.OPEN, Fill.NONE)
          : same.with(real.status(), real.fill());
    }

    @Override
    public Order cancel(Order open) {
      return open.with(Order.Status.CANCELLED, open.fill());
    }
  }
}
