package dev.keelson.client;

/**
 * The use of one API key during one cycle or request. The session's markets share the replies that
 * cover the whole account.
 */
@FunctionalInterface
public interface ExchangeSession {
  ExchangeAccount account(MarketData.Listing listing);
}
