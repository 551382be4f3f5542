package dev.keelson.tool;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.account.Position;
import dev.keelson.execution.AccountView;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.PriceBand;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Plan;
import dev.keelson.step.Tool;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code stop-loss} and {@code take-profit} tools. Each permits once the price has moved far
 * enough from the entry price. Without a position it refuses. It looks at the last price at each
 * cycle, and nothing rests on the exchange.
 */
final class ExitTool extends Tool implements Skippable {

  private static final Field<BigDecimal> PERCENT =
      Field.required("percent", Types.POSITIVE_DECIMAL, "How far from the average entry price.");
  private static final Field<Boolean> TRAILING =
      Field.optional(
              "trailing", Types.BOOLEAN, "Measure a fall from the highest price since entry.")
          .orElse(false);

  static final Shape<Plan<Tool>> STOP_LOSS =
      shape("stop-loss", "Permits once the position has lost that much.", false);
  static final Shape<Plan<Tool>> TAKE_PROFIT =
      shape("take-profit", "Permits once the position has gained that much.", true);

  private final boolean takesProfit;
  private final boolean trailing;
  private final BigDecimal share;
  private final Supplier<BigDecimal> bestPrice;
  private final PriceBand band = new PriceBand();
  private BigDecimal price = BigDecimal.ZERO;
  private BigDecimal entry = BigDecimal.ZERO;
  private @Nullable BigDecimal target;

  private ExitTool(Identity identity, Values values, Binding binding, boolean takesProfit) {
    super(identity);
    if (!takesProfit) {
      binding.noteStopLoss();
    }
    this.takesProfit = takesProfit;
    trailing = values.get(TRAILING);
    share = values.get(PERCENT).movePointLeft(2);
    bestPrice = trailing ? binding.bestPrice() : () -> BigDecimal.ZERO;
  }

  private static Shape<Plan<Tool>> shape(String type, String description, boolean takesProfit) {
    return Tools.FAMILY
        .shape(
            type,
            description,
            List.of(PERCENT, TRAILING),
            (identity, values, binding) -> new ExitTool(identity, values, binding, takesProfit))
        .rule(
            values -> {
              boolean trails = values.find(TRAILING).orElse(false);

              if ((trails || !takesProfit)
                  && values
                      .find(PERCENT)
                      .filter(percent -> percent.compareTo(Decimals.HUNDRED) >= 0)
                      .isPresent()) {
                values
                    .at(PERCENT)
                    .fault(Fault.Code.OUT_OF_RANGE, "must be below 100, since it measures a fall");
              }
            });
  }

  /**
   * Compares the latest price with the tool's level. A trailing take-profit is a trailing stop that
   * permits only while the position is in profit.
   */
  @Override
  protected boolean permits(Cycle cycle) {
    AccountView account = cycle.account();
    Position position = account.position();
    // A fall can take a position below the market's minimum. Its stop must then fail, and be seen.
    boolean fellBelowMinimum =
        !takesProfit
            && position.isOpen()
            && account.instrument().isTradable(position.quantity(), position.entryPrice());
    if (!fellBelowMinimum && account.tradableQuantity().signum() == 0) {
      target = null;
      return false;
    }
    int direction = position.direction();
    BigDecimal gain = direction > 0 ? share : share.negate();
    price = account.latestPrice();
    entry = position.entryPrice();
    if (takesProfit && !trailing) {
      target = entry.multiply(BigDecimal.ONE.add(gain));
      return price.compareTo(target) != -direction;
    }
    BigDecimal best = bestPrice.get();
    boolean fromBest = best.signum() > 0 && best.compareTo(entry) == direction;
    target = (fromBest ? best : entry).multiply(BigDecimal.ONE.subtract(gain));
    boolean reached = price.compareTo(target) != direction;
    if (reached && !takesProfit) {
      cycle.stopLoss();
    }
    return reached && (!takesProfit || price.compareTo(entry) == direction);
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    long held = lookahead.positionUnchangedUntil();
    if (target == null) {
      return held;
    }
    // A trail moves with the marks, and an entry's own price is soon replaced by the ticker's.
    return trailing || price.compareTo(lookahead.account().lastPrice()) != 0
        ? lookahead.time()
        : Math.min(held, lookahead.priceStaysOnSideOf(Decimals.toDouble(target), band));
  }

  @Override
  protected void explain(ObjectNode report) {
    if (target != null) {
      report
          .put("value", Decimals.plain(price))
          .put("entry", Decimals.plain(entry))
          .put("target", Decimals.plain(target));
    }
  }
}
