package dev.keelson.client;

import dev.keelson.thread.Parallel;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Lets many callers share one request. A reply or a failure serves every caller whose need arose
 * before the request was sent, so no caller gets an answer that is older than its need.
 */
public final class CoalescedRequest<T> {
  private record Attempt<T>(LogicalTime startedAt, long time, CompletableFuture<T> answer) {}

  private final Clock clock;
  private final AtomicReference<Attempt<T>> latest = new AtomicReference<>();

  public CoalescedRequest(Clock clock) {
    this.clock = clock;
  }

  public T since(LogicalTime needed, Supplier<T> ask) {
    while (true) {
      Attempt<T> seen = latest.get();
      if (seen != null && seen.startedAt().isAfter(needed)) {
        return Parallel.await(seen.answer());
      }
      // Waits for an older request to end, so that all who wait share the next one. A request that
      // has stalled is not waited for.
      if (seen != null
          && clock.millis() < seen.time() + ExchangeClient.REQUEST_TIMEOUT.toMillis()) {
        seen.answer().handle((answer, failure) -> true).join();
      }
      Attempt<T> own = new Attempt<>(LogicalTime.now(), clock.millis(), new CompletableFuture<>());
      if (latest.compareAndSet(seen, own)) {
        own.answer().completeAsync(ask, Runnable::run);
        return Parallel.await(own.answer());
      }
    }
  }
}
