package dev.keelson.engine;

import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitPlan;
import dev.keelson.exits.Protection;
import dev.keelson.exits.Trail;
import dev.keelson.ledger.Order;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.run.Attempt;
import dev.keelson.run.Progress;
import dev.keelson.run.Run;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Config;
import dev.keelson.text.Times;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Works out which candles a cycle will need, so that several markets can be fetched side by side.
 */
final class CandlePrefetch {
  private CandlePrefetch() {}

  /** The candles that the strategies which are due will read. */
  static Map<Symbol, Map<Interval, Integer>> forStrategies(
      Run run, Attempt attempt, Config config) {
    Progress progress = run.progress();
    if (!isWorthwhile(run) || run.controls().closing()) {
      return Map.of();
    }
    return config.candlesNeeded(
        run.universe(),
        turn ->
            config.schedule().next(turn, progress.time()) <= attempt.time()
                || progress.deferred().contains(turn.key())
                || attempt.cause() == Cause.HAND
                || (attempt.cause() == Cause.SIGNAL && turn.strategy().onSignal()));
  }

  /** The same for every member, with the minutes through which its orders and exits are polled. */
  static Map<Symbol, Map<Interval, Integer>> withPolling(
      Run run, Map<Symbol, Map<Interval, Integer>> forStrategies, long time) {
    Map<Symbol, Map<Interval, Integer>> wanted = new LinkedHashMap<>();
    for (SymbolState state : run.account().symbols()) {
      Map<Interval, Integer> counts =
          new HashMap<>(forStrategies.getOrDefault(state.symbol(), Map.of()));
      long minutes = (time - firstUnseenPrice(state, run.isLive(), time)) / Times.MINUTE;
      if (isWorthwhile(run) && minutes > 0 && minutes <= Market.MAX_TRADED_CANDLES) {
        counts.merge(Interval.M1, (int) minutes, Math::max);
      }
      wanted.put(state.symbol(), counts);
    }
    return wanted;
  }

  /** A single market has no other to be fetched beside. */
  private static boolean isWorthwhile(Run run) {
    return run.universe().members().size() > 1;
  }

  /**
   * The time from which a poll reads candles: for a trail, and for whatever no exchange watches.
   */
  private static long firstUnseenPrice(SymbolState state, boolean live, long time) {
    Protection protection = state.protection();
    Trail trail = protection == null ? null : protection.trail();
    long from =
        protection == null
                || trail == null
                || protection.exits().interval().floor(time) <= trail.until()
            ? time
            : trail.until();
    boolean watched = live ? hasExitThatDoesNotRest(state) : state.needsPolling();
    return watched ? Math.min(from, state.polledUntil()) : from;
  }

  private static boolean hasExitThatDoesNotRest(SymbolState state) {
    ExitPlan plan = state.exitPlan();
    return (!plan.targets().isEmpty() && !rests(state, Order.Kind.LIMIT))
        || (plan.stop() != null && !rests(state, Order.Kind.STOP));
  }

  private static boolean rests(SymbolState state, Order.Kind kind) {
    return state.hasOrder(order -> order.restsForExits() && order.kind() == kind);
  }
}
