/**
 * The interfaces that an exchange implements, and the code that all exchanges share. An {@code
 * ExchangeProvider} declares an exchange and builds its {@code Connector}, which gives market data
 * and, with credentials, an {@code ExchangeAccount}. {@code ExchangeClient} sends the requests, and
 * backs off when a host asks for that.
 */
package dev.keelson.client;
