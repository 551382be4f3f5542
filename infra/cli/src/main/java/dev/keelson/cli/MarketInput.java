package dev.keelson.cli;

import dev.keelson.candlefile.CandleFile;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One market's candles, and the path that they were read from.
 *
 * @param symbol null if nothing tells it, which only a run's one symbol may be
 * @param rules those that were saved beside its files, if any
 */
record MarketInput(
    @Nullable Symbol symbol, Path path, CandleFile file, @Nullable TradingRules rules) {}
