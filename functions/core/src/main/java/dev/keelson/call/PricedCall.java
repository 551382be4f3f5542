package dev.keelson.call;

import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** A call together with its market's current price, which turns its percentages into prices. */
public record PricedCall(TradeCall call, BigDecimal price) {
  /** Returns the mean of the call's entries, or the market's price if it has none. */
  public BigDecimal entry() {
    List<BigDecimal> entries = call.entries();
    return entries.isEmpty()
        ? price
        : entries.stream()
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .divide(BigDecimal.valueOf(entries.size()), MathContext.DECIMAL64);
  }

  public Optional<BigDecimal> stop() {
    return Optional.ofNullable(call.stop()).map(stop -> priceOf(stop, -call.side().sign()));
  }

  /** Returns the price of the first target. */
  public BigDecimal target() {
    return priceOf(call.targets().get(0), call.side().sign());
  }

  /**
   * Returns why the call can no longer be followed: the price has passed the stop or the first
   * target, or is too far from the entry. The distance is in percent of the price.
   */
  public Optional<CallRejection> rejection(BigDecimal maxDistance) {
    Optional<BigDecimal> stop = stop();
    if (stop.isPresent() && call.side().gain(stop.get(), price) <= 0) {
      return Optional.of(passed(CallRejection.Code.STOP_PASSED, "the stop", stop.get()));
    }
    if (call.side().gain(target(), price) >= 0) {
      return Optional.of(passed(CallRejection.Code.TARGET_PASSED, "the first target", target()));
    }
    BigDecimal nearest = nearestEntry();
    if (nearest.subtract(price).abs().movePointRight(2).compareTo(price.multiply(maxDistance))
        > 0) {
      return Optional.of(
          new CallRejection(
              CallRejection.Code.TOO_FAR,
              "the entry %s is more than %s%% from the price %s"
                  .formatted(
                      Decimals.plain(nearest),
                      Decimals.plain(maxDistance),
                      Decimals.plain(price))));
    }
    return Optional.empty();
  }

  /**
   * Returns the point of the entry zone that is nearest to the price. A price inside the zone is
   * its own nearest point.
   */
  private BigDecimal nearestEntry() {
    List<BigDecimal> entries = call.entries();
    return entries.isEmpty()
        ? price
        : price.max(entries.get(0)).min(entries.get(entries.size() - 1));
  }

  private BigDecimal priceOf(Level level, int direction) {
    return level.percent()
        ? entry()
            .add(
                entry()
                    .multiply(level.value())
                    .movePointLeft(2)
                    .multiply(BigDecimal.valueOf(direction)))
        : level.value();
  }

  private CallRejection passed(CallRejection.Code code, String name, BigDecimal level) {
    return new CallRejection(
        code,
        "the price %s has already reached %s, %s"
            .formatted(Decimals.plain(price), name, Decimals.plain(level)));
  }
}
