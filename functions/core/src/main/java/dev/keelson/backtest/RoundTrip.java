package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.account.Trade;
import dev.keelson.ledger.Order;
import dev.keelson.text.Times;
import java.util.List;
import java.util.stream.Stream;

/**
 * A closed trade or an open position, with how it began and how far the price went meanwhile.
 *
 * @param entry the order that opened the position
 * @param runUpPercent the largest move of the price in the trade's favour, from its average entry
 * @param drawdownPercent the largest move against the trade, as a positive number
 */
@Internal
public record RoundTrip(
    Trade trade, boolean isOpen, Order entry, double runUpPercent, double drawdownPercent) {
  /** The property names of {@link #toJson}, in order. */
  public static final List<String> FIELDS =
      Stream.concat(
              Trade.FIELDS.stream(),
              Stream.of("entry_strategy", "entry_placed_at", "run_up_percent", "drawdown_percent"))
          .toList();

  /** The exit reason of an open position. */
  static final String STILL_OPEN = "still open";

  public String entryStrategy() {
    return entry.purpose().reason();
  }

  public ObjectNode toJson() {
    return trade
        .toJson()
        .put("entry_strategy", entryStrategy())
        .put("entry_placed_at", Times.format(entry.origin().time()))
        .put("run_up_percent", Metrics.text(runUpPercent))
        .put("drawdown_percent", Metrics.text(drawdownPercent));
  }

  double hours() {
    return (double) (trade.exitedAt() - trade.enteredAt()) / Times.HOUR;
  }
}
