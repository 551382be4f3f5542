package dev.keelson.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A source of messages that leaves out those in a run's gaps. */
record GapFilter(MessageSource all, Map<String, List<Gap>> gaps) implements MessageSource {

  @Override
  public List<Entry> after(Channel channel, long after, int limit) {
    List<Gap> own = gaps.getOrDefault(channel.key(), List.of());
    if (own.isEmpty()) {
      return all.after(channel, after, limit);
    }
    List<Entry> kept = new ArrayList<>();
    for (long last = beyond(own, after); last < Long.MAX_VALUE; last = beyond(own, last)) {
      int wanted = limit - kept.size();
      List<Entry> page = all.after(channel, last, wanted);
      for (Entry entry : page) {
        last = entry.number();
        if (own.stream().noneMatch(gap -> hides(gap, entry))) {
          kept.add(entry);
        }
      }
      if (page.size() < wanted || kept.size() == limit) {
        break;
      }
    }
    return kept;
  }

  private static boolean hides(Gap gap, Entry entry) {
    return entry.number() > gap.after()
        && (entry.number() <= gap.upTo() || gap.delayed(entry.message()));
  }

  /**
   * Returns the number after which reading continues: the end of the gaps that hold this number, or
   * else the number itself. A long gap is thus skipped without being read.
   */
  static long beyond(List<Gap> gaps, long number) {
    long next = number;
    for (Gap gap : gaps) {
      next = next >= gap.after() ? Math.max(next, gap.upTo()) : next;
    }
    return next;
  }
}
