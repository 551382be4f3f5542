package dev.keelson.backtest;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.Internal;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.JointTimetable;
import dev.keelson.market.RecordedMarket;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.market.Timetable;
import dev.keelson.message.ChatExport;
import dev.keelson.message.Message;
import dev.keelson.result.Timeline;
import dev.keelson.strategy.Config;
import dev.keelson.text.BadInput;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of a backtest or a replay. The methods that take no symbol are about the first track.
 *
 * @param config its schedule is moved onto the candles' own close times
 * @param tracks in the order of their turns. Those without a candle to run on are left out
 * @param chat the messages that arrive during it
 */
public record Scenario(
    Config config,
    List<Track> tracks,
    BigDecimal budget,
    Limits limits,
    @Nullable ChatExport chat,
    Spread spread) {
  /** The run id of every backtest and replay. It is fixed, so that their order ids are the same. */
  public static final RunId RUN = new RunId("backtest000000000000");

  public static final String RUN_NAME = "backtest";

  public Scenario {
    Requirements.checkSymbols(config, tracks);
    tracks = tracks.stream().filter(Track::hasCandles).toList();
    if (tracks.isEmpty()) {
      throw new BadInput("there are no candles to run on");
    }
    for (Track track : tracks) {
      Requirements.checkIntervals(config, track.candles().interval());
    }
    config = config.on(timetable(tracks));
    chat =
        chat == null
            ? null
            : chat.from(
                tracks.stream()
                    .mapToLong(track -> track.candles().openTime(track.first()))
                    .min()
                    .orElseThrow());
  }

  public Scenario(
      Config config,
      Candles candles,
      int first,
      Symbol symbol,
      BigDecimal budget,
      Terms terms,
      Limits limits,
      @Nullable ChatExport chat,
      Spread spread) {
    this(config, List.of(new Track(symbol, candles, first, terms)), budget, limits, chat, spread);
  }

  public Scenario(
      Config config,
      Candles candles,
      int first,
      Symbol symbol,
      BigDecimal budget,
      Terms terms,
      Limits limits,
      @Nullable ChatExport chat) {
    this(config, candles, first, symbol, budget, terms, limits, chat, Spread.NONE);
  }

  public Scenario(
      Config config, Candles candles, int first, Symbol symbol, BigDecimal budget, Terms terms) {
    this(config, candles, first, symbol, budget, terms, Limits.NONE, null);
  }

  public Candles candles() {
    return tracks.get(0).candles();
  }

  public int first() {
    return tracks.get(0).first();
  }

  public Symbol symbol() {
    return tracks.get(0).symbol();
  }

  public Terms terms() {
    return tracks.get(0).terms();
  }

  public List<Symbol> symbols() {
    return tracks.stream().map(Track::symbol).toList();
  }

  /**
   * The symbols that the run is created with: the config's wildcard if it has one, or else the
   * tracks'.
   */
  public List<Symbol> lineup() {
    return config.followsCalls() ? config.symbols() : symbols();
  }

  /** The symbol that an order of its run is for. */
  public Symbol symbolOf(Order order) {
    return requireNonNullElse(order.origin().symbol(), symbol());
  }

  /** When the run gets to see a candle, which is at its close. */
  public long tick(int candle) {
    return candles().closeTime(candle);
  }

  /** When the run starts: just before its first tick. */
  public long start() {
    return tracks.stream().mapToLong(Track::firstClose).min().orElseThrow() - 1;
  }

  /** The last close, or the end of the day if that close ends a session which a cycle awaits. */
  public long end() {
    return tracks.stream()
        .mapToLong(Track::lastClose)
        .reduce(config.schedule().latest(Long.MAX_VALUE), Math::max);
  }

  public Timetable timetable() {
    return timetable(tracks);
  }

  /** The closes of all its symbols. */
  public Timeline timeline() {
    return Timeline.joint(
        tracks.stream().map(track -> Timeline.of(track.candles(), track.first())).toList());
  }

  /**
   * What one unit of cash has become by that time, if it is held in equal parts of the symbols.
   * Each part is cash until its symbol's first close.
   */
  @Internal
  public double buyAndHoldGrowth(long time) {
    double growth = 0;
    for (Track track : tracks) {
      Candles own = track.candles();
      growth +=
          own.close(Math.max(track.first(), own.closedAt(time) - 1)) / own.close(track.first());
    }
    return growth / tracks.size();
  }

  /** The first close after that time, at which open orders are next polled. */
  public long nextClose(long time) {
    return timetable().everyClose().next(time);
  }

  public RecordedMarket market() {
    return markets().get(0);
  }

  public List<RecordedMarket> markets() {
    return together(
        tracks.stream().map(track -> new RecordedMarket(track.candles(), spread)).toList());
  }

  /** Copies of the markets, which know that they are simulated together. */
  List<RecordedMarket> together(List<RecordedMarket> markets) {
    List<Candles> all = tracks.stream().map(Track::candles).toList();
    return markets.stream().map(market -> market.among(all)).toList();
  }

  /** The track of one of the scenario's symbols. */
  Track track(Symbol symbol) {
    return tracks.stream().filter(track -> track.symbol().equals(symbol)).findFirst().orElseThrow();
  }

  public Scenario with(Config other) {
    return new Scenario(other, tracks, budget, limits, chat, spread);
  }

  /**
   * Returns the scenario for a range of candle indexes, which excludes its end. Earlier candles
   * stay as history, and later ones are removed.
   */
  public Scenario between(int from, int to) {
    return during(
        from < candles().size() ? candles().openTime(from) : Long.MAX_VALUE,
        to > 0 ? tick(to - 1) : 0);
  }

  /** Returns the scenario from the candles that open at one time to those that close at another. */
  public Scenario during(long from, long to) {
    return new Scenario(
        config,
        tracks.stream().map(track -> track.during(from, to)).toList(),
        budget,
        limits,
        chat,
        spread);
  }

  public List<Message> messages() {
    return chat == null ? List.of() : chat.messages();
  }

  /** Returns warnings about where the result may differ from a live run's. */
  public List<String> warnings() {
    return Requirements.warnings(this);
  }

  private static Timetable timetable(List<Track> tracks) {
    Map<Symbol, Candles> markets = new LinkedHashMap<>();
    tracks.forEach(track -> markets.put(track.symbol(), track.candles()));
    return JointTimetable.over(markets);
  }
}
