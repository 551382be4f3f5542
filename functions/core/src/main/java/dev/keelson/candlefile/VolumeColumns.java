package dev.keelson.candlefile;

import dev.keelson.candlefile.Hints.DecimalMark;
import java.util.List;

/**
 * Says which column holds the volume in the base asset. With two volume columns the names do not
 * tell, but the quote volume is about the base volume times the price.
 *
 * @param base the column in the base asset, or -1
 * @param quote the column in the quote asset, or -1 if no other is known to be that
 */
record VolumeColumns(int base, int quote) {
  private static final double LEEWAY = 1.2;

  static VolumeColumns of(ColumnLayout layout, List<Row> sample, DecimalMark mark) {
    List<Integer> columns = layout.volumes();
    if (columns.size() < 2) {
      return new VolumeColumns(columns.isEmpty() ? -1 : columns.get(0), -1);
    }
    int first = columns.get(0);
    int second = columns.get(1);
    int traded = 0;
    int inOrder = 0;
    int reversed = 0;
    for (Row row : sample) {
      double price = NumberParser.read(row, layout.prices().close(), mark);
      double ratio = NumberParser.read(row, second, mark) / NumberParser.read(row, first, mark);
      traded += ratio > 0 ? 1 : 0;
      inOrder += Math.abs(ratio / price - 1) < LEEWAY - 1 ? 1 : 0;
      reversed += Math.abs(1 / ratio / price - 1) < LEEWAY - 1 ? 1 : 0;
    }
    boolean paired = 2 * (inOrder + reversed) >= traded;
    return reversed > inOrder
        ? new VolumeColumns(second, paired ? first : -1)
        : new VolumeColumns(first, paired ? second : -1);
  }

  /**
   * Returns whether a column counts contracts, as in OKX's futures. The next two columns are then
   * the base volume and the quote volume.
   */
  static boolean countsContracts(List<Row> sample, ColumnLayout.PriceColumns prices, int column) {
    int traded = 0;
    int fitting = 0;
    for (Row row : sample) {
      double contracts = HeaderlessLayout.number(row, column);
      double base = HeaderlessLayout.number(row, column + 1);
      double quote = HeaderlessLayout.number(row, column + 2);
      double low = HeaderlessLayout.number(row, prices.low());
      double high = HeaderlessLayout.number(row, prices.high());
      traded += contracts > 0 ? 1 : 0;
      fitting += isWithin(quote, base, low, high) && !isWithin(quote, contracts, low, high) ? 1 : 0;
    }
    return traded > 0 && fitting >= 0.9 * traded;
  }

  /**
   * Returns whether a row's two volumes give an average price within its range only when they are
   * swapped.
   */
  static boolean areSwapped(double base, double quote, double low, double high) {
    return isWithin(base, quote, low, high) && !isWithin(quote, base, low, high);
  }

  private static boolean isWithin(double cost, double amount, double low, double high) {
    return cost * LEEWAY > low * amount && cost < high * amount * LEEWAY;
  }
}
