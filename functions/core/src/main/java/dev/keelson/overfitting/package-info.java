/**
 * Estimates how much of a sweep's best result is luck. It computes the deflated Sharpe ratio and
 * the probability of backtest overfitting, after the papers of Bailey, López de Prado and others.
 */
package dev.keelson.overfitting;
