/**
 * The connector for Kraken's spot market. {@code KrakenProvider} is its only public class. Private
 * calls pass one at a time through {@code KrakenKeyLimiter}, which keeps their nonces in order and
 * their rate within Kraken's limit.
 */
package dev.keelson.kraken;
