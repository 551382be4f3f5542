package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.account.Pnl;
import dev.keelson.account.Position;
import dev.keelson.account.PositionSide;
import dev.keelson.account.SymbolState;
import dev.keelson.account.Trade;
import dev.keelson.call.CallSource;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.LedgerViews;
import dev.keelson.ledger.Order;
import dev.keelson.market.Symbol;
import dev.keelson.message.ChatExport;
import dev.keelson.message.Listener;
import dev.keelson.message.Message;
import dev.keelson.result.Deals;
import dev.keelson.result.EquityCurve;
import dev.keelson.result.FailedOutcome;
import dev.keelson.result.Leg;
import dev.keelson.scorecard.Scorecard;
import dev.keelson.scorecard.Verdict;
import dev.keelson.step.Tally;
import dev.keelson.universe.Portfolio;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The result of a backtest or a replay.
 *
 * @param warmUpCycles how many cycles had a tool with too little history
 * @param tallies how often each tool permitted, refused and failed, by its path
 * @param orders all of them, filled or not, in the order that they were placed
 * @param deals its fills in each of the scenario's tracks, which the equity and the metrics come
 *     from
 * @param warmedUpAt the time of the first cycle after the warm-up. It is {@code Long.MIN_VALUE} if
 *     there was no warm-up, and {@code Long.MAX_VALUE} if the warm-up never ended
 * @param failures the outcomes that failed, in the order of their first failures
 * @param verdicts what the run did about each trade call
 */
