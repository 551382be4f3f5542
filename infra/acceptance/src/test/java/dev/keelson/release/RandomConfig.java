package dev.keelson.release;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes a random config that trades often, for hourly candles with prices near 100. Any change
 * here makes the recorded backtests useless, so new features need a generator of their own.
 */
final class RandomConfig {
  /** What messages the config acts on. */
  enum Listens {
    NOT,
    FOR_PATTERNS,
    FOR_CALLS,
    FOR_CALLS_IN_ANY_MARKET
  }

  private static final String CHAT = "chatrooms: [-1000000000007], usernames: ['*']";

  private final Dice dice;
  private final boolean portfolio;
  private final boolean shorts;
  private final List<String> lines = new ArrayList<>();

  private RandomConfig(Dice dice, boolean portfolio) {
    this.dice = dice;
    this.portfolio = portfolio;
    shorts = dice.oneIn(3);
  }

  static String write(Dice dice, Listens listens, boolean portfolio) {
    boolean wildcard = listens == Listens.FOR_CALLS_IN_ANY_MARKET;
    RandomConfig config = new RandomConfig(dice, portfolio && !wildcard);
    if (wildcard) {
      config.lines.add("symbols: ['*_USDT']");
    }
    config.lines.add("allow_short: " + config.shorts);
    config.lines.add("strategies:");
    switch (listens) {
      case NOT -> config.addEntries();
      case FOR_PATTERNS -> config.addPatternEntry();
      case FOR_CALLS, FOR_CALLS_IN_ANY_MARKET -> config.addCallFollower();
    }
    config.addPositionChanges();
    return String.join("\n", config.lines) + "\n";
  }

  private void addEntries() {
    add("enter", interval(), signal() + ", " + guard(), entries(1));
    if (shorts) {
      String guard = dice.pick("'position == 0'", "'position >= 0'");
      add("short", interval(), signal() + ", " + guard, entries(-1));
    } else if (dice.oneIn(3)) {
      add("add", interval(), signal() + ", " + guard(), entries(1));
    }
  }

  private void addPatternEntry() {
    add(
        "alert",
        "1h, on_signal: " + dice.pick("true", "false"),
        "{type: telegram-matcher, %s, patterns: [LONG, SHORT], max_age: 2h, condition: {type: constant, target: 1, operator: ge}}"
            .formatted(CHAT),
        entries(1));
  }

  private void addCallFollower() {
    add(
        "follow",
        "1h, on_signal: " + dice.pick("true", "true", "true", "false"),
        "{type: call-matcher, %s, max_age: %s%s}%s"
            .formatted(
                CHAT,
                dice.pick("1h", "3h"),
                dice.pick("", "", ", max_distance: 1%"),
                dice.pick("", "", "", ", {type: cooldown, duration: 9h}", ", 'cash > 5000'")),
        "{type: call-follower, %s%s%s%s%s}"
            .formatted(
                dice.pick("risk: 0.5", "risk: 2", "quote_quantity: 1500", "quote_quantity: 6000"),
                dice.pick("", ", expires: 5h"),
                dice.pick("", ", move_stop: break-even", ", move_stop: previous-target"),
                dice.pick("", "", ", trail: 2%", ", max_age: 12h"),
                dice.pick("", ", default_stop: 3%")));
  }

  private void addPositionChanges() {
    for (int i = dice.between(0, 2); i > 0; i--) {
      // A strategy may have the name of an exit.
      String name = i == 1 && dice.oneIn(16) ? dice.pick("stop", "trail", "target") : "change" + i;
      add(name, interval(), signal() + ", " + holdingGuard(), change());
    }
  }

  private void add(String name, String interval, String tools, String outcomes) {
    lines.add("  " + name + ":");
    lines.add("    {candle_interval: " + interval + ",");
    if (portfolio && dice.oneIn(8)) {
      lines.add("     symbols: [SOL_USDT],");
    }
    lines.add("     tools: [" + tools + "],");
    lines.add("     outcomes: [" + outcomes + "]}");
  }

  private String interval() {
    return dice.pick("1h", "1h", "1h", "1h", "2h", "1h, every: 3h");
  }

