package dev.keelson.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.host.DynamoEndpoint;
import dev.keelson.host.SimulatedClock;
import dev.keelson.testkit.Dynalite;
import dev.keelson.text.Ids;
import dev.keelson.text.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A shard counts as full with two due items here. */
class DueShardsTest {
  private final SimulatedClock clock = new SimulatedClock(1_800_000_000_000L);
  private final DynamoEndpoint endpoint = new DynamoEndpoint(Dynalite.url(), Map.of());
  private final String name = "test-" + UUID.randomUUID();
  private final ScannableTable writer = endpoint.table(name, clock);
  private final Table dispatcher = new DynamoTable(endpoint.client(), name, clock, 2);

  @AfterEach
  void stop() {
    endpoint.close();
  }

  private void write(int from, int to) {
    for (int i = from; i < to; i++) {
      Item item = Item.of(new Key("runs", Ids.derived("run " + i)), 1, "");
      writer.put(
          new Item(item.key(), item.version(), item.body(), null, new Item.Due(1, "market")),
          Expect.ANYTHING);
    }
  }

  private List<Integer> shardsInUse() {
    return endpoint.client().scan(scan -> scan.tableName(name).indexName("due")).items().stream()
        .map(entry -> Integer.parseInt(entry.get("due_shard").n()))
        .toList();
  }

  @Test
  void theIndexSpreadsWithTheLoadAndNoEntryIsLostOnTheWay() {
    write(0, 40);
    assertThat(dispatcher.due(1)).hasSize(40);

    write(40, 45);
    assertThat(shardsInUse()).as("from a writer that has not heard").allMatch(shard -> shard < 8);
    clock.set(clock.millis() + 5 * Times.MINUTE);
    write(20, 60);

    assertThat(shardsInUse()).anyMatch(shard -> shard >= 16).allMatch(shard -> shard < 32);
    assertThat(dispatcher.due(0)).isEmpty();
    assertThat(dispatcher.due(1)).hasSize(60).doesNotHaveDuplicates();
    assertThat(writer.due(1)).as("a reader that wants fewer shards").hasSize(60);
  }

  @Test
  void theNumberOfShardsIsInNoExport() {
    write(0, 17);
    dispatcher.due(1);

    List<Item> exported = new ArrayList<>();
    writer.forEach(exported::add);

    assertThat(writer.get(DueShards.KEY).map(Item::version)).contains(16L);
    assertThat(exported).hasSize(17);
  }
}
