package dev.keelson.run;

import dev.keelson.config.ConfigRef;
import dev.keelson.ledger.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What a person may change while a run exists.
 *
 * @param alertChat the Telegram chat that is told when the run starts failing, and when it recovers
 * @param alertFills whether that chat also hears of each fill
 * @param closing whether it is stopped, and has yet to cancel its orders and close its positions
 */
public record Controls(
    String name,
    ConfigRef config,
    Limits limits,
    @Nullable Long alertChat,
    boolean alertFills,
    boolean running,
    boolean closing,
    long updatedAt) {
  /** The controls of a run that is not closing, and tells of no fills. */
  public Controls(
      String name,
      ConfigRef config,
      Limits limits,
      @Nullable Long alertChat,
      boolean running,
      long updatedAt) {
    this(name, config, limits, alertChat, false, running, false, updatedAt);
  }

  Controls running(boolean newRunning, long now) {
    return new Controls(name, config, limits, alertChat, alertFills, newRunning, false, now);
  }

  Controls closing(long now) {
    return new Controls(name, config, limits, alertChat, alertFills, false, true, now);
  }
}
