package dev.keelson.lookahead;

import dev.keelson.account.Instrument;
import dev.keelson.account.Position;
import dev.keelson.execution.AccountView;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.step.Ahead;
import dev.keelson.step.Cycle;
import dev.keelson.step.Feed;
import dev.keelson.step.Line;
import dev.keelson.step.Tool;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;

/**
 * A simulation's view of one symbol's future. Only a simulation makes one, and it hands it to a
 * step only after the step has decided, so no decision can depend on what it shows.
 */
public final class Lookahead {
  private final Cycle cycle;
  private final PriceBand minimumBand = new PriceBand();

  public Lookahead(Cycle cycle) {
    this.cycle = cycle;
  }

  /** The time of the cycle that has just run. Returning it means that nothing can be skipped. */
  public long time() {
    return cycle.time();
  }

  public AccountView account() {
    return cycle.account();
  }

  /** Until when a tool that has just run, and all tools inside it, would repeat their verdicts. */
  public long verdictUnchangedUntil(Tool tool) {
    // Other steps can read the values of a tool with a context id, which change while its verdict
    // stays.
    if (tool.hasFailed()
        || tool.identity().contextName() != null
        || !(tool instanceof Skippable skippable)) {
      return time();
    }
    long until = skippable.unchangedUntil(this);
    List<Tool> children = tool.children();
    for (int i = 0; i < children.size() && until > time(); i++) {
      until = Math.min(until, verdictUnchangedUntil(children.get(i)));
    }
    return until;
  }

  /** The time at which a candle of that feed is first missing. */
  public long candlesCompleteUntil(Feed feed) {
    return feed.wholeUntil(cycle);
  }

  /** Until when a line keeps its present value. */
  public long valueUnchangedUntil(Line line) {
    Ahead ahead = values(line);
    return ahead.after(ahead.unchanged(ahead.reach()));
  }

  /** Until when the cash stays what it is. Any other symbol may spend it at any time. */
  public long cashUnchangedUntil() {
    return cycle.universe().members().size() == 1 ? Long.MAX_VALUE : time();
  }

  /**
   * Until when the position reads the same. It reads as nothing while it is below the minimum
   * value.
   */
  public long positionUnchangedUntil() {
    Instrument instrument = account().instrument();
    BigDecimal minValue = instrument.rules().minValue();
    Position position = account().position();
    if (minValue.signum() == 0 || position.direction() == 0) {
      return Long.MAX_VALUE;
    }
    BigDecimal atBid = cycle.market().spread().beside(instrument.roundDown(position.size()), -1);
    return priceStaysOnSideOf(Decimals.toDouble(minValue) / Decimals.toDouble(atBid), minimumBand);
  }

  /** Until when the last price stays on its side of a level. The band remembers the search. */
  public long priceStaysOnSideOf(double level, PriceBand band) {
    Market market = cycle.market();
    return market.ticker(TickerField.LAST, time()) > level
        ? band.until(level, Double.POSITIVE_INFINITY, market, time())
        : band.until(0, level, market, time());
  }

  Ahead values(Line line) {
    return line.ahead(cycle);
  }

  <T> T shared(Object key, Class<T> type, Supplier<T> first) {
    return cycle.shared(key, type, first);
  }
}
