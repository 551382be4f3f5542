package dev.keelson.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Rows of text, in columns as wide as their widest cell. */
final class TextTable {
  private final int leftAligned;
  private final List<List<String>> rows = new ArrayList<>();

  /** The first so many columns are aligned to the left, and the rest, of numbers, to the right. */
  TextTable(int leftAligned, List<String> header) {
    this.leftAligned = leftAligned;
    rows.add(header);
  }

  void add(List<String> cells) {
    rows.add(cells);
  }

  void print(PrintWriter out) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.append(
            "  " + (column < leftAligned ? row.get(column) + padding : padding + row.get(column)));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
