package dev.keelson.client;

import java.math.BigDecimal;

/** One exchange at one host. */
public interface Connector extends MarketData {
  ServerClock serverClock();

  ExchangeClient client();

  @Override
  default int pageSize() {
    return client().limits().candlesPerReply();
  }

  /** The share that a new account pays on a market order. */
  BigDecimal defaultTakerFee();

  /** It sends nothing after that time. */
  ExchangeSession session(Credentials credentials, long notAfter);
}
