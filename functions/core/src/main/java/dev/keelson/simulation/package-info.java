/**
 * Runs a config over past candles and messages, through the evaluator that also runs live. One
 * {@link dev.keelson.simulation.Simulation} serves backtests, sweeps and audits. Skipping the
 * cycles whose result is known happens here, and nowhere else.
 */
package dev.keelson.simulation;
