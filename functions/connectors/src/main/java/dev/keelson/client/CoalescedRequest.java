package dev.keelson.client;

import dev.keelson.thread.Parallel;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * One question that many ask. An answer, or a failure, serves all who began to need it before it
 * was asked for, so it is never older than what they know.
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
      // Those who queue behind an older request share the next. One that has stalled is passed by.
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
