package dev.keelson.service;

import dev.keelson.market.Symbol;
import dev.keelson.run.Settings;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request for a new run. Without a symbol or a list of symbols, the run trades those of its
 * config.
 *
 * @param fee null for the exchange's own rate
 */
public record NewRun(
    String configId,
    String exchangeId,
    @Nullable Symbol symbol,
    @Nullable List<Symbol> symbols,
    BigDecimal budget,
    Settings.Mode mode,
    @Nullable BigDecimal fee,
    RunOptions options) {}
