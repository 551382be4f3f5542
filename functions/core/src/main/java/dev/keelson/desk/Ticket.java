package dev.keelson.desk;

import dev.keelson.exits.Exits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A request for an order.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record Ticket(
    Origin origin,
    Decision decision,
    Aim aim,
    Order.Kind kind,
    @Nullable BigDecimal price,
    @Nullable String name,
    @Nullable Long lifetime,
    @Nullable Exits exits) {}
