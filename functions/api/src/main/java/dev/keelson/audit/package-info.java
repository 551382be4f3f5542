/**
 * Explains why a run's profit differs from its backtest's. An audit evaluates the run's stored
 * cycles again, simulates the same period from the run's own state, and attributes the gap between
 * the two.
 */
package dev.keelson.audit;
