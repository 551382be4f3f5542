/**
 * A run's account over time, rebuilt by applying its stored orders and adjustments to a new
 * account. Lists of trades and audits are made from that history.
 */
package dev.keelson.history;
