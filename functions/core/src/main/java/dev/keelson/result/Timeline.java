package dev.keelson.result;

import dev.keelson.market.Candles;
import java.util.List;

/** The candles at whose closes a run's equity is measured. */
public interface Timeline {
  int size();

  long openTime(int index);

  long closeTime(int index);

  /**
   * Merges timelines into one with all their closes. Where several close at once, the first
   * timeline gives the open time.
   */
  static Timeline joint(List<Timeline> all) {
    return all.stream().reduce(MergedTimeline::of).orElseThrow();
  }

  /** The timeline of one market's candles, from that index on. */
  static Timeline of(Candles candles, int first) {
    return new Timeline() {
      @Override
      public int size() {
        return candles.size() - first;
      }

      @Override
      public long openTime(int index) {
        return candles.openTime(first + index);
      }

      @Override
      public long closeTime(int index) {
        return candles.closeTime(first + index);
      }
    };
  }
}
