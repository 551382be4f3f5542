package dev.keelson.venue;

import static dev.keelson.ledger.Order.Status.FILLED;
import static dev.keelson.ledger.Order.Status.OPEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.ledger.Order;
import dev.keelson.market.CandleField;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManyMarketsTest extends OnBothExchanges {
  private List<Pair> list(int count) {
    exchange.balances.put("USD", Simulator.FUNDS);
    return IntStream.range(0, count)
        .mapToObj(i -> exchange.list((i == 0 ? "ETH" : "C" + i) + "_USD", "" + (100 + i)))
        .toList();
  }

  private Map<Symbol, Market> markets(
      Exchange opened, List<Pair> pairs, Map<Interval, Integer> candles) {
    Map<Symbol, Map<Interval, Integer>> wanted = new LinkedHashMap<>();
    pairs.forEach(pair -> wanted.put(pair.symbol, candles));
    return opened.markets(wanted, now.get());
  }

  private List<ReportedOrders> brokers(List<Pair> pairs) {
    Exchange opened = open();
    Map<Symbol, Market> markets = markets(opened, pairs, Map.of());
    long notAfter = now.get() + CYCLE;
    return pairs.stream()
        .<ReportedOrders>map(
            pair ->
                new ReportedOrders(opened.broker(pair.symbol, markets.get(pair.symbol), notAfter)))
        .toList();
  }

  private void assertServed(Market market, Pair pair) {
    assertThat(market.ticker(TickerField.LAST, now.get())).isEqualTo(pair.price().doubleValue());
    assertThat(
            market
                .candles(Interval.H1, now.get(), 3)
                .window(now.get(), 3)
                .column(CandleField.CLOSE))
        .isEqualTo(
            new DemoMarket(pair.symbol)
                .candles(Interval.H1, now.get(), 3)
                .column(CandleField.CLOSE));
  }

  @Test
  void manyMarketsTakeOneRequestForTheirRulesOneForTheirTickersAndNoWrite() {
    List<Pair> pairs = list(20);
    Exchange opened = open();
    Map<Symbol, Market> markets = markets(opened, pairs, Map.of(Interval.H1, 3));

    pairs.forEach(pair -> assertServed(markets.get(pair.symbol), pair));
    pairs.forEach(pair -> assertThat(opened.rules(pair.symbol)).isPresent());
    assertThat(Stream.of("listing", "ticker", "candles").map(exchange::count))
        .containsExactly(1, 1, 20);
    assertThat(table.writes).isZero();
  }

  @Test
  void aMarketThatFailsOrIsDelistedDisturbsNoOther() {
    List<Pair> pairs = list(5);
    exchange.delist(pairs.get(1));
    markets(open(), pairs, Map.of());
    exchange.delist(pairs.get(2));
    pairs.get(3).candlesFail = true;
    Map<Symbol, Market> markets = markets(open(), pairs, Map.of(Interval.H1, 3));

    Stream.of(pairs.get(0), pairs.get(4))
        .forEach(pair -> assertServed(markets.get(pair.symbol), pair));
    assertThatThrownBy(() -> markets.get(pairs.get(1).symbol).ticker(TickerField.LAST, NOON))
        .hasMessageContaining("does not list C1_USD");
    assertThatThrownBy(() -> markets.get(pairs.get(2).symbol).ticker(TickerField.LAST, NOON))
        .hasMessageContaining("C2_USD");
    Market failing = markets.get(pairs.get(3).symbol);
    assertThatThrownBy(() -> failing.candles(Interval.H1, NOON, 3)).hasMessageContaining("502");
    assertThat(failing.ticker(TickerField.LAST, NOON)).isEqualTo(103);
  }

  @Test
  void anOutageIsWaitedForOnceAndNotByEachMarket() {
    List<Pair> pairs = list(20);
    exchange.mishaps = call -> Mishap.ERROR_BEFORE;
    Exchange opened = open();
    markets(opened, pairs, Map.of());

    pairs.forEach(
        pair -> assertThatThrownBy(() -> opened.rules(pair.symbol)).hasMessageContaining("503"));
    assertThat(exchange.count("listing")).isEqualTo(1);
  }

  @Test
  void aHistoryLongerThanOneReplyIsKeptForOneOfManyToo() {
    List<Pair> pairs = list(2);
    Symbol symbol = pairs.get(0).symbol;
    markets(open(), pairs, Map.of()).get(symbol).candles(Interval.M1, now.get(), 1200);
    now.addAndGet(600 * Times.MINUTE);

    assertThat(
            markets(open(), pairs, Map.of())
                .get(symbol)
                .candles(Interval.M1, now.get(), 1200)
                .size())
        .isGreaterThanOrEqualTo(1200);
  }

  @Test
  void theStopsOfManyMarketsAreFollowedInOneRequestAndACrashInAllIsBookedAtOnce() {
    List<Pair> pairs = list(60);
    pairs.forEach(pair -> exchange.balances.put(pair.symbol.base(), BigDecimal.ONE));
    List<Order> stops = brokers(pairs).stream().map(broker -> send(broker, stopAt("90"))).toList();

    assertThat(follow(pairs, stops)).allMatch(order -> order.status() == OPEN);
    assertThat(exchange.count("find")).isEqualTo(1);

    pairs.forEach(pair -> exchange.move(pair, new BigDecimal("80")));
    assertThat(follow(pairs, stops)).allMatch(order -> order.status() == FILLED);
    assertThat(now.get()).as("no wait for a counter").isEqualTo(NOON + 2 * Times.MINUTE);
  }

  @Test
  void theSalesOfManyMarketsAllGoOutInOneCycle() {
    List<Pair> pairs = list(40);
    pairs.forEach(pair -> exchange.balances.put(pair.symbol.base(), BigDecimal.ONE));
    List<Order> sales = brokers(pairs).stream().map(broker -> send(broker, sale())).toList();

    assertThat(exchange.orders).hasSize(40);
    assertThat(now.get()).isEqualTo(NOON);
    assertThat(follow(pairs, sales)).allMatch(order -> order.status() == FILLED);
  }

  private List<Order> follow(List<Pair> pairs, List<Order> orders) {
    nextMinute();
    List<ReportedOrders> brokers = brokers(pairs);
    return IntStream.range(0, pairs.size())
        .mapToObj(i -> brokers.get(i).poll(List.of(orders.get(i))).get(0))
        .toList();
  }
}
