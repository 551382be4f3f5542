package dev.keelson.result;

import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import java.util.List;

/**
 * One market of a backtest, with its candles and the run's fills in it.
 *
 * @param executions in the order in which they traded
 */
public record Leg(Symbol symbol, Candles candles, TradingRules rules, List<Execution> executions) {}
