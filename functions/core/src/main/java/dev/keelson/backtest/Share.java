package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.account.SymbolState;
import dev.keelson.market.Symbol;
import dev.keelson.result.Deals;
import dev.keelson.result.EquityCurve;
import dev.keelson.result.Leg;
import dev.keelson.result.Timeline;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One symbol's part in a result.
 *
 * @param profit after fees, with what is still held at its last close. Those of all symbols add up
 *     to the run's
 * @param returnPercent that profit as a percentage of the run's budget
 * @param metrics as if the run had traded nothing else
 */
public record Share(
    Symbol symbol,
    BigDecimal profit,
    BigDecimal returnPercent,
    BigDecimal buyAndHoldPercent,
    BigDecimal fees,
    int orders,
    BigDecimal position,
    Metrics metrics) {
  /**
   * Returns each symbol's part, in the order of the tracks. The legs must be the result's {@link
   * Performance#legs}.
   */
  public static List<Share> of(Performance result, List<Leg> legs) {
    return IntStream.range(0, legs.size())
        .mapToObj(
            i ->
                of(
                    result.scenario().tracks().get(i),
                    legs.get(i),
                    List.of(result.deals().get(i)),
                    result.portfolio().account().of(legs.get(i).symbol()),
                    result.scenario().budget()))
        .toList();
  }

  private static Share of(
      Track track, Leg leg, List<Deals> deals, SymbolState state, BigDecimal budget) {
    BigDecimal profit = deals.get(0).netCash().add(state.value(track.lastPrice()));
    BigDecimal fees =
        leg.executions().stream()
            .map(each -> each.order().fill().fee())
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    EquityCurve curve = new EquityCurve(Timeline.of(track.candles(), track.first()), budget, deals);
    return new Share(
        track.symbol(),
        profit,
        profit.movePointRight(2).divide(budget, 4, RoundingMode.HALF_EVEN),
        track.changeFrom(Long.MIN_VALUE).setScale(4, RoundingMode.HALF_EVEN),
        fees,
        leg.executions().size(),
        state.position().quantity(),
        Metrics.of(deals, curve));
  }

  /** Adds this symbol's object, and returns it. */
  ObjectNode addTo(ObjectNode symbols) {
    ObjectNode json =
        symbols
            .putObject(symbol.toString())
            .put("profit", Decimals.plain(profit))
            .put("return_percent", Decimals.plain(returnPercent))
            .put("buy_and_hold_percent", Decimals.plain(buyAndHoldPercent))
            .put("fees", Decimals.plain(fees))
            .put("orders", orders)
            .put("final_position", Decimals.plain(position));
    metrics.addTo(json);
    return json;
  }
}
