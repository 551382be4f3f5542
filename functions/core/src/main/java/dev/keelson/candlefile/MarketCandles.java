package dev.keelson.candlefile;

import dev.keelson.Internal;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * One market's candles, as they were read from its files.
 *
 * @param symbol null if neither the files' names nor their tickers tell it
 * @param rules those that were saved beside the files, if any
 */
@Internal
public record MarketCandles(
    @Nullable Symbol symbol, CandleFile file, @Nullable TradingRules rules) {}
