package dev.keelson.venue;

import static dev.keelson.fixture.Engine.NOON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.candlefile.CandleFile;
import dev.keelson.candlefile.Hints;
import dev.keelson.candlefile.Source;
import dev.keelson.fixture.Cli;
import dev.keelson.host.Host;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.market.CandleField;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.secret.SecureTokens;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarketDataTest extends SimulatedVenueTest {
  private static final Symbol SYMBOL = Symbol.parse("BTC_USDT");
  private static final Market TRUTH = new DemoMarket(SYMBOL);

  private static String watching(int length) {
    return "candle_interval: 1m\noutcomes: [{type: placeholder}]\ntools: [{type: sma, field: close, length: %d, condition: {type: ticker, field: last, operator: lt}}]"
        .formatted(length);
  }

  private List<Double> closes(String interval, int count) {
    return root
        .get(
            "/exchange/configs/%s/candles?symbol=BTC_USDT&interval=%s&limit=%d"
                .formatted(exchangeId, interval, count))
        .ok()
        .findValuesAsText("close")
        .stream()
        .map(Double::valueOf)
        .toList();
  }

  private List<Double> trueCloses(Interval interval, int count) {
    return Arrays.stream(
            TRUTH.candles(interval, keelson.clock.millis(), count).column(CandleField.CLOSE))
        .boxed()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 4000})
  void theCandleThatJustClosedIsEvaluatedEvenIfLateAndNeverTheFormingOne(long lag) {
    String run = start("paper", watching(1));
    exchange.candleLag = lag;
    keelson.tick(NOON);
    assertThat(keelson.cycles(run).at("/0/strategies/0/tools/0/value").asDouble())
        .isEqualTo(TRUTH.ticker(TickerField.LAST, NOON));
  }

  @Test
  void aCandleIsNotTakenAsClosedWhileTheExchangesClockSaysOtherwise() {
    exchange.skew = -5000;
    String run = start("paper", watching(1));
    keelson.tick(NOON);
    assertThat(keelson.cycles(run).at("/0/strategies/0/tools/0/value").asDouble())
        .isEqualTo(TRUTH.ticker(TickerField.LAST, NOON));
  }

  @Test
  void aCandleThatNeverComesIsReported() {
    String run = start("paper", watching(1));
    exchange.candleLag = 50_000;
    keelson.tick(NOON);
    assertThat(keelson.cycles(run).at("/0/strategies/0/error").asText())
        .contains("closed at 2026-01-15T12:00:00Z is missing");
  }

  @Test
  void fiveHundredRunsOnOneMarketShareTheirRequests() {
    for (int i = 0; i < 500; i++) {
      Settings settings =
          new Settings(
              exchangeId,
              SYMBOL,
              BigDecimal.TEN,
              Settings.Mode.PAPER,
              Terms.DEFAULT,
              keelson.clock.millis());
      keelson.host.startRun(
          new RunId(SecureTokens.id()),
          "run",
          ConfigReader.read(watching(1 + i)),
          Limits.NONE,
          settings);
    }
    keelson.tick(NOON);

    assertThat(keelson.host.bean(Runs.class).all())
        .hasSize(500)
        .allMatch(run -> run.progress().time() == NOON && run.problem().isEmpty());
    assertThat(List.of(exchange.count("candles"), exchange.count("ticker"))).containsExactly(1, 1);
    assertThat(keelson.host.bean(MarketCache.class).stats().hitCount()).isGreaterThan(998);
  }

  @Test
  void aHistoryLongerThanOneReplyIsPagedOrKept() {
    for (int visit = 0; visit < 4; visit++) {
      keelson.pass(500 * Times.MINUTE + 5000);
      closes("1m", 1);
    }
    assertThat(closes("1m", 2100)).isEqualTo(trueCloses(Interval.M1, 2100));
  }

  @ParameterizedTest
  @EnumSource(names = {"M3", "H2", "H12", "W1"})
  void anIntervalThatAnExchangeLacksIsBuilt(Interval interval) {
    assertThat(closes(interval.spelling(), 20)).isEqualTo(trueCloses(interval, 20));
  }

  @Test
  void aBackOffHoldsForEveryInstanceAndTheCycleFollows() {
    String run = start("paper", watching(1).replace("1m", "1h"));
    exchange.once("candles", Mishap.TOO_MANY_REQUESTS);
    keelson.tick(NOON);
    exchange.calls.clear();

    try (Host other = keelson.anotherInstance()) {
      assertThatThrownBy(() -> other.bean(Exchanges.class).open(exchangeId).symbols())
          .hasMessageContaining("until 2026-01-15T12:01:40Z");
    }
    keelson.tick(NOON + Times.MINUTE);
    assertThat(exchange.calls).isEmpty();
    assertThat(field(run, "error")).contains("429");
    keelson.tick(NOON + 2 * Times.MINUTE);
    assertThat(field(run, "last_cycle_at")).isEqualTo("2026-01-15T12:00:00Z");
  }

  @Test
  void aRestrictedRegionIsExplained() {
    exchange.mishaps = call -> Mishap.RESTRICTED_REGION;
    assertThat(
            root.get("/exchange/configs/" + exchangeId + "/symbols")
                .expect(400)
                .get("message")
                .asText())
        .contains("451", "another region");
  }

  @Test
  void aDownloadGoesOnWhereItWasCutOff(@TempDir Path folder) throws IOException {
    keelson.clock.set(System.currentTimeMillis());
    long end = Interval.H1.floor(keelson.clock.millis()) - Times.HOUR;
    int count = type.equals("binance") ? 2500 : 700;
    Path file = folder.resolve("candles.csv");
    Function<String, Cli> download =
        interval ->
            Cli.run(
                "candles",
                "download",
                "--exchange",
                type,
                "--url",
                exchange.url(),
                "--allow-private-urls",
                "--symbol",
                "btc/usdt",
                "--interval",
                interval,
                "--from",
                Times.format(end - count * Times.HOUR),
                "--to",
                Times.format(end),
                "--out",
                file);

    assertThat(download.apply("1h").out()).startsWith("Added " + count + " candles");
    String whole = Files.readString(file);
    Files.writeString(file, whole.substring(0, whole.length() / 2));
    assertThat(download.apply("1h").status()).isZero();

    assertThat(file).hasContent(whole);
    assertThat(
            CandleFile.read(Source.of(whole.getBytes(UTF_8)), Hints.NONE)
                .candles()
                .column(CandleField.CLOSE))
        .isEqualTo(TRUTH.candles(Interval.H1, end, count).column(CandleField.CLOSE));
    assertThat(download.apply("4h").err()).contains("something other than");
  }
}
