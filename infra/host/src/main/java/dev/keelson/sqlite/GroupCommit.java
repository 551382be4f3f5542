package dev.keelson.sqlite;

import static java.util.Objects.requireNonNull;

import dev.keelson.storage.StorageException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Commits concurrent writes together, so that they share one wait for the disk. The writes that
 * arrive during one transaction make up the next, which one of their threads performs. No write
 * returns before its transaction has committed.
 */
final class GroupCommit {
  private final Consumer<Runnable> transaction;
  private final Lock lock = new ReentrantLock();
  private Group gathering = new Group();
  private boolean busy;

  private final class Group {
    final Condition changed = lock.newCondition();
    final List<IntSupplier> writes = new ArrayList<>();
    int @Nullable [] results;
    @Nullable Throwable failure;
    boolean ended;
  }

  /**
   * Takes a function that runs work in a transaction. That function commits, or else rolls back and
   * throws.
   */
  GroupCommit(Consumer<Runnable> transaction) {
    this.transaction = transaction;
  }

  /** Runs a write and returns its result. If any write of its group fails, they all do. */
  int write(IntSupplier write) {
    lock.lock();
    try {
      Group group = gathering;
      int place = group.writes.size();
      group.writes.add(write);
      while (busy && !group.ended) {
        group.changed.awaitUninterruptibly();
      }
      if (!group.ended) {
        lead(group);
      }
      if (group.failure != null) {
        throw new StorageException("the write failed", group.failure);
      }
      return requireNonNull(group.results)[place];
    } finally {
      lock.unlock();
    }
  }

  /**
   * Performs a group's transaction. The lock is released meanwhile, so that the next group can
   * gather.
   */
  private void lead(Group group) {
    busy = true;
    gathering = new Group();
    lock.unlock();
    try {
      transaction.accept(
          () -> group.results = group.writes.stream().mapToInt(IntSupplier::getAsInt).toArray());
    } catch (RuntimeException | Error failure) {
      group.failure = failure;
    } finally {
      lock.lock();
      group.ended = true;
      busy = false;
      group.changed.signalAll();
      // Only one thread is woken to lead the next group, since waking a thread costs as much as its
      // write.
      gathering.changed.signal();
    }
  }
}
