package dev.keelson.venue;

import dev.keelson.outbound.Sleeper;
import dev.keelson.storage.Table;
import jakarta.inject.Singleton;
import java.time.Clock;

/** What every real exchange of one function shares. */
@Singleton
record Outlets(Table table, Clock clock, Sleeper pause, MarketCache cache) {}
