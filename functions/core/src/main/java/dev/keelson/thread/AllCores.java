package dev.keelson.thread;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Shares work among the cores, one piece at a time. A parallel stream cuts its list into a few
 * stretches, and leaves cores idle if one of them is the heaviest.
 */
public final class AllCores {
  private AllCores() {}

  /** The results, in the order of the inputs. After a failure no further piece is begun. */
  public static <T, R> List<R> map(List<T> inputs, Function<T, R> work) {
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
}
