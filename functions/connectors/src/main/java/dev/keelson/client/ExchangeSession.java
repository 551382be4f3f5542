package dev.keelson.client;

/**
 * The use of one key for one cycle or request. Its markets share the answers that cover the whole
 * account.
 */
@FunctionalInterface
public interface ExchangeSession {
  ExchangeAccount account(MarketData.Listing listing);
}
