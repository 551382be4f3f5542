package dev.keelson.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class EventQueueTest {
  private final Semaphore begun = new Semaphore(0);
  private final Semaphore finish = new Semaphore(0);
  private final EventQueue queue =
      new EventQueue(
          "test",
          2,
          event -> {
            begun.release();
            finish.acquireUninterruptibly();
          });

  @Test
  void aTaskWaitsForTheBacklogToBeginAndNotForSlowEventsToEnd() throws InterruptedException {
    occupyAllThreads();
    CountDownLatch ran = new CountDownLatch(1);
    queue.offer("backlog");
    queue.offer(ran::countDown);

    finish.release();
    begun.acquire();
    assertThat(ran.getCount()).isOne();
    finish.release();

    assertThat(ran.await(30, TimeUnit.SECONDS)).isTrue();
    finish.release(EventQueue.THREADS);
    queue.stop();
  }

  @Test
  void refusesPastItsRoomAndDropsWhatHasNotBegunWhenItStops() throws InterruptedException {
    occupyAllThreads();
    assertThat(queue.offer("first")).isTrue();
    assertThat(queue.offer("second")).isTrue();
    assertThat(queue.offer("third")).isFalse();

    ExecutorService threads = queue.stop();
    finish.release(EventQueue.THREADS);

    assertThat(threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
    assertThat(begun.availablePermits()).isZero();
    assertThat(queue.offer("late")).isFalse();
  }

  private void occupyAllThreads() throws InterruptedException {
    for (int i = 0; i < EventQueue.THREADS; i++) {
      queue.offer("slow");
      begun.acquire();
    }
  }
}
