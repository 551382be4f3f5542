package dev.keelson.execution;

import dev.keelson.exits.Exits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a step asks for. The order manager works out the order's side and quantity.
 *
 * @param price the limit or the trigger. A market order has none
 * @param name of the open order that this one replaces
 * @param lifetime the milliseconds after which what is left of the order is cancelled
 */
public record OrderRequest(
    Origin origin,
    Decision decision,
    OrderAmount amount,
    Order.Kind kind,
    @Nullable BigDecimal price,
    @Nullable String name,
    @Nullable Long lifetime,
    @Nullable Exits exits) {}
