package dev.keelson.result;

import dev.keelson.ledger.Order;

/** An order, and the index of the candle in which it traded. */
public record Execution(Order order, int candle) {}
