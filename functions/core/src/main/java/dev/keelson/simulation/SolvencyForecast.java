package dev.keelson.simulation;

import dev.keelson.execution.ExecutionEngine;
import dev.keelson.execution.OrderManager;
import dev.keelson.execution.SymbolAccount;
import dev.keelson.lookahead.PriceBand;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.text.Decimals;
import java.util.List;

/** Finds until when no price can take the equity of an account with a short down to zero. */
final class SolvencyForecast {
  /** The most candles in one search. It is short, since each fill moves the bands. */
  private static final int MAX_CANDLES = 128;

  /** The share of the equity that the positions may lose together before the account is polled. */
  private static final double ROOM = 0.9;

  private final ExecutionEngine engine;
  private final List<SymbolAccount> symbols;
  private final List<PriceBand> bands;

  /** The account's event count when the forecast was made. */
  private long eventCount = -1;

  private long solventUntil;

  SolvencyForecast(ExecutionEngine engine) {
    this.engine = engine;
    symbols = engine.managers().stream().map(OrderManager::account).toList();
    bands = symbols.stream().map(symbol -> new PriceBand(MAX_CANDLES)).toList();
  }

  long solventUntil(long now) {
    if (eventCount == engine.account().eventCount() && solventUntil > now) {
      return solventUntil;
    }
    eventCount = engine.account().eventCount();
    double exposure = 0;
    for (SymbolAccount symbol : symbols) {
      exposure += Decimals.toDouble(symbol.position().size().multiply(symbol.lastPrice()));
    }
    double move = ROOM * Decimals.toDouble(engine.equity()) / exposure;
    solventUntil = Long.MAX_VALUE;
    for (int i = 0; i < symbols.size(); i++) {
      if (symbols.get(i).position().direction() != 0) {
        Market market = symbols.get(i).market();
        double price = market.ticker(TickerField.LAST, now);
        solventUntil =
            Math.min(
                solventUntil,
                bands.get(i).until(price * (1 - move), price * (1 + move), market, now));
      }
    }
    return solventUntil;
  }
}