  private String signal() {
    if (portfolio && dice.oneIn(4)) {
      return dice.pick(
          "'rank(roc(close, 4)) == 1'",
          "\"of('SOL_USDT', close > sma(close, 5))\"",
          "'open_positions < 2 and close > open'");
    }
    return dice.pick(
        "'close > sma(close, " + dice.between(3, 9) + ")'",
        "'close < ema(close, " + dice.between(3, 6) + ")'",
        "'crossover(close, sma(close, 4))'",
        "'crossunder(close, wma(close, 5))'",
        "'close > highest(high, 3)[1] or close < lowest(low, 3)[1]'",
        "\"on('4h', close > open)\"",
        "{type: rsi, length: 4, condition: {type: constant, target: 50, operator: lt}}",
        "{type: repeater, duration: 3h, trigger: ['close > open * 1.005']}",
        "{type: not, trigger: ['close > open']}");
  }

  private String guard() {
    return dice.pick(
        "'position == 0'",
        "'position == 0'",
        "'position <= 0'",
        "'entries < 3'",
        "{type: cooldown, duration: " + dice.between(3, 15) + "h}");
  }

  private String holdingGuard() {
    return dice.pick(
        "'position != 0'",
        "'position != 0'",
        "'position != 0 and age > 240'",
        "'position != 0 and (profit > 0.5 or profit < -1)'",
        "{type: stop-loss, percent: 1}",
        "{type: stop-loss, percent: 1, trailing: true}",
        "{type: take-profit, percent: 0.5}",
        "{type: cooldown, duration: 10h}");
  }

  private String entries(int direction) {
    return entry(direction, "a") + (dice.oneIn(4) ? ", " + entry(direction, "b") : "");
  }

  private String entry(int direction, String name) {
    String size =
        direction < 0 || dice.oneIn(3)
            ? "position-setter, percent: " + direction * dice.between(15, 100)
            : "order-placer, side: buy, "
                + dice.pick(
                    "quantity: 12",
                    "quote_quantity: 900",
                    "quote_quantity: 0.3 * equity",
                    "quote_quantity: 4900",
                    "percent: true, quantity: 40",
                    "percent: true, quantity: 100");
    String better = direction > 0 ? "close - 0.6" : "close + 0.6";
    String worse = direction > 0 ? "close + 0.5" : "close - 0.5";
    String price =
        dice.pick("", "", "", ", price: bid", ", limit_price: " + better, ", stop_price: " + worse);
    String life =
        price.isEmpty() ? "" : dice.pick("", ", expires: 4h", ", name: " + name + (direction + 1));
    String exits = dice.oneIn(5) ? "" : ", exits: {" + exits(direction) + "}";
    return "{type: " + size + price + life + exits + "}";
  }

  private String change() {
    return dice.pick(
        "{type: position-setter, percent: 0}",
        "{type: position-setter, percent: 0}",
        "{type: position-setter, percent: 20, tolerance: 2}",
        "{type: order-placer, side: sell, percent: true, quantity: " + dice.between(30, 95) + "}",
        "{type: order-placer, side: sell, percent: true, quantity: 100}",
        "{type: order-placer, side: sell, percent: true, quantity: 50, limit_price: close + 0.7}",
        "{type: order-placer, side: sell, percent: true, quantity: 100, stop_price: close - 0.8, name: out}",
        "{type: order-placer, side: buy, quantity: 4}",
        "{type: exit-setter, " + exits(0) + "}",
        "{type: order-canceller}");
  }

  /** With a direction of 0, the levels suit a position on either side. */
  private String exits(int direction) {
    List<String> exits = new ArrayList<>();
    if (!dice.oneIn(5)) {
      String formula = direction > 0 ? "close - 2 * atr(3)" : "close + 2 * atr(3)";
      exits.add("stop: " + dice.pick("1.2%", "3%", direction == 0 ? "2%" : formula));
    }
    if (dice.oneIn(3)) {
      exits.add("targets: [{price: " + dice.pick("0.8%", "2%") + "}]");
    } else if (dice.oneIn(2)) {
      exits.add(
          "targets: [{price: 0.6%%, percent: %d}, {price: 1.5%%}, {price: 3%%}]"
                  .formatted(dice.between(10, 90))
              + dice.pick("", ", move_stop: break-even", ", move_stop: previous-target"));
    }
    if (dice.oneIn(3)) {
      exits.add(dice.pick("trail: 1.5%", "trail: 2 * atr(3), trail_after: 0.5%"));
    }
    if (exits.isEmpty() || dice.oneIn(4)) {
      exits.add("max_age: " + dice.pick("5h", "690m"));
    }
    return String.join(", ", exits);
  }
}
