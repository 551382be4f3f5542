/**
 * Simulated execution, for backtests and paper runs. {@link dev.keelson.paper.PaperBroker} prices
 * the orders that fill at once, and {@link dev.keelson.paper.PaperMonitor} matches resting orders
 * and exits against the candles as they close.
 */
package dev.keelson.paper;
