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
 * Lets writes share the wait for the disk. Those that arrive during one transaction make up the
 * next, which one of their threads performs. None returns before its transaction has committed.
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

  /** The transaction runs its work and commits, or else undoes all of it and throws. */
  GroupCommit(Consumer<Runnable> transaction) {
    this.transaction = transaction;
  }

  /** If any write of its group fails, they all do. */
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

  /** The lock is free meanwhile, so that the next group can gather. */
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
      // One is enough to lead the next group, and waking a thread costs as much as its write.
      gathering.changed.signal();
    }
  }
}
