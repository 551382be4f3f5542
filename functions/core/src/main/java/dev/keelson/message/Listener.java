package dev.keelson.message;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The channels and senders whose messages a matcher wants.
 *
 * @param senders lower-case usernames, or {@code *} for anyone
 */
public record Listener(List<Channel> channels, Set<String> senders) {
  public static final String ANYONE = "*";

  public static String username(String written) {
    return written.strip().replaceFirst("^@", "").toLowerCase(Locale.ROOT);
  }

  /**
   * Returns whether the matcher wants a message. A copy is skipped if the matcher also listens to
   * the original's channel.
   */
  public boolean wants(Message message) {
    String sender = message.sender();
    return (message.copyOf() == null || !channels.contains(message.copyOf()))
        && (sender == null || senders.contains(ANYONE) || senders.contains(username(sender)));
  }
}