public record Performance(
    Scenario scenario,
    int cycles,
    int warmUpCycles,
    Map<String, Tally> tallies,
    @Internal Portfolio portfolio,
    List<Order> orders,
    List<Deals> deals,
    long warmedUpAt,
    List<FailedOutcome> failures,
    List<Verdict> verdicts,
    ExitHistory exits) {
  /**
   * Gives each track a position, also where a called symbol has left the run or never joined it.
   */
  @Internal
  public Performance {
    if (portfolio.universe().followsCalls()) {
      portfolio =
          portfolio.withMembers(scenario.symbols(), symbol -> scenario.track(symbol).instrument());
    }
  }

  /**
   * A result that ends with that ledger.
   *
   * @deprecated as {@link Ledger} is
   */
  @Deprecated
  public Performance(
      Scenario scenario,
      int cycles,
      int warmUpCycles,
      Map<String, Tally> tallies,
      Ledger ledger,
      List<Order> orders,
      List<Deals> deals,
      long warmedUpAt,
      List<FailedOutcome> failures,
      List<Verdict> verdicts,
      ExitHistory exits) {
    this(
        scenario,
        cycles,
        warmUpCycles,
        tallies,
        LedgerViews.portfolio(ledger, scenario.budget(), scenario.symbol()),
        orders,
        deals,
        warmedUpAt,
        failures,
        verdicts,
        exits);
  }

  /**
   * A result that ends with that ledger.
   *
   * @deprecated as {@link Ledger} is
   */
  @Deprecated
  public Performance(
      Scenario scenario,
      int cycles,
      int warmUpCycles,
      Map<String, Tally> tallies,
      Ledger ledger,
      List<Order> orders) {
    this(
        scenario,
        cycles,
        warmUpCycles,
        tallies,
        ledger,
        orders,
        FillLog.replayed(scenario, orders),
        Long.MIN_VALUE,
        List.of(),
        List.of(),
        new ExitHistory());
  }

  /**
   * The account at the end.
   *
   * @deprecated use {@link #finalBalance}, {@link #finalPosition} and {@link #pnl}
   */
  @Deprecated
  public Ledger ledger() {
    return LedgerViews.ledger(portfolio);
  }

  /** The balance of the quote asset at the end. */
  public BigDecimal finalBalance() {
    return portfolio.account().cash();
  }

  /** How much of that symbol is held at the end. It is negative for a short. */
  public BigDecimal finalPosition(Symbol symbol) {
    return portfolio
        .account()
        .find(symbol)
        .map(state -> state.position().quantity())
        .orElse(BigDecimal.ZERO);
  }

  /** The profit in parts, which add up to the final equity less the budget. */
  public Pnl pnl() {
    return portfolio.account().pnl(this::lastPrice);
  }

  /**
   * The round trips, in the order in which they ended. A position that is still open is not one.
   */
  public List<Trade> trades() {
    return deals.stream()
        .flatMap(market -> market.trades().stream())
        .sorted(Comparator.comparingLong(Trade::exitedAt))
        .toList();
  }

  /** How many candles were traded on, in all symbols together. */
  public int candles() {
    return scenario.tracks().stream()
        .mapToInt(track -> track.candles().size() - track.first())
        .sum();
  }

  /** The quote balance, and each position at its last close. */
  public BigDecimal finalEquity() {
    return portfolio.account().equity(this::lastPrice);
  }

  public BigDecimal returnPercent() {
    return percentChange(scenario.budget(), finalEquity());
  }

  /**
   * The price's change from the first close, when the run could first act, to the last. Several
   * symbols are held in equal parts.
   */
  public BigDecimal buyAndHoldPercent() {
    return heldFrom(Long.MIN_VALUE);
  }

  /** The return of buying and holding from the close at which the warm-up ended, if it did. */
  public Optional<BigDecimal> buyAndHoldAfterWarmUpPercent() {
    if (warmedUpAt == Long.MAX_VALUE) {
      return Optional.empty();
    }
    return Optional.of(heldFrom(warmedUpAt));
  }

  public BigDecimal fees() {
    return orders.stream()
        .map(order -> order.fill().fee())
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** How many candles reached both a position's stop and its target. */
  public int ambiguousCandles() {
    return portfolio.account().ambiguousCandles().values().stream()
        .mapToInt(Integer::intValue)
        .sum();
  }

  public List<Order> ordersThatAre(Order.Status status) {
    return orders.stream().filter(order -> order.status() == status).toList();
  }

  public Metrics metrics() {
    return Metrics.of(deals, curve());
  }

  /** Each tool's path, type and counts, and a formula's text, in the order written. */
  public ArrayNode tools() {
    return ToolCounts.of(scenario.config(), tallies);
  }

  /** Each market's fills, in the order of the tracks. */
  public List<Leg> legs() {
    return IntStream.range(0, deals.size())
        .mapToObj(
            i -> {
              Track track = scenario.tracks().get(i);
              return new Leg(
                  track.symbol(),
                  track.candles(),
                  track.terms().rules(),
                  deals.get(i).executions(orders));
            })
        .toList();
  }

  /**
   * Scores each call of the chat export, if the config follows calls. The argument must be this
   * result's {@link #legs}.
   */
  public Optional<Scorecard> scorecard(List<Leg> legs) {
    ChatExport chat = scenario.chat();
    List<Listener> listeners =
        scenario.config().callSources().values().stream()
            .map(CallSource::listener)
            .filter(listener -> chat != null && listener.channels().contains(chat.channel()))
            .toList();
    if (chat == null || listeners.isEmpty()) {
      return Optional.empty();
    }
    List<Message> wanted =
        Stream.concat(chat.earlier().stream(), chat.messages().stream())
            .filter(message -> listeners.stream().anyMatch(listener -> listener.wants(message)))
            .toList();
    return Optional.of(Scorecard.of(wanted, verdicts, orders, legs));
  }

  public EquityCurve curve() {
    return new EquityCurve(scenario.timeline(), scenario.budget(), deals);
  }

  public ObjectNode toJson() {
    return new ResultJson(this).build();
  }

  /** The track's open position as a trade, with what is still held valued at the last close. */
  Optional<Trade> openTrade(Track track) {
    Position position = portfolio.account().of(track.symbol()).position();
    if (!position.isOpen()) {
      return Optional.empty();
    }
    Position.Realized closed = position.realized();
    BigDecimal closedCost =
        position.isShort()
            ? closed.exitValue().add(closed.grossPnl())
            : closed.exitValue().subtract(closed.grossPnl());
    return Optional.of(
        new Trade(
            track.symbol(),
            position.isShort() ? PositionSide.SHORT : PositionSide.LONG,
            position.openedAt(),
            track.lastClose(),
            closed.quantity().add(position.size()),
            closedCost.add(position.cost()),
            closed.exitValue().add(position.size().multiply(track.lastPrice())),
            position.openPnl(track.lastPrice()).total(),
            RoundTrip.STILL_OPEN));
  }

  private BigDecimal lastPrice(SymbolState state) {
    return scenario.track(state.symbol()).lastPrice();
  }

  private BigDecimal heldFrom(long time) {
    return scenario.tracks().stream()
        .map(track -> track.changeFrom(time))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .divide(BigDecimal.valueOf(scenario.tracks().size()), 4, RoundingMode.HALF_EVEN);
  }

  private static BigDecimal percentChange(BigDecimal from, BigDecimal to) {
    return to.subtract(from).movePointRight(2).divide(from, 4, RoundingMode.HALF_EVEN);
  }
}
