package dev.keelson.candlefile;

import dev.keelson.candlefile.Hints.DateOrder;
import dev.keelson.candlefile.Hints.DecimalMark;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's cells are to be read.
 *
 * @param zone the zone of the times without an offset, or null for UTC
 * @param billionths whether the prices count billionths, as Databento's raw prices do
 */
record RowFormat(
    ColumnLayout layout,
    Header header,
    DateOrder order,
    DecimalMark mark,
    @Nullable ZoneId zone,
    boolean newestFirst,
    VolumeColumns volumes,
    @Nullable FallbackTimeColumn fallbackTimes,
    boolean billionths) {
  /** The least price in billionths. A smaller whole number is a price as it stands. */
  private static final double LEAST_BILLIONTHS = 1e6;

  /** Detects what the hints leave open. */
  static RowFormat detect(Rows rows, List<Row> sample, ColumnLayout layout, Hints hints)
      throws IOException {
    Header header = new Header(layout.header());
    DateOrder order =
        hints.dateOrder() != null
            ? hints.dateOrder()
            : DateOrderDetector.detect(rows, sample, layout);
    DecimalMark mark =
        hints.decimalMark() != null
            ? hints.decimalMark()
            : DecimalMarkDetector.detect(rows, sample, layout);
    List<Row> data = sample.stream().filter(row -> row.number() >= layout.firstRow()).toList();
    ZoneId zone =
        data.stream()
            .limit(1)
            .flatMap(row -> TimeParser.namedZone(layout.time().text(row)).stream())
            .findFirst()
            .orElse(hints.zone());
    return new RowFormat(
        layout,
        header,
        order,
        mark,
        zone,
        zone != null && isNewestFirst(data, layout, order),
        VolumeColumns.of(layout, sample, mark),
        FallbackTimeColumn.find(layout, sample).orElse(null),
        header.column("tsevent") >= 0 && areBillionths(data, layout, mark));
  }

  /** Returns a new resolver, since each market's rows need one of their own. */
  LocalTimeResolver resolver() {
    return zone == null ? LocalTimeResolver.UTC : new ZonedTimeResolver(zone, newestFirst);
  }

  /** Parses a price. Returns NaN for a cell that holds none. */
  double price(Row row, int column) {
    double number = NumberParser.read(row, column, mark);
    if (!billionths) {
      return number;
    }
    // Databento writes the largest long for a missing price.
    return number < 9e18 ? number / 1e9 : Double.NaN;
  }

  /** Returns what a person should know about the way in which the file was read. */
  Stream<String> notes() {
    return Stream.of(
            HeaderlessLayout.note(layout),
            layout.note(),
            layout.time().note(),
            Optional.of("its prices were read as billionths, as in Databento's raw files")
                .filter(note -> billionths))
        .flatMap(Optional::stream);
  }

  private static boolean areBillionths(List<Row> data, ColumnLayout layout, DecimalMark mark) {
    return data.stream()
        .mapToDouble(row -> NumberParser.read(row, layout.prices().high(), mark))
        .filter(high -> high > 0)
        .allMatch(high -> high >= LEAST_BILLIONTHS && high == Math.rint(high));
  }

  private static boolean isNewestFirst(List<Row> data, ColumnLayout layout, DateOrder order) {
    long[] times =
        data.stream()
            .mapToLong(row -> layout.time().read(row, order))
            .filter(time -> time != TimeParser.NONE)
            .toArray();
    return IntStream.range(1, times.length).map(i -> Long.compare(times[i], times[i - 1])).sum()
        < 0;
  }
}
