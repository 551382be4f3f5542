package dev.keelson.serve;

import dev.keelson.thread.DaemonThreads;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Events for {@code evaluate}, which a few threads take in the order that they came. */
final class EventQueue {
  static final int THREADS = 8;

  private final Consumer<String> evaluate;
  private final ThreadPoolExecutor threads;

  EventQueue(String name, int room, Consumer<String> evaluate) {
    this.evaluate = evaluate;
    threads =
        new ThreadPoolExecutor(
            THREADS,
            THREADS,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(room),
            DaemonThreads.named(name));
  }

  /** Queues an event. Returns false if the queue is full or has stopped. */
  boolean offer(String event) {
    return offer(() -> evaluate.accept(event));
  }

  /** Runs the task once all earlier events have begun. */
  boolean offer(Runnable task) {
    try {
      threads.execute(task);
      return true;
    } catch (RejectedExecutionException full) {
      return false;
    }
  }

  /**
   * Drops the waiting events, and returns the executor so that the caller can await the running
   * ones.
   */
  ExecutorService stop() {
    threads.shutdown();
    threads.getQueue().clear();
    return threads;
  }
}
