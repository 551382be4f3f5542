package dev.keelson.release;

import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.storage.StorageException;
import dev.keelson.testkit.Project;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Runs that the release 8fad3d9 left in the middle of a cycle, in stored format 2. Each says what
 * the release did until its worker died, and what happens after a later build has finished that
 * cycle.
 */
enum InterruptedRun {
  /**
   * A paper run with a cooldown, a repeater, kept values, an adjustment, and a strategy named
   * "stop" whose order rests beside a real stop. It dies between two strategies of a cycle.
   */
  ONE_SYMBOL("binance", "2026-01-15T16:00:00Z") {
    @Override
    void trade(StoredInstallation at) {
      at.startPaper(
          PAPER, Map.of("limits", Map.of("max_drawdown", "50%", "max_orders_per_day", 40)));
      hours(at, 0, 3);
      adjust(at, Map.of("position", "0.02", "balance", "9500"));
      dieAfterWrites(at, 3);
      at.hour(4);
    }

    @Override
    void carryOn(StoredInstallation at) {
      hours(at, 5, 8);
    }
  },

  /**
   * The same config on a run that began with BTC alone, whose keys and ids lack the symbol. It dies
   * once it has decided to buy BTC.
   */
  GAINED_SYMBOLS("binance", "2026-01-15T16:00:00Z") {
    @Override
    void trade(StoredInstallation at) {
      at.startPaper(PAPER, Map.of("budget", "100000"));
      hours(at, 0, 1);
      at.keelson
          .root
          .patch(at.run(), Map.of("symbols", List.of("ETH_USDT", "BTC_USDT", "SOL_USDT")))
          .ok();
      hours(at, 2, 3);
      dieAfterWrites(at, 3);
      at.hour(4);
    }

    @Override
    void carryOn(StoredInstallation at) {
      hours(at, 5, 8);
    }
  },

  /**
   * A paper portfolio with a short, trails, closed trades, an adjustment, and a removed symbol that
   * is held.
   */
  PORTFOLIO("binance", "2026-01-15T16:00:00Z") {
    @Override
    void trade(StoredInstallation at) {
      at.startPaper(
          LONG_AND_SHORT,
          Map.of(
              "symbols", List.of("BTC_USDT", "ETH_USDT", "SOL_USDT", "LINK_USDT"),
              "limits", Map.of("max_open_positions", 4, "max_daily_loss", "20%")));
      hours(at, 0, 2);
      adjust(at, Map.of("symbol", "BTC_USDT", "position", "0.03", "entry", "35000"));
      at.keelson
          .root
          .patch(at.run(), Map.of("symbols", List.of("BTC_USDT", "ETH_USDT", "LINK_USDT")))
          .ok();
      at.hour(3);
      dieAfterWrites(at, 3);
      at.hour(4);
    }

    @Override
    void carryOn(StoredInstallation at) {
      hours(at, 5, 10);
    }
  },

  /**
   * A live run on any market. It holds SOL from one call, with a second entry filled in part, and
   * dies once the exchange has the first entry of a call for ETH. Replies to both calls come
   * afterwards.
   */
  WILDCARD("binance", "2026-01-15T12:02:01Z") {
    @Override
    void trade(StoredInstallation at) {
      at.startLive(FOLLOWER, Map.of("symbols", List.of("*_USDT")));
      at.hour(0);
      at.post(1, "#SOL long\nEntry: 97 - 100\nTargets: 105, 110\nStop: 95");
      at.minuteAt("SOL_USDT", "99");
      at.exchange.fillPart("SOL_USDT", "4");
      at.keelson.minutes(1);
      dieAtOrder(at, 1);
      at.post(2, "#ETH long\nEntry: 1950 - 2000\nTargets: 2100\nStop: 1900");
    }

    @Override
    void carryOn(StoredInstallation at) {
      at.reply(3, 1, "close");
      at.minuteAt("ETH_USDT", "1990");
      at.reply(4, 2, "cancel");
      at.minuteAt("ETH_USDT", "2110");
      hours(at, 1, 1);
    }
  },

  /**
   * A live run whose first target has filled, whose stop has moved and rests in an OCO list, and
   * whose books were adjusted. It dies once the exchange has the second order of the strategy named
   * "stop", so that order is unknown.
   */
  LIVE_BINANCE("binance", "2026-01-15T13:00:00Z") {
    @Override
    void trade(StoredInstallation at) {
      holdWithRestingExits(at);
      dieAtOrder(at, 2);
      at.hour(1);
    }
  },

  /** The same on Kraken, where only the stop rests. */
  LIVE_KRAKEN("kraken", "2026-01-15T13:00:00Z") {
    @Override
    void trade(StoredInstallation at) {
      LIVE_BINANCE.trade(at);
    }
  },

  /** The same on Binance, but the first order is unknown, and never reached the exchange. */
  LIVE_LOST_ORDER("binance", "2026-01-15T13:00:00Z") {
    @Override
    void trade(StoredInstallation at) {
      holdWithRestingExits(at);
      int placed = at.exchange.simulator.count("place");
      at.exchange.simulator.once("place", Mishap.ERROR_BEFORE);
      dieWhen(at, () -> at.exchange.simulator.count("place") > placed);
      at.hour(1);
    }
  };

