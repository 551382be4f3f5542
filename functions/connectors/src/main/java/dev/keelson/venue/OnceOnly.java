package dev.keelson.venue;

import dev.keelson.thread.DaemonThreads;
import dev.keelson.thread.Parallel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * A request that is made at most once. A failure is kept too, so that many markets do not each wait
 * for it.
 */
final class OnceOnly<T> implements Supplier<T> {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(DaemonThreads.named("markets"));

  private final Supplier<T> ask;
  private final AtomicBoolean asked = new AtomicBoolean();
  private final CompletableFuture<T> answer = new CompletableFuture<>();

  private OnceOnly(Supplier<T> ask) {
    this.ask = ask;
  }

  static <T> OnceOnly<T> whenNeeded(Supplier<T> ask) {
    return new OnceOnly<>(ask);
  }

  static <T> OnceOnly<T> inBackground(Supplier<T> ask) {
    OnceOnly<T> fetched = new OnceOnly<>(ask);
    fetched.start(THREADS);
    return fetched;
  }

  @Override
  public T get() {
    start(Runnable::run);
    return Parallel.await(answer);
  }

  private void start(Executor where) {
    if (!asked.getAndSet(true)) {
      answer.completeAsync(ask, where);
    }
  }
}
