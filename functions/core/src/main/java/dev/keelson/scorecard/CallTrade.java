package dev.keelson.scorecard;

import static java.util.Objects.requireNonNull;

import dev.keelson.call.TradeCall;
import dev.keelson.exits.ExitReason;
import dev.keelson.ledger.Order;
import dev.keelson.message.Message;
import dev.keelson.result.Execution;
import dev.keelson.result.Leg;
import dev.keelson.scorecard.ScoredCall.Result;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Goes through the fills of one followed call, from its first entry until it is flat. */
final class CallTrade {
  private static final Set<String> STOPS =
      Set.of(ExitReason.STOP.code(), ExitReason.TRAIL.code(), ExitReason.LIQUIDATED.code());

  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final TradeCall call;

  private final int direction;
  private final BigDecimal atRisk;
  private BigDecimal held = BigDecimal.ZERO;
  private BigDecimal cash = BigDecimal.ZERO;

  private int targetsHit;

  CallTrade(TradeCall call, List<Order> entries) {
    this.call = call;

    direction = call.side().sign();
    atRisk = entries.stream().map(this::riskOf).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The fills begin with its first entry's. */
  ScoredCall score(Message message, Leg leg, List<Execution> fills) {
    for (Execution execution : fills) {
      Order order = execution.order();
      add(order);
      if (order.side().sign() != direction && !leg.rules().allow(held, order.effectivePrice())) {
        String reason = order.purpose().reason();
        targetsHit = reason.equals(ExitReason.TARGET.code()) ? call.targets().size() : targetsHit;
        return scored(
            message,
            STOPS.contains(reason) ? Result.STOPPED : Result.CLOSED,
            reason,
            order.effectivePrice());
      }
    }
    return scored(
        message, Result.OPEN, null, Decimals.of(leg.candles().close(leg.candles().size() - 1)));
  }

  /**
   * An entry counts whether or not it filled. A call that is stopped has filled them all, and one
   * that wins often only the first, so counting fills would flatter every zone.
   *
   * <p>A fill beside or beyond the stop would make the unit nearly nothing, and one call's result
   * outweigh a channel's. So it is at least half of what was risked at the order's own price.
   */
  private BigDecimal riskOf(Order entry) {
    BigDecimal least = toStop(entry, entry.price()).multiply(HALF);
    return toStop(entry, entry.effectivePrice()).max(least).multiply(entry.quantity());
  }

  private BigDecimal toStop(Order entry, BigDecimal price) {
    BigDecimal stop =
        requireNonNull(requireNonNull(entry.purpose().exits()).stop()).price(price, -direction);
    return direction > 0 ? price.subtract(stop) : stop.subtract(price);
  }

  private void add(Order order) {
    BigDecimal quantity = order.fill().quantity();
    BigDecimal price = order.effectivePrice();
    held = order.side().sign() == direction ? held.add(quantity) : held.subtract(quantity);
    cash = cash.add(order.fill().cash(order.side()));
    if (order.purpose().reason().equals(ExitReason.TARGET.code())) {
      // One order stands for several targets where each would be below the market's minimum.
      long passed =
          call.targets().stream()
              .filter(target -> !target.percent() && target.value().compareTo(price) != direction)
              .count();
      targetsHit = (int) Math.min(call.targets().size(), Math.max(targetsHit + 1, passed));
    }
  }

  /**
   * What is left counts at this price. It is negative if another strategy reversed the position.
   */
  private ScoredCall scored(
      Message message, Result result, @Nullable String reason, BigDecimal price) {
    BigDecimal left = held.multiply(price).multiply(BigDecimal.valueOf(direction));
    return new ScoredCall(message, call, result, reason, targetsHit, cash.add(left), atRisk);
  }
}
