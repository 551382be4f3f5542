package dev.keelson.client;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The order types and sizes that one market accepts.
 *
 * @param halt the exchange's name for the market's status while it takes no new orders, or null
 * @param maxMarketQuantity the largest quantity of one market order. Zero is no limit
 * @param maxMarketValue the largest value of one market order, in the quote asset. Zero is no limit
 * @param marketValueMargin the factor by which the exchange may value a market order above the
 *     current price, when it applies {@code maxMarketValue}
 * @param maxStops how many stop orders an account may have open in it. Zero if it has none
 * @param supportsOco whether a limit order and a stop can rest on the same coins
 * @param amendsStops whether a stop order can be changed in place
 * @param priceBand null if the market accepts any price
 */
public record OrderCapabilities(
    @Nullable String halt,
    BigDecimal maxMarketQuantity,
    BigDecimal maxMarketValue,
    BigDecimal marketValueMargin,
    int maxStops,
    boolean supportsOco,
    boolean amendsStops,
    @Nullable PriceBand priceBand) {}
