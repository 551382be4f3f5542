package dev.keelson.client;

import dev.keelson.text.Times;
import java.time.Clock;
import java.util.function.LongSupplier;

/** An exchange's clock, as an offset from this machine's that is measured now and then. */
public final class ServerClock {
  private static final long MEASURE_EVERY = 10 * Times.MINUTE;

  private final Clock clock;
  private final LongSupplier askServer;
  private long offset;
  private long validUntil = Long.MIN_VALUE;

  public ServerClock(Clock clock, LongSupplier askServer) {
    this.clock = clock;
    this.askServer = askServer;
  }

  public long now() {
    long ahead = offset();
    return clock.millis() + ahead;
  }

  /**
   * Returns how far the server's clock is ahead. The offset is measured when the reply has arrived,
   * so it is never too large, and an expiry that is based on it falls early rather than late.
   */
  public synchronized long offset() {
    // An offset from before the clock was set back is wrong by that much.
    if (clock.millis() >= validUntil || clock.millis() < validUntil - MEASURE_EVERY) {
      long server = askServer.getAsLong();
      offset = server - clock.millis();
      validUntil = clock.millis() + MEASURE_EVERY;
    }
    return offset;
  }

  public synchronized void invalidate() {
    validUntil = Long.MIN_VALUE;
  }

  /** Returns the milliseconds until this time on this machine's clock. */
  public long until(long time) {
    return time - clock.millis();
  }
}
