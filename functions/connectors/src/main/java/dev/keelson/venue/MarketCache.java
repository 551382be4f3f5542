package dev.keelson.venue;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.stats.CacheStats;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** What a warm function remembers of markets. However many ask at once, a key is loaded once. */
@Singleton
public final class MarketCache {
  /** A unit of weight is about one candle, or 48 bytes. */
  private static final long MAX_WEIGHT = 1_000_000;

  private static final int LEAST_WEIGHT = 10;

  /** A value, with its own time to live. */
  record Entry<T>(T value, Duration life, int weight) {}

  private final AsyncCache<List<?>, Entry<?>> cache;
  private long lastReading;
  private long elapsed;

  MarketCache(Clock clock) {
    cache =
        Caffeine.newBuilder()
            .ticker(() -> TimeUnit.MILLISECONDS.toNanos(elapsed(clock)))
            .maximumWeight(MAX_WEIGHT)
            .<List<?>, Entry<?>>weigher((key, entry) -> Math.max(LEAST_WEIGHT, entry.weight()))
            .expireAfter(Expiry.<List<?>, Entry<?>>creating((key, entry) -> entry.life()))
            .recordStats()
            .buildAsync();
  }

  /** Returns a time that never goes back. Setting the clock back ages the entries by that much. */
  private synchronized long elapsed(Clock clock) {
    long now = clock.millis();
    elapsed += Math.abs(now - lastReading);
    lastReading = now;
    return elapsed;
  }

  public CacheStats stats() {
    return cache.synchronous().stats();
  }

  boolean has(List<?> key) {
    return cache.asMap().containsKey(key);
  }

  /** The first to ask loads, on its own thread. The others share its value, or its failure. */
  @SuppressWarnings("unchecked") // Each kind of key has one type of value.
  <T> T get(List<?> key, Supplier<Entry<T>> load) {
    CompletableFuture<Entry<?>> own = new CompletableFuture<>();
    AtomicBoolean isFirst = new AtomicBoolean();
    CompletableFuture<Entry<?>> shared =
        cache.get(
            key,
            (missing, executor) -> {
              isFirst.set(true);
              return own;
            });
    if (isFirst.get()) {
      try {
        own.complete(load.get());
      } catch (RuntimeException failure) {
        // As a value that lives no time, because Caffeine logs each failed future as a warning.
        own.complete(new Entry<>(failure, Duration.ZERO, 0));
      } finally {
        own.cancel(false);
      }
    }
    Object value = shared.join().value();
    if (value instanceof RuntimeException failure) {
      throw failure;
    }
    return (T) value;
  }
}
