package dev.keelson.inbound;

import dev.keelson.message.Channel;
import dev.keelson.message.Message;
import dev.keelson.run.Waker;
import dev.keelson.strategy.Cause;
import jakarta.inject.Singleton;

/** Takes in a message: stores it, and wakes the runs that wait for it. */
@Singleton
public final class MessageReceiver {
  private final MessageLog log;
  private final Subscriptions subscriptions;
  private final Waker waker;

  public MessageReceiver(MessageLog log, Subscriptions subscriptions, Waker waker) {
    this.log = log;
    this.subscriptions = subscriptions;
    this.waker = waker;
  }

  /**
   * Stores a message and wakes its runs. If this throws, the same message can safely be handed in
   * again.
   */
  public void accept(Channel channel, Message message) {
    log.append(
        channel, message, () -> waker.wake(subscriptions.wokenBy(channel, message), Cause.SIGNAL));
  }
}
