/**
 * The stored exchange configs, with their encrypted credentials. It also has {@code
 * ExchangeFailure}, by which connectors say whether a failed request may have been carried out.
 */
package dev.keelson.exchange;
