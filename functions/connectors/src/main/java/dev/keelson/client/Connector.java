package dev.keelson.client;

import java.math.BigDecimal;

/** The connection to one exchange at one host, for market data and for accounts. */
public interface Connector extends MarketData {
  ServerClock serverClock();

  ExchangeClient client();

  @Override
  default int pageSize() {
    return client().limits().candlesPerReply();
  }

  /** Returns the taker fee of a new account, as a share of an order's value. */
  BigDecimal defaultTakerFee();

  /** Opens a session with these credentials, which sends no request after {@code notAfter}. */
  ExchangeSession session(Credentials credentials, long notAfter);
}
