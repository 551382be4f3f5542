package dev.keelson.inbound;

import dev.keelson.message.Channel;
import dev.keelson.message.Message;
import dev.keelson.message.MessageSource;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.SortKeys;
import dev.keelson.storage.Table;
import dev.keelson.text.Times;
import jakarta.inject.Singleton;
import java.util.List;

/**
 * Each channel's messages, numbered without gaps. A message takes the first free number with a
 * conditional write, so none can appear behind a reader, and a reader needs only one number.
 */
@Singleton
public final class MessageLog implements MessageSource {
  /**
   * How long messages are kept, which is longer than the longest time between two cycles of a run.
   */
  private static final long LIFE = 400 * Times.DAY;

  /**
   * How long a message's id is remembered, to recognise a repeated delivery. Telegram gives up
   * after a day.
   */
  private static final long DUPLICATES_WITHIN = Times.WEEK;

  private static final int PAGE = 25;

  private final Table table;

  public MessageLog(Table table) {
    this.table = table;
  }

  /**
   * Stores a message once, however often and however concurrently it is delivered. The first
   * delivery records where the log ended. Every delivery then looks at each number from there on,
   * until it finds the message or a free number, so two of them cannot both write.
   *
   * @param announce runs once the message is stored, and again for a repeat unless it has finished
   */
  public void append(Channel channel, Message message, Runnable announce) {
    long announced = announced(channel);
    long number = store(channel, message, searchFrom(channel, message, announced));
    if (number > announced) {
      announce.run();
      table.put(Item.of(endKey(channel), number, number), Expect.notNewerThan(number));
    }
  }

  @Override
  public List<Entry> after(Channel channel, long after, int limit) {
    return table.query(new Range(partition(channel), SortKeys.number(after), false, limit)).stream()
        .map(item -> new Entry(item.version(), item.as(Message.class)))
        .toList();
  }

  /** Returns the number of the channel's latest message. */
  public long end(Channel channel) {
    return table.query(Range.last(partition(channel), 1)).stream()
        .map(Item::version)
        .reduce(announced(channel), Math::max);
  }

  public static String partition(Channel channel) {
    return "messages#" + channel.key();
  }

  /**
   * Returns the key of the item with the channel's last announced number. That item never expires,
   * so the numbers never start again.
   */
  public static Key endKey(Channel channel) {
    return new Key("channel#" + channel.key(), "end");
  }

  private long announced(Channel channel) {
    return table.get(endKey(channel)).map(Item::version).orElse(0L);
  }

  private long searchFrom(Channel channel, Message message, long end) {
    Key key = new Key("channel#" + channel.key(), "seen " + message.id());
    Item marker = Item.of(key, end, end).expiringAt(message.receivedAt() + DUPLICATES_WITHIN);
    return table.put(marker, Expect.ABSENT) ? end : table.get(key).map(Item::version).orElse(end);
  }

  private long store(Channel channel, Message message, long from) {
    long last = from;
    while (true) {
      List<Entry> page = after(channel, last, PAGE);
      for (Entry entry : page) {
        if (entry.message().id().equals(message.id())) {
          return entry.number();
        }
        last = entry.number();
      }
      Item item =
          Item.of(new Key(partition(channel), SortKeys.number(last + 1)), last + 1, message);
      if (page.size() < PAGE
          && table.put(item.expiringAt(message.receivedAt() + LIFE), Expect.ABSENT)) {
        return last + 1;
      }
    }
  }
}
