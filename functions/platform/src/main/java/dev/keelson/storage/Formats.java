package dev.keelson.storage;

import java.util.Set;

/**
 * Which format an item is written in: the oldest whose readers understand it. During an upgrade the
 * old functions still have to read the messages, logins and halts that the new ones write.
 */
final class Formats {
  /** Partitions, up to their {@code #}. One whose items change their meaning leaves this list. */
  private static final Set<String> AS_IN_FORMAT_1 =
      Set.of(
          "messages",
          "channel",
          "listeners",
          "signals",
          "signal-names",
          "telegram",
          "telegram-chats",
          "telegram-moves",
          "exchanges",
          "exchange-names",
          "configs",
          "config-names",
          "users",
          "user-names",
          "login",
          "tries",
          "candles",
          "log",
          "installation");

  /** The only partition that format 3 has changed. Its other items have only gained properties. */
  private static final String RUNS = "runs";

  private Formats() {}

  static int of(Key key) {
    int end = key.partition().indexOf('#');
    String kind = end < 0 ? key.partition() : key.partition().substring(0, end);
    if (kind.equals(RUNS)) {
      return 3;
    }
    return AS_IN_FORMAT_1.contains(kind) ? 1 : 2;
  }
}
