package dev.keelson.candlefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One row's cells, as ranges of UTF-8 text. A reader reuses one row for line after line, and plain
 * numbers and times are parsed straight from the bytes, so a large file makes no garbage.
 */
final class Row {
  /**
   * Matches the space around a cell. That includes a byte-order mark, since joining files leaves
   * one at the start of each.
   */
  private static final Pattern OUTER_SPACE = Pattern.compile("^[\\h\uFEFF]+|(?<!\\h)\\h+$");

  private final String unit;
  private final byte[] text;
  private long number;
  private String list = "";

  /** The start and the end of each cell, in turn. */
  private int[] bounds = new int[32];

  private int size;

  /** Creates a row whose number counts this unit, such as "line". */
  Row(String unit, byte[] text) {
    this.unit = unit;
    this.text = text;
  }

  static Row of(String unit, long number, List<String> cells) {
    Row row = new Row(unit, String.join("", cells).getBytes(UTF_8));
    row.begin(number);
    int at = 0;
    for (String cell : cells) {
      int end = Math.min(row.text.length, at + cell.getBytes(UTF_8).length);
      row.add(at, end);
      at = end;
    }
    return row;
  }

  void begin(long newNumber) {
    number = newNumber;
    size = 0;
  }

  /** Adds a cell, without the space around it. */
  void add(int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isSpace(text[from])) {
      from++;
    }
    while (from < to && isSpace(text[to - 1])) {
      to--;
    }
    if (2 * size == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * size] = from;
    bounds[2 * size + 1] = to;
    size++;
  }

  Row copy() {
    return withCells(cells());
  }

  /** Returns a row at the same place that has these cells. */
  Row withCells(List<String> cells) {
    return of(unit, number, cells);
  }

  long number() {
    return number;
  }

  /** Returns the path of the JSON list that holds the row, or an empty text. */
  String list() {
    return list;
  }

  Row inList(String path) {
    list = path;
    return this;
  }

  /** Returns the row's position for a message, such as "line 3". */
  String place() {
    return unit + " " + number;
  }

  int size() {
    return size;
  }

  byte[] text() {
    return text;
  }

  /** Returns the index at which a cell starts. A column that the row lacks reads as empty. */
  int start(int column) {
    return column >= 0 && column < size ? bounds[2 * column] : 0;
  }

  int end(int column) {
    return column >= 0 && column < size ? bounds[2 * column + 1] : 0;
  }

  /** Returns a cell's text. Bytes of a legacy code page, which only titles have, become U+FFFD. */
  String cell(int column) {
    int length = end(column) - start(column);
    String cell = new String(text, start(column), length, UTF_8);
    return cell.length() == length ? cell : OUTER_SPACE.matcher(cell).replaceAll("");
  }

  List<String> cells() {
    return IntStream.range(0, size).mapToObj(this::cell).toList();
  }

  boolean isBlankFrom(int column) {
    for (int i = column; i < size; i++) {
      if (start(i) < end(i)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSpace(byte c) {
    return c >= 0 && c <= ' ';
  }
}
