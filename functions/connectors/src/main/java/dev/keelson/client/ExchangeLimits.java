package dev.keelson.client;

import java.util.Map;

/**
 * The limits of an exchange's API. The limits on one market's orders are in {@link
 * OrderCapabilities}.
 *
 * @param candlesPerReply the most candles that one request returns
 * @param servesOlderCandles whether candles from before the latest page can be requested
 * @param maxConcurrentRequests how many requests for candles one process may have under way
 * @param statuses the HTTP statuses with which the exchange turns a request away unread
 */
public record ExchangeLimits(
    int candlesPerReply,
    boolean servesOlderCandles,
    int maxConcurrentRequests,
    Map<Integer, StatusMeaning> statuses) {
  /** What an exchange means by an HTTP status. In each case the request was not carried out. */
  public enum StatusMeaning {
    /** This address has sent too many requests, and has to back off. */
    RATE_LIMITED,
    /** A firewall stopped the request. Backing off keeps that from growing into a ban. */
    FIREWALL,
    /** The exchange does not serve the caller's region. */
    REGION_BLOCKED
  }
}
