/**
 * Reads trade calls, the messages in which a channel proposes a trade with entries, targets and a
 * stop. {@code CallReader} turns English, Russian or JSON text into a {@code TradeCall}, and
 * refuses whatever can be read in two ways. {@code PricedCall} then checks a call against the
 * market's price.
 */
package dev.keelson.call;
