/**
 * Runs a backtest's scenario through the real handlers and a real table, on a simulated clock.
 * Comparing its result with the backtest's shows that both decide alike.
 */
package dev.keelson.replay;
