package dev.keelson.execution;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.Instrument;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.ExitPlan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans the orders that should rest on an exchange for a position's exits. A resting order locks
 * its quantity, so the plan cuts the position into slices, and gives each slice its own orders.
 */
final class DesiredExitOrders {
  /** A part of the position with a stop, a target, or both as an OCO pair. */
  record Slice(BigDecimal quantity, ExitPlan.@Nullable Exit stop, @Nullable BigDecimal target) {}

  private final Instrument instrument;
  private final ExchangeBroker broker;
  private final List<Slice> slices = new ArrayList<>();

  /** The quantity that is in no slice yet. */
  private BigDecimal left;

  private DesiredExitOrders(SymbolState state, ExchangeBroker broker) {
    this.broker = broker;
    instrument = state.instrument();
    BigDecimal claimed = state.unfilled(order -> state.isClosing(order) && !order.restsForExits());
    left =
        instrument.roundDown(state.position().size().subtract(claimed).subtract(state.shortfall()));
  }

  static List<Slice> of(SymbolState state, ExchangeBroker broker) {
    DesiredExitOrders desired = new DesiredExitOrders(state, broker);
    ExitPlan plan = state.exitPlan();
    // A target that is being taken at the market is still in the plan, and must not rest as well.
    boolean closing = state.hasOrder(order -> order.isExit() && !order.restsForExits());
    List<ExitPlan.Exit> targets = closing ? List.of() : plan.targets();
    if (plan.stop() == null) {
      targets.forEach(desired::addTarget);
    } else {
      if (broker.supportsOco() && !requireNonNull(state.protection()).unpaired()) {
        BigDecimal refused = state.findings().refusedTarget();
        desired.addOcoPairs(
            targets.stream()
                .takeWhile(target -> refused == null || target.price().compareTo(refused) != 0)
                .toList(),
            plan.stop());
      }
      desired.addStops(plan.stop());
    }
    return desired.slices;
  }

  private void addTarget(ExitPlan.Exit target) {
    BigDecimal quantity = target.quantity().min(left);
    if (quantity.signum() > 0 && instrument.isTradable(quantity, target.price())) {
      add(new Slice(quantity, null, target.price()));
    }
  }

  /**
   * Pairs the nearest targets with stops, for as long as the rest can still get a stop of its own.
   */
  private void addOcoPairs(List<ExitPlan.Exit> targets, ExitPlan.Exit stop) {
    for (ExitPlan.Exit target : targets) {
      BigDecimal quantity = target.quantity();
      BigDecimal rest = left.subtract(quantity);
      boolean fits =
          rest.signum() >= 0
              && instrument.isTradable(quantity, stop.price())
              && stopsNeeded(quantity, stop) == 1
              && (rest.signum() == 0 || instrument.isTradable(rest, stop.price()))
              && slices.size() + 1 + stopsNeeded(rest, stop) <= broker.maxStops();
      if (!fits) {
        return;
      }
      add(new Slice(quantity, stop, target.price()));
    }
  }

  private void addStops(ExitPlan.Exit stop) {
    while (left.signum() > 0
        && slices.size() < broker.maxStops()
        && instrument.isTradable(left, stop.price())) {
      add(
          new Slice(
              instrument.rules().quantity(left, BigDecimal.valueOf(stopsNeeded(left, stop))),
              stop,
              null));
    }
  }

  /** How many stop orders a quantity needs. Each becomes a market order, whose size has a limit. */
  private long stopsNeeded(BigDecimal quantity, ExitPlan.Exit stop) {
    return broker
        .maxMarketQuantity(stop.price())
        .map(largest -> quantity.divide(largest, 0, RoundingMode.UP).longValue())
        .orElse((long) quantity.signum());
  }

  private void add(Slice slice) {
    slices.add(slice);
    left = left.subtract(slice.quantity());
  }
}
