package dev.keelson.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Holds a child process to a share of one processor, as a control group's quota does, without
 * needing root. The process is suspended whenever it has used more than its share, and can save up
 * one period's worth.
 */
final class CpuQuota implements AutoCloseable {
  private static final long PERIOD_NANOS = 100_000_000;
  private static final long POLL_NANOS = 5_000_000;

  private final Process child;
  private final Process shell;
  private final double share;
  private volatile boolean closed;
  private final Thread governor = new Thread(this::govern);

  CpuQuota(Process child, double share) throws IOException {
    this.child = child;
    this.share = share;
    shell = new ProcessBuilder("sh").start();
    governor.start();
  }

  static long cpuNanos(Process process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  @Override
  public void close() throws InterruptedException {
    closed = true;
    governor.join();
    shell.waitFor();
  }

  private void govern() {
    try (PrintStream commands = new PrintStream(shell.getOutputStream(), true, UTF_8)) {
      double credit = 0;
      long time = System.nanoTime();
      long used = cpuNanos(child);
      boolean suspended = false;
      while (!closed && child.isAlive()) {
        LockSupport.parkNanos(POLL_NANOS);
        long now = System.nanoTime();
        long usedNow = cpuNanos(child);
        credit = Math.min(share * PERIOD_NANOS, credit + share * (now - time) - (usedNow - used));
        time = now;
        used = usedNow;
        if (suspended != (credit < 0)) {
          suspended = credit < 0;
          commands.println("kill -" + (suspended ? "STOP " : "CONT ") + child.pid());
        }
      }
      commands.println("kill -CONT " + child.pid());
    }
  }
}