  private static final String PAPER =
      """
      strategies:
        enter:
          candle_interval: 1h
          tools: [{type: cooldown, context_id: pause, duration: 2h}]
          outcomes:
            - {type: order-placer, context_id: first, side: buy, quote_quantity: 300, exits: {stop: 20%, targets: [{price: 0.5%, percent: 25}, {price: 30%}]}}
            - {type: order-placer, side: buy, quote_quantity: 200}
            - {type: order-placer, side: buy, quote_quantity: 100, limit_price: "round(close * 0.9, 1)", name: dip}
        stop:
          candle_interval: 1h
          tools: [position > 0, {type: cooldown, duration: 7h}]
          outcomes:
            - {type: order-placer, side: sell, percent: true, quantity: 10}
            - {type: order-placer, side: sell, percent: true, quantity: 20, stop_price: "round(close * 0.85, 1)"}
        count:
          candle_interval: 1h
          tools: [{type: repeater, context_id: early, duration: 390m, trigger: ["{{outcomes.kept.cycles:0}} == 0"]}]
          outcomes: [{type: value-keeper, context_id: kept, values: {cycles: "{{outcomes.kept.cycles:0}} + 1"}}]
      """;

  private static final String LONG_AND_SHORT =
      """
      allow_short: true
      strategies:
        long:
          symbols: [BTC_USDT, SOL_USDT]
          candle_interval: 1h
          tools: [position == 0]
          outcomes: [{type: position-setter, percent: 15, exits: {stop: 10%, targets: [{price: 0.5%, percent: 40}, {price: 25%}], trail: 8%, max_age: 7h}}]
        short:
          symbols: [ETH_USDT]
          candle_interval: 2h
          tools: [cash > 0]
          outcomes:
            - {type: position-setter, quantity: position - 0.2, exits: {stop: 10%, targets: [{price: 20%}], trail: 6%}}
            - {type: position-setter, quantity: position - 0.1}
            - {type: position-setter, quantity: position - 0.1, limit_price: "round(close * 1.05, 1)", expires: 3h}
        brief:
          symbols: [LINK_USDT]
          candle_interval: 1h
          tools: [position == 0]
          outcomes: [{type: order-placer, side: buy, quote_quantity: 500, exits: {max_age: 90m}}]
      """;

  private static final String FOLLOWER =
      """
      symbols: ["*_USDT"]
      strategies:
        follow:
          candle_interval: 1m
          every: 1h
          on_signal: true
          tools: [{type: call-matcher, chatrooms: [-1001], usernames: ["*"], max_age: 5m}]
          outcomes: [{type: call-follower, quote_quantity: 2000, move_stop: break-even}]
      """;

  private static final String BRACKET =
      """
      strategies:
        enter:
          candle_interval: 1m
          every: 1h
          tools: [position == 0, {type: cooldown, duration: 24h}]
          outcomes: [{type: order-placer, side: buy, quantity: 0.1, exits: {stop: 29000, targets: [{price: 31000, percent: 30}, {price: 32000, percent: 30}], move_stop: previous-target}}]
        stop:
          candle_interval: 1m
          every: 1h
          tools: [position > 0 and age > 30]
          outcomes:
            - {type: order-placer, side: buy, quantity: 0.01, limit_price: 25000}
            - {type: order-placer, side: buy, quantity: 0.02, limit_price: 24000}
            - {type: order-placer, side: buy, quantity: 0.03, limit_price: 23000}
      """;

  final String exchangeType;

  /** The time of the cycle that was interrupted. */
  final String cycle;

  InterruptedRun(String exchangeType, String cycle) {
    this.exchangeType = exchangeType;
    this.cycle = cycle;
  }

  /** Trades until the worker dies. Only the release runs this. */
  abstract void trade(StoredInstallation at);

  /** Trades on after the cycle was finished. By default the price meets a target, then the stop. */
  void carryOn(StoredInstallation at) {
    at.minuteAt("BTC_USDT", "32100");
    at.keelson.minutes(2);
    at.minuteAt("BTC_USDT", "30900");
    at.keelson.minutes(2);
  }

  Path folder() {
    return Project.file("infra/local/src/test/stored/format-2-" + spelling());
  }

  /** The name of the recording of what the release showed. */
  String file() {
    return "stored-" + spelling() + ".txt";
  }

  private String spelling() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static void holdWithRestingExits(StoredInstallation at) {
    at.startLive(BRACKET, Map.of());
    at.hour(0);
    at.minuteAt("BTC_USDT", "31100");
    at.keelson.minutes(2);
    adjust(at, Map.of("balance", "7000"));
    at.keelson.minutes(1);
  }

  private static void hours(StoredInstallation at, int first, int last) {
    for (int hour = first; hour <= last; hour++) {
      at.hour(hour);
    }
  }

  private static void adjust(StoredInstallation at, Map<String, String> fields) {
    Map<String, String> body = new HashMap<>(fields);
    body.put("reason", "Moved to a wallet");
    at.keelson.root.post(at.run() + "/adjust", body).ok();
  }

  private static void dieAfterWrites(StoredInstallation at, int writes) {
    at.keelson.table.failAt(writes, true, true);
  }

  /** The worker dies once the exchange has taken that many more orders. */
  private static void dieAtOrder(StoredInstallation at, int more) {
    int orders = at.exchange.orders().size();
    dieWhen(at, () -> at.exchange.orders().size() >= orders + more);
  }

  private static void dieWhen(StoredInstallation at, BooleanSupplier moment) {
    at.keelson.table.intercept(
        (number, write) -> {
          if (moment.getAsBoolean()) {
            throw new StorageException("the worker died");
          }
          return write.getAsBoolean();
        });
  }
}
