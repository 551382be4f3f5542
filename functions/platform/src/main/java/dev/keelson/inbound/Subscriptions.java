package dev.keelson.inbound;

import dev.keelson.ledger.RunId;
import dev.keelson.message.Channel;
import dev.keelson.message.Listener;
import dev.keelson.message.Message;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.Table;
import dev.keelson.strategy.Config;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores which runs are woken by the messages of each channel. */
@Singleton
public final class Subscriptions {
  private final Table table;

  private record Subscription(List<Listener> listeners) {}

  public Subscriptions(Table table) {
    this.table = table;
  }

  /**
   * Subscribes a run to its config's channels. Call it before the run is stored with this config,
   * so that a crash between the two cannot leave the run unsubscribed.
   */
  public void open(RunId run, Config config) {
    for (Channel channel : config.channels()) {
      List<Listener> wakers = wakers(config, channel);
      if (!wakers.isEmpty()) {
        table.put(Item.of(key(channel, run), 1, new Subscription(wakers)), Expect.ANYTHING);
      }
    }
  }

  /** Ends the old config's subscriptions, except those that the run's new config has too. */
  public void close(RunId run, Config old, @Nullable Config current) {
    old.channels().stream()
        .filter(channel -> current == null || wakers(current, channel).isEmpty())
        .forEach(channel -> table.delete(key(channel, run), Expect.ANYTHING));
  }

  List<RunId> wokenBy(Channel channel, Message message) {
    return table.query(Range.all(partition(channel))).stream()
        .filter(
            item ->
                item.as(Subscription.class).listeners().stream()
                    .anyMatch(listener -> listener.wants(message)))
        .map(item -> new RunId(item.key().sort()))
        .toList();
  }

  public static String partition(Channel channel) {
    return "listeners#" + channel.key();
  }

  private static List<Listener> wakers(Config config, Channel channel) {
    return config.wakers().stream()
        .filter(listener -> listener.channels().contains(channel))
        .toList();
  }

  private static Key key(Channel channel, RunId run) {
    return new Key(partition(channel), run.value());
  }
}
