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

/** Makes calls that mostly wait, several at a time. */
public final class Parallel {
  private Parallel() {}

  /** The results, in the order of the inputs. With one thread, that is the caller's own. */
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

  /** The results, in the order of the inputs. After a failure no further piece is begun. */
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

  /** Throws what the work threw, without a wrapper. */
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
