package dev.keelson.venue;

import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.SortKeys;
import dev.keelson.storage.Table;
import dev.keelson.text.Times;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One market's closed candles in the table, since Kraken serves only its latest 720. They are kept
 * in blocks of 100 intervals, each written once, when it has ended.
 */
final class CandleArchive {
  private static final int BLOCK = 100;
  private static final int BLOCKS_PER_QUERY = 50;

  /** Counted in intervals. No tool asks for more candles than this. */
  private static final long KEPT_INTERVALS = 100_000;

  private static final long LONGEST_LIFE = 3650 * Times.DAY;

  private final Table table;
  private final Clock clock;
  private final String partition;
  private final Interval interval;

  CandleArchive(Table table, Clock clock, String market, Interval interval) {
    this.table = table;
    this.clock = clock;
    this.interval = interval;
    partition =
        "candles#" + SecureTokens.hashOf(market).substring(0, 32) + "#" + interval.spelling();
  }

  /** Stores the blocks that have ended since the newest stored one. */
  void extend(Candles closed) {
    if (closed.size() == 0) {
      return;
    }
    long span = BLOCK * interval.millis();
    long stored =
        table.query(Range.last(partition, 1)).stream()
            .mapToLong(Item::version)
            .findFirst()
            .orElse(Long.MIN_VALUE);
    long life = Math.min(LONGEST_LIFE, KEPT_INTERVALS * interval.millis());
    for (long block = Math.floorDiv(closed.openTime(0), span);
        (block + 1) * span <= closed.closeTime(closed.size() - 1);
        block++) {
      if (block > stored) {
        Candles part =
            closed.slice(
                closed.openedBefore(block * span), closed.openedBefore((block + 1) * span));
        table.put(
            Item.of(new Key(partition, SortKeys.number(block)), block, rows(part))
                .expiringAt(clock.millis() + life),
            Expect.ABSENT);
      }
    }
  }

  /** Up to about that many of the stored candles that open before this time, oldest first. */
  Candles before(long time, int count) {
    Deque<double[][]> blocks = new ArrayDeque<>();
    String last = SortKeys.number(Math.floorDiv(time, BLOCK * interval.millis()) + 1);
    for (int wanted = count / BLOCK + 2; wanted > 0; wanted -= BLOCKS_PER_QUERY) {
      List<Item> items =
          table.query(Range.last(partition, Math.min(wanted, BLOCKS_PER_QUERY)).beyond(last));
      if (items.isEmpty()) {
        break;
      }
      items.forEach(item -> blocks.addFirst(item.as(double[][].class)));
      last = items.get(items.size() - 1).key().sort();
    }
    CandlesBuilder candles = new CandlesBuilder(count);
    blocks.stream()
        .flatMap(Arrays::stream)
        .filter(row -> row[0] < time)
        .forEach(row -> candles.add((long) row[0], row[1], row[2], row[3], row[4], row[5]));
    return candles.build(interval);
  }

  private static double[][] rows(Candles candles) {
    return IntStream.range(0, candles.size())
        .mapToObj(
            i ->
                new double[] {
                  (double) candles.openTime(i),
                  candles.open(i),
                  candles.high(i),
                  candles.low(i),
                  candles.close(i),
                  candles.volume(i)
                })
        .toArray(double[][]::new);
  }
}
