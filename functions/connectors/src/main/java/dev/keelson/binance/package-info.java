/**
 * The connector for Binance's spot market. {@code BinanceProvider} is its only public class.
 * XChange's interfaces describe and sign the requests, and Keelson's own HTTP client sends them.
 */
package dev.keelson.binance;
