package dev.keelson.candlefile;

import dev.keelson.candlefile.SameMarketCheck.Segment;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import java.util.ArrayList;
import java.util.List;

/**
 * Tracks which list of a JSON file each candle came from. Several lists may be the pages of one
 * download, or may be different markets or intervals that must not be merged.
 */
final class JsonListTracker {
  /**
   * The most lists that are compared. More must be pages or single candles, and are checked only
   * for repeated times.
   */
  private static final int MAX_LISTS = 1000;

  private record Start(String name, int candle) {}

  private final List<Start> starts = new ArrayList<>();
  private String current = "";

  /** Notes that the candle of this index is in the list of that name. */
  void add(String name, int candle) {
    if (!name.equals(current) && starts.size() <= MAX_LISTS) {
      current = name;
      starts.add(new Start(name, candle));
    }
  }

  void check(CandlesBuilder rows) {
    if (starts.size() < 2) {
      return;
    }
    Candles all = rows.build(Interval.M1);
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < Math.min(starts.size(), MAX_LISTS); i++) {
      int from = starts.get(i).candle();
      int to = i + 1 < starts.size() ? starts.get(i + 1).candle() : all.size();
      CandlesBuilder own = new CandlesBuilder(to - from);
      for (int candle = from; candle < to; candle++) {
        own.add(all, candle);
      }
      CandlesBuilder sorted = CandleSorter.sort(own);
      segments.add(
          new Segment(starts.get(i).name(), sorted.build(Interval.M1), Spacing.of(sorted)));
    }
    SameMarketCheck market = new SameMarketCheck("lists");
    market.checkNames(segments.stream().map(Segment::name).toList());
    market.checkCandles(segments);
  }
}
