package dev.keelson.inbound;

import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.Table;
import dev.keelson.text.Times;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores the Telegram bot, its last error, and the chats that it has seen. */
@Singleton
public final class TelegramStore {
  public static final String PARTITION = "telegram";
  public static final String CHATS = "telegram-chats";
  public static final String MOVES = "telegram-moves";

  private static final Key BOT = new Key(PARTITION, "scout");
  private static final Key ERROR = new Key(PARTITION, "error");
  private static final Key NUMBERED_BY = new Key(PARTITION, "numbered-by");
  private static final long LATELY = 30 * Times.DAY;
  private static final int MAX_CHATS = 500;

  /** A chat that an update came from. */
  public record Chat(
      long id, String type, String title, @Nullable String username, String lastSeenAt) {}

  private final Table table;
  private final Clock clock;

  public TelegramStore(Table table, Clock clock) {
    this.table = table;
    this.clock = clock;
  }

  public Optional<TelegramBot> bot() {
    return table.get(BOT).map(item -> item.as(TelegramBot.class));
  }

  public void setBot(@Nullable TelegramBot bot) {
    if (bot != null && bot().filter(old -> old.profile().id() == bot.profile().id()).isEmpty()) {
      set(NUMBERED_BY, bot.profile().id());
    }
    set(BOT, bot);
    set(ERROR, null);
  }

  /**
   * Returns the id of the bot, which is added to message ids in private chats and basic groups,
   * where each bot has its own numbering. Empty for a bot that an older release set up, so that its
   * messages keep their ids through an upgrade.
   */
  public Optional<Long> numberedBy() {
    return table.get(NUMBERED_BY).map(item -> item.as(Long.class));
  }

  public Optional<String> lastError() {
    return table.get(ERROR).map(item -> item.as(String.class));
  }

  public void setError(@Nullable String error) {
    set(ERROR, error == null ? null : Times.format(clock.millis()) + ": " + error);
  }

  public void recordChat(Chat chat) {
    table.put(
        Item.of(new Key(CHATS, Long.toString(chat.id())), 1, chat)
            .expiringAt(clock.millis() + LATELY),
        Expect.ANYTHING);
  }

  /** Returns the chats that the bot has seen lately, the latest first. */
  public List<Chat> chats() {
    return table.query(Range.all(CHATS)).stream()
        .map(item -> item.as(Chat.class))
        .sorted(Comparator.comparing(Chat::lastSeenAt).reversed())
        .limit(MAX_CHATS)
        .toList();
  }

  /** Records that a group has become a supergroup, which gives it a new id. */
  public void recordMigration(long from, long to) {
    set(new Key(MOVES, Long.toString(to)), from);
  }

  public Optional<Long> formerId(long chat) {
    return table.get(new Key(MOVES, Long.toString(chat))).map(item -> item.as(Long.class));
  }

  private void set(Key key, @Nullable Object value) {
    if (value == null) {
      table.delete(key, Expect.ANYTHING);
    } else {
      table.put(Item.of(key, 1, value), Expect.ANYTHING);
    }
  }
}
