package dev.keelson.scorecard;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import dev.keelson.account.Account;
import dev.keelson.account.AccountState;
import dev.keelson.account.Instrument;
import dev.keelson.account.Trade;
import dev.keelson.call.TradeCall;
import dev.keelson.exits.ExitReason;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.message.Message;
import dev.keelson.result.Execution;
import dev.keelson.result.Leg;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Scores one followed call by its trade, from the first entry's fill until the position closes. */
final class CallScorer {
  private static final Set<ExitReason> STOPS =
      EnumSet.of(ExitReason.STOP, ExitReason.TRAIL, ExitReason.LIQUIDATED);
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final TradeCall call;
  private final int direction;
  private final BigDecimal atRisk;
  private int targetsHit;

  CallScorer(TradeCall call, List<Order> entries) {
    this.call = call;
    direction = call.side().sign();
    atRisk = entries.stream().map(this::riskOf).reduce(ZERO, BigDecimal::add);
  }

  /** Applies the fills, which begin with the call's first, to an empty account of their own. */
  ScoredCall score(Message message, Leg leg, List<Execution> fills) {
    Account account =
        new Account(
            AccountState.opening(ZERO, List.of(Instrument.spot(leg.symbol(), leg.rules()))));
    for (Execution execution : fills) {
      Order order = execution.order().with(leg.symbol());
      Trade trade = account.record(order).closedTrade();
      ExitReason exit =
          order.purpose().source() instanceof OrderSource.Exit source ? source.exit() : null;
      if (exit == ExitReason.TARGET) {
        targetsHit = trade != null ? call.targets().size() : targetsHitAt(order.effectivePrice());
      }
      if (trade != null) {
        ScoredCall.Result result =
            STOPS.contains(exit) ? ScoredCall.Result.STOPPED : ScoredCall.Result.CLOSED;
        // Dust counts at the last fill's price, so that its loss is not left out.
        BigDecimal profit = profitAt(order.effectivePrice(), account);
        return new ScoredCall(message, call, result, trade.reason(), targetsHit, profit, atRisk);
      }
    }
    BigDecimal last = Decimals.of(leg.candles().close(leg.candles().size() - 1));
    return new ScoredCall(
        message, call, ScoredCall.Result.OPEN, null, targetsHit, profitAt(last, account), atRisk);
  }

  private static BigDecimal profitAt(BigDecimal price, Account account) {
    return account.snapshot().pnl(state -> price).total();
  }

  /**
   * What the first stop would lose on an entry, whether or not the entry filled. A call that is
   * stopped has filled all its entries, and one that wins often only the first, so counting fills
   * would flatter every call with an entry zone.
   *
   * <p>A fill beside or beyond the stop would make the risk nearly nothing, and one call's result
   * outweigh a channel's. So the risk is at least half of what it is at the order's own price.
   */
  private BigDecimal riskOf(Order entry) {
    BigDecimal least = distanceToStop(entry, entry.price()).multiply(HALF);
    return distanceToStop(entry, entry.effectivePrice()).max(least).multiply(entry.quantity());
  }

  private BigDecimal distanceToStop(Order entry, BigDecimal price) {
    BigDecimal stop =
        requireNonNull(requireNonNull(entry.purpose().exits()).stop()).price(price, -direction);
    return direction > 0 ? price.subtract(stop) : stop.subtract(price);
  }

  /** Counts a target's fill. One order stands for several targets that would each be too small. */
  private int targetsHitAt(BigDecimal price) {
    long passed =
        call.targets().stream()
            .filter(target -> !target.percent() && target.value().compareTo(price) != direction)
            .count();
    return (int) Math.min(call.targets().size(), Math.max(targetsHit + 1, passed));
  }
}
