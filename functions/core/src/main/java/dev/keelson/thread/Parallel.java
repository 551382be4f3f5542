package dev.keelson.thread;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs work on several threads, and waits for it. */
public final class Parallel {
  private Parallel() {}

  /**
   * Applies a function that mostly waits, such as a network call, on that many threads. Returns the
   * results in the order of the inputs. With one thread, the caller's own is used.
   */
  public static <T, R> List<R> map(List<T> inputs, int threads, Function<T, R> call) {
    if (threads <= 1 || inputs.size() <= 1) {
      return inputs.stream().map(call).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, DaemonThreads.named("call"));
    try {
      List<CompletableFuture<R>> results =
          inputs.stream()
              .map(input -> CompletableFuture.supplyAsync(() -> call.apply(input), pool))
              .toList();
      return results.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * Applies a function that computes, on all cores. Returns the results in the order of the inputs,
   * and begins no further input after a failure. Each worker takes one input at a time, since a
   * parallel stream splits its list in advance and can leave cores idle.
   */
  public static <T, R> List<R> mapOnAllCores(List<T> inputs, Function<T, R> work) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(inputs.size());
    AtomicInteger next = new AtomicInteger();
    IntStream.rangeClosed(0, ForkJoinPool.getCommonPoolParallelism())
        .parallel()
        .forEach(
            worker -> {
              try {
                for (int i = next.getAndIncrement();
                    i < inputs.size();
                    i = next.getAndIncrement()) {
                  results.set(i, work.apply(inputs.get(i)));
                }
              } finally {
                next.set(inputs.size());
              }
            });
    return IntStream.range(0, inputs.size()).mapToObj(results::get).toList();
  }

  /** Waits for a result from another thread. Throws what the work threw, without a wrapper. */
  public static <T> T await(CompletableFuture<T> answer) {
    try {
      return answer.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
    }
  }
}
