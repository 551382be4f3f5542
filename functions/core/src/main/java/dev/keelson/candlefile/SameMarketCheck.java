package dev.keelson.candlefile;

import dev.keelson.market.Candles;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Refuses files, or lists in JSON, that are not all of one market at one interval. */
final class SameMarketCheck {
  /** The largest plausible factor between one file's last price and the next file's first. */
  private static final double MAX_JUMP = 3;

  /** The fewest candles whose spacing is trusted over the interval in the file's name. */
  private static final int ENOUGH_CANDLES = 10;

  /** A file or a list, with its candles in order. */
  record Segment(String name, Candles candles, Spacing spacing) {
    long first() {
      return candles.openTime(0);
    }

    long last() {
      return candles.openTime(candles.size() - 1);
    }
  }

  private final String kind;

  /** Creates a check whose messages call the segments by this word, such as "files". */
  SameMarketCheck(String kind) {
    this.kind = kind;
  }

  void checkNames(List<String> names) {
    checkNames(names, MarketName::market, "markets");
    checkNames(names, MarketName::interval, "intervals");
  }

  void checkCandles(List<Segment> segments) {
    checkSpacing(segments);
    List<Segment> inOrder =
        segments.stream().sorted(Comparator.comparingLong(Segment::first)).toList();
    Segment latest = inOrder.get(0);
    for (Segment next : inOrder.subList(1, inOrder.size())) {
      if (next.first() <= latest.last()) {
        checkOverlap(latest, next);
      }
      checkJump(latest, next);
      latest = next.last() > latest.last() ? next : latest;
    }
  }

  /**
   * Returns whether the segments could be one market under several names, as after a renaming or
   * the roll of a futures contract. They then hardly share a time, and the price goes on.
   */
  static boolean followEachOther(List<Segment> segments) {
    long[] times =
        segments.stream()
            .flatMapToLong(
                each ->
                    IntStream.range(0, each.candles().size()).mapToLong(each.candles()::openTime))
            .sorted()
            .toArray();
    long shared = IntStream.range(1, times.length).filter(i -> times[i] == times[i - 1]).count();
    List<Segment> inOrder =
        segments.stream().sorted(Comparator.comparingLong(Segment::first)).toList();
    return shared < segments.size()
        && shared < CandleSorter.allowedConflicts(times.length)
        && IntStream.range(1, inOrder.size())
            .noneMatch(i -> jumps(inOrder.get(i - 1), inOrder.get(i)));
  }

  private static boolean jumps(Segment earlier, Segment later) {
    int last = Math.max(0, earlier.candles().openedBefore(later.first()) - 1);
    double ratio = later.candles().open(0) / earlier.candles().close(last);
    return Math.max(ratio, 1 / ratio) > MAX_JUMP;
  }

  private void checkNames(List<String> names, Function<MarketName, String> aspect, String what) {
    String firstName = "";
    String first = "";
    for (String name : names) {
      String said = aspect.apply(MarketName.of(name));
      if (first.isEmpty()) {
        first = said;
        firstName = name;
      } else if (!said.isEmpty() && !said.equals(first)) {
        throw refusal(firstName, name, "are named for different " + what);
      }
    }
  }

  private void checkSpacing(List<Segment> segments) {
    List<Segment> finestFirst =
        segments.stream()
            .filter(segment -> segment.spacing().step() > 0)
            .sorted(Comparator.comparingLong(segment -> segment.spacing().step()))
            .toList();
    for (Segment segment : finestFirst) {
      Segment finest = finestFirst.get(0);
      String own = segment.spacing().spelling();
      if (!own.equals(finest.spacing().spelling()) && isSurelySpaced(segment)) {
        throw refusal(
            finest.name(),
            segment.name(),
            "have different intervals, " + finest.spacing().spelling() + " and " + own);
      }
    }
  }

  /**
   * Returns whether a segment's spacing is surely its interval. A thin market leaves out most
   * candles, so its spacing can seem wider than it is.
   */
  private static boolean isSurelySpaced(Segment segment) {
    Candles candles = segment.candles();
    return (candles.size() >= ENOUGH_CANDLES || MarketName.of(segment.name()).interval().isEmpty())
        && IntStream.range(1, candles.size())
            .allMatch(
                i ->
                    candles.openTime(i) - candles.openTime(i - 1) > 0.9 * segment.spacing().step());
  }

  private void checkOverlap(Segment earlier, Segment later) {
    Candles before = earlier.candles();
    Candles after = later.candles();
    int shared = 0;
    int differing = 0;
    for (int i = 0; i < after.size() && after.openTime(i) <= earlier.last(); i++) {
      int same = before.openedBefore(after.openTime(i));
      if (before.openTime(same) == after.openTime(i)) {
        shared++;
        differing += before.close(same) == after.close(i) ? 0 : 1;
      }
    }
    if (differing > CandleSorter.allowedConflicts(shared)) {
      throw refusal(earlier.name(), later.name(), "have different prices for the same times");
    }
  }

  /**
   * Refuses a jump in price between two segments. If both are named for the same market the jump is
   * allowed, since it may be a stock split.
   */
  private void checkJump(Segment earlier, Segment later) {
    if (jumps(earlier, later)
        && later.first() - earlier.last() <= Times.WEEK
        && (MarketName.of(earlier.name()).market().isEmpty()
            || MarketName.of(later.name()).market().isEmpty())) {
      throw refusal(earlier.name(), later.name(), "have prices too far apart for one market");
    }
  }

  private BadInput refusal(String one, String other, String problem) {
    return new BadInput(
        "the %s \"%s\" and \"%s\" %s; keep only those of one market at one interval"
            .formatted(kind, Excerpts.of(one, 100), Excerpts.of(other, 100), problem));
  }
}
