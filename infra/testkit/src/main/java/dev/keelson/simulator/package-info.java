/**
 * Simulated Binance and Kraken servers on loopback, for tests. Both share one matching engine, and
 * can inject faults such as lost replies and lagging look-ups. This is test code, and is not
 * checked for nulls.
 */
@NullUnmarked
package dev.keelson.simulator;

import org.jspecify.annotations.NullUnmarked;
