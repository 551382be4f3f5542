package dev.keelson.venue;

import dev.keelson.outbound.Sleeper;
import dev.keelson.storage.Table;
import jakarta.inject.Singleton;
import java.time.Clock;

/** The table, the clock and the cache that all real exchanges of one function share. */
@Singleton
record ExchangeServices(Table table, Clock clock, Sleeper sleeper, MarketCache cache) {}
