package dev.keelson.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Loss;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.message.ChatExport;
import dev.keelson.release.RandomConfig.Listens;
import dev.keelson.strategy.ConfigReader;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The backtest of one seed: a config, candles, costs, limits and messages. It uses only the
 * promised Java API, so it runs on a release's classes too. Any change here makes the recorded
 * backtests useless.
 */
final class RandomBacktest {
  private static final long HOUR = 3_600_000;
  private static final long START = Instant.parse("2024-01-29T00:00:00Z").toEpochMilli();
  private static final int HOURS = 120;
  private static final List<String> COINS = List.of("SOL", "LTC", "AAVE");

  private final Dice dice;
  private final Set<String> tags = new TreeSet<>();
  private final String config;
  private final Scenario scenario;

  RandomBacktest(int seed) {
    dice = new Dice(seed);
    Listens listens = dice.oneIn(4) ? listening() : Listens.NOT;
    boolean wildcard = listens == Listens.FOR_CALLS_IN_ANY_MARKET;
    int symbols = wildcard || dice.oneIn(3) ? dice.between(2, 3) : 1;
    tag("wildcard", wildcard);
    tag("portfolio", symbols > 1 && !wildcard);
    tag("calls", wildcard || listens == Listens.FOR_CALLS);
    tag("patterns", listens == Listens.FOR_PATTERNS);
    config = RandomConfig.write(dice, listens, symbols > 1);
    tag("strategy named as an exit", config.matches("(?s).*\n  (stop|trail|target):\n.*"));
    boolean gaps = tag("gaps", dice.oneIn(4));
    boolean ragged = tag("ragged ends", symbols > 1 && dice.oneIn(4));
    Terms terms = terms();
    List<Track> tracks = new ArrayList<>();
    for (String coin : COINS.subList(0, symbols)) {
      tracks.add(
          new Track(
              Symbol.parse(coin + "_USDT"), candles(gaps, ragged), dice.oneIn(5) ? 10 : 0, terms));
    }
    scenario =
        new Scenario(
            ConfigReader.read(config),
            tracks,
            BigDecimal.valueOf(10_000),
            dice.oneIn(3) ? limits(symbols) : Limits.NONE,
            listens == Listens.NOT ? null : chat(tracks),
            new Spread(dice.decimal("0", "0", "0.002")));
  }

  Scenario scenario() {
    return scenario;
  }

  /** What its inputs have, such as "gaps" or "portfolio". */
  Set<String> tags() {
    return tags;
  }

  /** Its inputs for people to read, without the candles and messages. */
  String describe() {
    return "%s%s%n%s%n%s%n%s"
        .formatted(
            config, scenario.symbols(), scenario.terms(), scenario.limits(), scenario.spread());
  }

  private boolean tag(String tag, boolean applies) {
    if (applies) {
      tags.add(tag);
    }
    return applies;
  }

  private Listens listening() {
    if (dice.oneIn(7)) {
      return Listens.FOR_PATTERNS;
    }
    return dice.oneIn(2) ? Listens.FOR_CALLS : Listens.FOR_CALLS_IN_ANY_MARKET;
  }

  private Terms terms() {
    BigDecimal minimum = dice.decimal("0", "0", "0", "10", "300", "1000");
    tag("minimum", minimum.signum() > 0);
    return new Terms(
        dice.decimal("0", "0.001", "0.001"),
        dice.decimal("0", "0.0005"),
        new TradingRules(
            dice.decimal("0.00000001", "0.01", "0.5"),
            dice.decimal("0", "0.01", "0.05"),
            tag("minimum", dice.oneIn(10)) ? BigDecimal.valueOf(3) : BigDecimal.ZERO,
            minimum),
        dice.decimal("0", "0.3"),
        dice.oneIn(2) ? Terms.Intrabar.PATH : Terms.Intrabar.STOP_FIRST);
  }

