package dev.keelson.execution;

import dev.keelson.ledger.OrderSource;

/**
 * A strategy's decision to act, as far as its orders need to know it.
 *
 * @param time when the decision was really made, which after a delay is later than its cycle's time
 * @param period the milliseconds between the strategy's cycles
 * @param stopLoss whether a {@code stop-loss} tool permitted, which makes its closing orders stops
 */
public record Decision(OrderSource source, long time, long period, boolean stopLoss) {}
