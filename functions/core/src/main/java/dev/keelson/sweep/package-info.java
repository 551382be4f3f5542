/**
 * Backtests many variants of a config, whose numbers vary along axes, and ranks the results. It
 * also runs walk-forward tests, in which the best variant of one period is tried on the next.
 */
package dev.keelson.sweep;
