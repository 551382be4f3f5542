package dev.keelson.candlefile;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/** JSON with a list or an object for each column, as Yahoo and pandas write it. */
record JsonColumns(Source source, List<JsonColumn> columns) implements CandleTable {
  private static final int MAX_COLUMNS = 32;

  /**
   * Returns the candles' columns as a table. Empty if no object has a column of highs and one of
   * lows.
   */
  static Optional<CandleTable> of(Source source, List<JsonColumn> all) {
    List<List<JsonColumn>> groups =
        all.stream()
            .collect(groupingBy(JsonColumn::group, LinkedHashMap::new, toList()))
            .values()
            .stream()
            .filter(group -> new Header(names(group)).isOfCandles())
            .toList();
    if (groups.size() > 1) {
      throw new BadInput(
          "the JSON holds several sets of candles, such as %s and %s; a file must hold one market"
              .formatted(
                  Excerpts.quote(groups.get(0).get(0).group()),
                  Excerpts.quote(groups.get(1).get(0).group())));
    }
    return groups.stream().findFirst().map(group -> new JsonColumns(source, withTimes(group, all)));
  }

  @Override
  public void visit(Visitor visitor) throws IOException {
    boolean keyed = columns.get(0).keyed();
    List<String> header = new ArrayList<>(keyed ? List.of(JsonCandleScanner.KEY) : List.of());
    header.addAll(names(columns));
    List<JsonColumn.Cursor> cursors = new ArrayList<>();
    try {
      for (JsonColumn column : columns) {
        cursors.add(column.open(source));
      }
      boolean more = visitor.row(0, header);
      for (long number = 1; more && number <= count(); number++) {
        List<String> cells = new ArrayList<>();
        for (JsonColumn.Cursor cursor : cursors) {
          cells.add(cursor.next());
        }
        if (keyed) {
          cells.add(0, sharedKey(cursors, number));
        }
        more = visitor.row(number, cells);
      }
    } finally {
      for (JsonColumn.Cursor cursor : cursors) {
        cursor.close();
      }
    }
  }

  @Override
  public long count() {
    return columns.get(0).size();
  }

  /**
   * Returns the group's columns together with the times, which Yahoo puts in an enclosing object.
   */
  private static List<JsonColumn> withTimes(List<JsonColumn> group, List<JsonColumn> all) {
    Header header = new Header(names(group));
    List<Integer> known = header.known();
    JsonColumn high = group.get(header.price(Header.Price.HIGH, "the JSON"));
    List<JsonColumn> columns = new ArrayList<>();
    if (!high.keyed() && header.times().isEmpty()) {
      List<JsonColumn> outer =
          all.stream().filter(column -> high.group().startsWith(column.group())).toList();
      new Header(names(outer)).times().stream().limit(1).map(outer::get).forEach(columns::add);
    }
    CandleTable.needed(names(group)).stream()
        .filter(i -> known.contains(i) || isAlike(group.get(i), high))
        .limit(MAX_COLUMNS)
        .forEach(i -> columns.add(group.get(i)));
    for (JsonColumn column : columns) {
      if (!isAlike(column, high)) {
        throw new BadInput(
            "the JSON's columns do not line up: %s has %d values and %s has %d"
                .formatted(
                    Excerpts.quote(column.name()),
                    column.size(),
                    Excerpts.quote(high.name()),
                    high.size()));
      }
    }
    return columns;
  }

  private static boolean isAlike(JsonColumn one, JsonColumn other) {
    return one.size() == other.size() && one.keyed() == other.keyed();
  }

  private static String sharedKey(List<JsonColumn.Cursor> cursors, long number) throws IOException {
    String key = cursors.get(0).key();
    for (JsonColumn.Cursor cursor : cursors) {
      if (!key.equals(cursor.key())) {
        throw new BadInput(
            "candle %d: the JSON's columns do not line up: one has the key %s and another %s"
                .formatted(number, Excerpts.quote(key), Excerpts.quote(cursor.key())));
      }
    }
    return key;
  }

  private static List<String> names(List<JsonColumn> columns) {
    return columns.stream().map(JsonColumn::name).toList();
  }
}
