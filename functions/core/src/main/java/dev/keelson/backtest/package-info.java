/**
 * Backtests and their results. A {@link dev.keelson.backtest.Scenario} says what to test, {@link
 * dev.keelson.backtest.Backtest} simulates it, and a {@link dev.keelson.backtest.Performance} has
 * the orders, trades and metrics.
 */
package dev.keelson.backtest;
