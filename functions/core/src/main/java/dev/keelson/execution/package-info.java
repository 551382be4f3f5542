/**
 * Turns decisions into orders, and keeps positions protected, in the same way for backtests, paper
 * runs and live runs. An {@link dev.keelson.execution.OrderManager} for each symbol sizes an order,
 * checks it against the risk limits, saves it, sends it to a {@link dev.keelson.execution.Broker},
 * and applies the broker's execution reports to the account.
 */
package dev.keelson.execution;
