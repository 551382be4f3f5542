package dev.keelson.venue;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two runs trade through two exchange configs that have the same key. */
class RunsOnOneKeyTest extends ExitsVenueTest {
  private static final String WATCHED =
      "strategies:\n"
          + always("enter", "12h", "{type: order-placer, side: buy, quantity: 0.01}")
          + GUARD;

  private static final String STOPPED =
      "strategies:\n"
          + always(
              "enter",
              "12h",
              "{type: order-placer, side: buy, quantity: 0.01, exits: {stop: 29000}}");

  @BeforeEach
  void takeTurnsWithoutFees() {
    keelson.oneRunAtATime = true;
    exchange.fee = BigDecimal.ZERO;
  }

  private String startSecond(String config) {
    return start(config, Map.of("exchange_id", keelson.connect(type, exchange)));
  }

  private void cancelAllAndSellOnSite() {
    exchange.open(exchange.btc).forEach(exchange::cancel);
    exchange.sellOnSite(exchange.btc, "0.01");
  }

  @Test
  void aStopDoesNotSellAnotherRunsCoinsAndBothRunsHaveAProblem() {
    String first = start("live", WATCHED);
    String second = startSecond(WATCHED.replace("percent: 5", "percent: 20"));
    keelson.tick(NOON);
    cancelAllAndSellOnSite();
    keelson.minutes(1);
    assertThat(List.of(first, second))
        .allSatisfy(run -> assertThat(field(run, "error")).contains("0.01 BTC less"));

    minuteAt("28000");
    keelson.minutes(2);
    assertThat(exchange.balances.get("BTC")).isEqualByComparingTo("0.01");

    minuteAt("23000");
    assertThat(field(second, "position")).isEqualTo("0");
    assertThat(exchange.balances.get("BTC")).isZero();
  }

  @Test
  void aDueStopDoesNotSellWhatAnotherRunBuysLater() {
    String first = enter("{stop: 29000}");
    cancelAllAndSellOnSite();
    minuteAt("28000");
    String second = startSecond(WATCHED.replace("12h", "1h"));
    exchange.move("33000");
    keelson.tick(NOON + Times.HOUR);
    keelson.minutes(3);

    assertThat(field(second, "position")).isEqualTo("0.01");
    assertThat(exchange.balances.get("BTC")).isEqualByComparingTo("0.01");
    assertThat(problems(first)).contains("stop");
  }

  @Test
  void coinsThatComeBackEndTheProblems() {
    List<String> runs = List.of(start("live", STOPPED), startSecond(STOPPED));
    keelson.tick(NOON);
    assertThat(runs).allSatisfy(run -> assertThat(problems(run)).isEmpty());
    cancelAllAndSellOnSite();
    keelson.minutes(3);
    assertThat(runs).allSatisfy(run -> assertThat(problems(run)).contains("stop"));

    exchange.buyOnSite(exchange.btc, "0.01");
    keelson.minutes(2);

    assertThat(runs).allSatisfy(run -> assertThat(problems(run)).isEmpty());
    assertAllIsStoppedAt("29000");
  }

  @Test
  void aRunSellsWhatItBoughtAfterAnotherRunsCoinsWereGone() {
    start("live", WATCHED);
    keelson.tick(NOON);
    exchange.sellOnSite(exchange.btc, "0.01");
    keelson.minutes(2);
    String second = start("live", WATCHED.replace("12h", "1h"));
    exchange.move("33000");
    keelson.tick(NOON + Times.HOUR);
    assertThat(field(second, "position")).isEqualTo("0.01");
    minuteAt("31000");
    keelson.minutes(2);
    minuteAt("28000");

    assertThat(field(second, "position")).isEqualTo("0");
  }

  @Test
  void aRestingEntryGetsItsStopBesideAStoppedRunThatWasSoldByHand() {
    String first = start("live", WATCHED);
    keelson.tick(NOON);
    root.post(first + "/stop", "").ok();
    exchange.sellOnSite(exchange.btc, "0.01");
    String second =
        start("live", STOPPED.replace("12h", "1h").replace("exits", "limit_price: 29500, exits"));
    keelson.tick(NOON + Times.HOUR);
    minuteAt("29400");
    keelson.minutes(2);
    assertThat(field(second, "position")).isEqualTo("0.01");
    minuteAt("25000");
    keelson.minutes(3);

    assertThat(field(second, "position")).isEqualTo("0");
  }

  @Test
  void oneMissingCoinDoesNotBlockTwoRuns() {
    start("live", STOPPED);
    start("live", STOPPED);
    keelson.tick(NOON);
    keelson.minutes(1);
    stops().forEach(exchange::cancel);
    exchange.sellOnSite(exchange.btc, "0.02");
    keelson.minutes(2);
    exchange.buyOnSite(exchange.btc, "0.01");
    keelson.minutes(2);
    minuteAt("25000");
    keelson.minutes(3);

    assertThat(exchange.balances.get("BTC")).isZero();
  }
}
