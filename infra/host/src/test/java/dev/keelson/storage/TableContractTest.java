package dev.keelson.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.fixture.Race;
import dev.keelson.host.DynamoEndpoint;
import dev.keelson.host.SimulatedClock;
import dev.keelson.sqlite.SqliteTable;
import dev.keelson.testkit.Dynalite;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"SQLite", "DynamoDB"})
class TableContractTest {
  private static final long NOW = 1_800_000_000_000L;
  private static final Key KEY = new Key("partition", "sort");
  private static final DynamoEndpoint DYNALITE = new DynamoEndpoint(Dynalite.url(), Map.of());

  private final SimulatedClock clock = new SimulatedClock(NOW);
  @Parameter String store;
  private Table table;

  @BeforeEach
  void open() {
    table =
        store.equals("SQLite")
            ? SqliteTable.temporary(clock)
            : DYNALITE.table("test-" + UUID.randomUUID(), clock);
  }

  private static Item item(long version) {
    return Item.of(KEY, version, "v" + version);
  }

  private List<String> sorts(Range range) {
    return table.query(range).stream().map(item -> item.key().sort()).toList();
  }

  @Test
  void givesBackWhatWasPut() {
    Item item =
        withDue(
            Item.of(new Key("p#é", "s'\"😀"), 7, Map.of("text", "größe 😀\0"))
                .expiringAt(NOW + 1500),
            NOW,
            "group");
    assertThat(table.get(item.key())).isEmpty();
    assertThat(table.put(item, Expect.ANYTHING)).isTrue();
    assertThat(table.get(item.key())).contains(item);
  }

  @Test
  void givesBackALongBodyInEitherFormat() {
    for (String partition : List.of("runs#1", "messages#1")) {
      Item item = Item.of(new Key(partition, "long"), 1, "größe 😀 ".repeat(500));
      table.put(item, Expect.ANYTHING);

      assertThat(table.query(Range.all(partition))).containsExactly(item);
    }
  }

  @Test
  void writesOnlyWhenTheExpectationHolds() {
    assertThat(table.put(item(1), Expect.version(0))).isFalse();
    assertThat(table.put(item(1), Expect.ABSENT)).isTrue();
    assertThat(table.put(item(2), Expect.ABSENT)).isFalse();
    assertThat(table.put(item(2), Expect.version(2))).isFalse();
    assertThat(table.put(item(5), Expect.version(1))).isTrue();
    assertThat(table.put(item(4), Expect.notNewerThan(4))).isFalse();
    assertThat(table.get(KEY)).contains(item(5));
    assertThat(table.put(item(6), Expect.notNewerThan(5))).isTrue();
    assertThat(table.delete(KEY, Expect.version(5))).isFalse();
    assertThat(table.delete(KEY, Expect.version(6))).isTrue();
    assertThat(table.get(KEY)).isEmpty();
    assertThat(table.delete(KEY, Expect.ANYTHING)).isTrue();
    assertThat(table.put(item(1), Expect.notNewerThan(1))).isTrue();
  }

  @Test
  void oneOfManyRacingWritesWins() {
    assertThat(Race.of(32, i -> table.put(item(1), Expect.ABSENT))).containsOnlyOnce(true);
    assertThat(Race.of(32, i -> table.put(item(2), Expect.version(1)))).containsOnlyOnce(true);
  }

  @Test
  void anExpiredItemIsAbsentThoughItIsStillStored() {
    Item expiring = withDue(item(9).expiringAt(NOW + 60_000), NOW, "group");
    table.put(expiring, Expect.ANYTHING);
    clock.set(NOW + 59_999);
    assertThat(table.get(KEY)).isPresent();

    clock.set(NOW + 60_000);
    assertThat(table.get(KEY)).isEmpty();
    assertThat(table.query(Range.all("partition"))).isEmpty();
    assertThat(table.due(NOW)).isEmpty();
    assertThat(table.put(item(10), Expect.version(9))).isFalse();
    assertThat(table.put(expiring, Expect.ABSENT)).isTrue();
    assertThat(table.put(item(1), Expect.notNewerThan(1))).isTrue();
  }

  @Test
  void queriesARangeInEitherDirection() {
    for (String sort : List.of("b", "é", "a", "B", "c")) {
      table.put(Item.of(new Key("p", sort), 1, sort), Expect.ANYTHING);
    }
    table.put(Item.of(new Key("p", "d"), 1, "expired").expiringAt(NOW), Expect.ANYTHING);
    table.put(Item.of(new Key("p2", "a"), 1, "elsewhere"), Expect.ANYTHING);

    assertThat(sorts(Range.all("p"))).containsExactly("B", "a", "b", "c", "é");
    assertThat(sorts(Range.all("p").beyond("b"))).containsExactly("c", "é");
    assertThat(sorts(Range.last("p", 2))).containsExactly("é", "c");
    assertThat(sorts(Range.last("p", 2).beyond("c"))).containsExactly("b", "a");
  }

  @Test
  void followsPagesPastOneMegabyte() {
    for (int i = 0; i < 8; i++) {
      table.put(
          new Item(new Key("p", "" + i), 1, "x".repeat(Item.MAX_BODY_BYTES), null, null),
          Expect.ANYTHING);
    }
    assertThat(sorts(Range.all("p"))).hasSize(8);
    assertThat(sorts(Range.last("p", 7))).hasSize(7).startsWith("7").endsWith("1");
    assertThatThrownBy(() -> Item.of(KEY, 1, "é".repeat(200 * 1024)))
        .hasMessageContaining("400 KB");
  }

  @Test
  void findsOnlyWhatIsDue() {
    for (int i = 0; i < 40; i++) {
      table.put(withDue(Item.of(new Key("p", "run" + i), 1, ""), NOW + i, "g"), Expect.ANYTHING);
    }
    table.put(Item.of(new Key("p", "run0"), 2, "not due any more"), Expect.ANYTHING);

    assertThat(table.due(NOW + 19))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(1, 20)
                .mapToObj(i -> new Table.DueItem(new Key("p", "run" + i), "g"))
                .toList());
  }

  private static Item withDue(Item item, long at, String group) {
    return new Item(
        item.key(), item.version(), item.body(), item.expiresAt(), new Item.Due(at, group));
  }
}
