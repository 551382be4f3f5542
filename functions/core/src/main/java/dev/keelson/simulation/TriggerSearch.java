package dev.keelson.simulation;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.Position;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Level;
import dev.keelson.exits.Protection;
import dev.keelson.exits.Trail;
import dev.keelson.market.Candles;
import dev.keelson.paper.Triggers;
import dev.keelson.text.Decimals;

/**
 * Finds the next candle that may reach an order, an exit or the trail. It works in doubles, and may
 * stop too early but never too late. Whether anything fills is for the poll at that candle to say.
 */
final class TriggerSearch {
  /** The most candles in one search, so that a search which events overtake wastes little. */
  private static final int MAX_CANDLES = 1024;

  private final Candles candles;
  private double above;
  private double below;

  /** The trail's stop is the best price times the factor, plus the term. */
  private double factor;

  private double term;

  /** The best price at which the trail starts. */
  private double activation;

  private double best;
  private int direction;

  TriggerSearch(Triggers triggers, Candles candles) {
    this.candles = candles;
    above = triggers.above();
    below = triggers.below();
  }

  /** The close of that candle. A gap ends the search too, since a cycle may fall into it. */
  long firstClose(SymbolState state, long now) {
    int next = candles.closedAt(now);
    Protection protection = state.protection();
    Trail trail = protection == null ? null : protection.trail();
    if (protection != null && trail != null) {
      startTrail(protection.exits(), state.position(), trail);
      moveTrail(best, best);
      for (int i = candles.closedAt(trail.until(), next); i < next; i++) {
        moveTrail(candles.low(i), candles.high(i));
      }
    }
    int end = Math.min(candles.size(), next + MAX_CANDLES);
    long close = now;
    for (int i = next; i < end && candles.openTime(i) <= close; i++) {
      close = candles.closeTime(i);
      if (candles.high(i) >= above || candles.low(i) <= below) {
        break;
      }
      if (trail != null) {
        moveTrail(candles.low(i), candles.high(i));
      }
    }
    return close;
  }

  private void startTrail(Exits exits, Position position, Trail trail) {
    direction = position.direction();
    Level width = requireNonNull(exits.trail());
    double away = -direction * Decimals.toDouble(width.value());
    factor = (width.percent() ? 1 + away / 100 : 1) + direction * Triggers.MARGIN;
    term = width.percent() ? 0 : away * (1 - Triggers.MARGIN);
    best = Decimals.toDouble(trail.best());
    Level after = exits.trailAfter();
    activation =
        after == null
            ? best
            : Decimals.toDouble(after.price(position.entryPrice(), direction))
                * (1 - direction * Triggers.MARGIN);
  }

  /**
   * Moves the trail at every candle. The real one waits for a close of its interval, so is no
   * tighter.
   */
  private void moveTrail(double low, double high) {
    if (direction > 0) {
      best = high > best ? high : best;
      double stop = best * factor + term;
      below = best >= activation && stop > below ? stop : below;
    } else {
      best = low < best ? low : best;
      double stop = best * factor + term;
      above = best <= activation && stop < above ? stop : above;
    }
  }
}
