/**
 * Configured exchanges as the engine and the API see them: their markets, their cached candles, and
 * the live broker. This package has the rules that hold on every exchange, above all how an order
 * of unknown fate is looked up and proved lost. Each exchange's own requests are in its connector.
 */
package dev.keelson.venue;