  private Limits limits(int symbols) {
    tags.add("limits");
    return new Limits(
        dice.oneIn(3) ? BigDecimal.valueOf(4000) : null,
        dice.oneIn(3) ? dice.between(2, 6) : null,
        dice.oneIn(3) ? Loss.parse(dice.pick("0.5%", "40")) : null,
        dice.oneIn(3) ? Loss.parse(dice.pick("1.5%", "100")) : null,
        null,
        symbols > 1 && dice.oneIn(2) ? dice.between(1, 2) : null);
  }

  /**
   * A random walk in cents. After a gap the price may have jumped, and a few markets soar, which
   * liquidates a short.
   */
  private Candles candles(boolean gaps, boolean ragged) {
    boolean soars = dice.oneIn(config.contains("allow_short: true") ? 3 : 30);
    CandlesBuilder candles = new CandlesBuilder(HOURS);
    int end = HOURS - (ragged ? dice.between(0, 20) : 0);
    int close = 10_000;
    for (int hour = ragged ? dice.between(0, 20) : 0; hour < end; hour++) {
      int open = close + (dice.oneIn(10) ? dice.between(-150, 150) : 0);
      if (gaps && candles.size() > 15 && hour < end - 16 && dice.oneIn(20)) {
        hour += dice.between(1, 14);
        open += dice.between(-400, 400);
      }
      if (soars && hour > 70 && open < 25_000 && dice.oneIn(8)) {
        open *= 4;
      }
      close = Math.max(2_000, open + dice.between(-100, 100));
      candles.add(
          START + hour * HOUR,
          open / 100.0,
          (Math.max(open, close) + dice.between(0, 70)) / 100.0,
          (Math.min(open, close) - dice.between(0, 70)) / 100.0,
          close / 100.0,
          dice.between(1, 50));
    }
    return candles.build(Interval.H1);
  }

  /** Calls near the market, replies to them, and a few messages that cannot be followed. */
  private ChatExport chat(List<Track> tracks) {
    ObjectNode export =
        JsonNodeFactory.instance.objectNode().put("id", 7).put("type", "public_channel");
    ArrayNode messages = export.putArray("messages");
    int latestCall = 0;
    long time = START + 12 * HOUR;
    for (int id = 1; id <= 16; id++) {
      time += dice.between(1, 36) * HOUR / 3;
      ObjectNode message =
          messages
              .addObject()
              .put("id", id)
              .put("type", "message")
              .put("date_unixtime", String.valueOf(time / 1000))
              .put("from", "Calls");
      if (latestCall > 0 && dice.oneIn(4)) {
        message.put("reply_to_message_id", latestCall).put("text", dice.pick("close", "cancel"));
      } else if (dice.oneIn(8)) {
        message.put(
            "text",
            dice.pick(
                "Good morning",
                "#DOT/USDT LONG\nEntry: 7.5\nTargets: 8\nStop: 7",
                "#SOL/USDT LONG\nEntry: 100\nTargets: 104\nStop: 102"));
      } else {
        latestCall = id;
        message.put("text", call(tracks.get(dice.between(0, tracks.size() - 1)), time));
      }
    }
    return ChatExport.read(export.toString().getBytes(UTF_8));
  }

  private String call(Track track, long time) {
    Candles candles = track.candles();
    long price = Math.round(100 * candles.close(Math.max(0, candles.closedAt(time) - 1)));
    long direction = dice.oneIn(4) ? -1 : 1;
    String near = cents(price - direction * dice.between(-20, 60));
    return "#%s %s\nEntry: %s\nTargets: %s%s%s"
        .formatted(
            track.symbol().toString().replace('_', '/'),
            direction > 0 ? "LONG" : "SHORT",
            dice.pick("market", near, near + " - " + cents(price - direction * 120)),
            cents(price + direction * 110),
            dice.oneIn(3) ? "" : " - " + cents(price + direction * 260),
            dice.oneIn(6) ? "" : "\nStop: " + cents(price - direction * dice.between(170, 400)));
  }

  private static String cents(long price) {
    return BigDecimal.valueOf(price, 2).toPlainString();
  }
}
