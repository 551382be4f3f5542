/**
 * Reads configs, and runs their cycles. {@link dev.keelson.strategy.ConfigReader} compiles a config
 * once. An {@link dev.keelson.strategy.Evaluator} then gives each strategy a turn on each symbol,
 * in the same way for backtests, paper runs and live runs.
 */
package dev.keelson.strategy;
