package dev.keelson.venue;

import dev.keelson.thread.DaemonThreads;
import dev.keelson.thread.Parallel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Asked for once. A failure is kept too, so that many markets do not each wait for it. */
final class Fetched<T> implements Supplier<T> {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(DaemonThreads.named("markets"));

  private final Supplier<T> ask;
  private final AtomicBoolean asked = new AtomicBoolean();
  private final CompletableFuture<T> answer = new CompletableFuture<>();

  private Fetched(Supplier<T> ask) {
    this.ask = ask;
  }

  static <T> Fetched<T> whenNeeded(Supplier<T> ask) {
    return new Fetched<>(ask);
  }

  static <T> Fetched<T> meanwhile(Supplier<T> ask) {
    Fetched<T> fetched = new Fetched<>(ask);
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
