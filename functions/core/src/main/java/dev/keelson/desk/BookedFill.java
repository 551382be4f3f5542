package dev.keelson.desk;

import dev.keelson.ledger.Order;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A fill, with the profit of the trade that it closed if it closed one.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record BookedFill(
    Symbol symbol, Order order, BigDecimal quantity, @Nullable BigDecimal profit) {}
