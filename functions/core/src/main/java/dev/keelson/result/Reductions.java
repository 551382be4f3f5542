package dev.keelson.result;

import dev.keelson.indicator.Precision;
import java.util.Arrays;

/** What each fill that reduced a position earned against its average cost, fees included. */
public final class Reductions {
  private Reductions() {}

  /** In doubles, since a sweep works this out for each variant. */
  public static double[] profits(Deals deals) {
    double[] profits = new double[deals.size()];
    int count = 0;
    double position = 0;
    double cost = 0;
    for (int i = 0; i < deals.size(); i++) {
      Deal deal = deals.get(i);
      int side = deal.roughChange() > 0 ? 1 : -1;
      double quantity = Math.abs(deal.roughChange());
      double paid = deal.paid();
      if (side * position >= 0) {
        position += side * quantity;
        cost += paid;
        continue;
      }
      double held = Math.abs(position);
      double left = Precision.difference(held, quantity);
      double closingShare = left < 0 ? held / quantity : 1;
      double released = left > 0 ? cost * (quantity / held) : cost;
      profits[count++] = Precision.difference(-paid * closingShare, released);
      cost = cost - released + paid * (1 - closingShare);
      position = -side * left;
    }
    return Arrays.copyOf(profits, count);
  }
}
