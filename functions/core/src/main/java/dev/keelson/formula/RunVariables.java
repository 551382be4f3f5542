package dev.keelson.formula;

import dev.keelson.formula.RuntimeVariable.Change;
import dev.keelson.indicator.Precision;
import dev.keelson.market.TickerField;
import dev.keelson.step.Cycle;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;

/** The built-in variables for the run's position and cash, and for the ticker. */
final class RunVariables {
  private static final BigDecimal MINUTE = BigDecimal.valueOf(Times.MINUTE);

  static final List<Builtin> ALL =
      List.of(
          builtin(
              "position",
              "What the run holds of the base asset. It is negative when short.",
              RunVariables::position,
              Change.POSITION),
          ofPosition(
              "entry", "The position's average entry price.", RunVariables::entry, Change.POSITION),
          ofPosition(
              "profit",
              "The position's gain in percent, before fees.",
              RunVariables::profit,
              Change.WHILE_HELD),
          ofPosition(
              "age",
              "The minutes since the position opened.",
              RunVariables::age,
              Change.WHILE_HELD),
          ofPosition(
              "entries",
              "How many orders have added to the position.",
              RunVariables::entries,
              Change.POSITION),
          builtin(
              "cash",
              "What the run holds of the quote asset.",
              cycle -> cycle.account().cash(),
              Change.CASH),
          builtin(
              "equity",
              "The cash and the positions' values at the last price.",
              cycle -> cycle.account().equity()),
          builtin(
              "open_positions",
              "How many of the run's symbols have a position.",
              RunVariables::openPositions),
          builtin("ask", "The ticker's lowest offer.", cycle -> ticker(TickerField.ASK, cycle)),
          builtin("bid", "The ticker's highest bid.", cycle -> ticker(TickerField.BID, cycle)),
          builtin("last", "The ticker's last price.", cycle -> ticker(TickerField.LAST, cycle)),
          builtin(
              "tick",
              "The market's smallest step of price, or 0 if it has none.",
              cycle -> cycle.account().instrument().rules().tick()));

  private RunVariables() {}

  private static Builtin builtin(String name, String description, RuntimeVariable.Source source) {
    return builtin(name, description, source, Change.ANYTHING);
  }

  private static Builtin builtin(
      String name, String description, RuntimeVariable.Source source, Change change) {
    return Builtin.variable(name, description, call -> new RuntimeVariable(name, source, change));
  }

  /** Declares a variable that is 0 while the run has no position. */
  private static Builtin ofPosition(
      String name, String description, RuntimeVariable.Source source, Change change) {
    return builtin(
        name,
        description,
        cycle -> position(cycle).signum() == 0 ? BigDecimal.ZERO : source.in(cycle),
        change);
  }

  private static BigDecimal position(Cycle cycle) {
    return cycle.account().tradableQuantity();
  }

  private static BigDecimal openPositions(Cycle cycle) {
    return BigDecimal.valueOf(cycle.account().openPositions());
  }

  private static BigDecimal entry(Cycle cycle) {
    return cycle.account().position().entryPrice();
  }

  private static BigDecimal profit(Cycle cycle) {
    BigDecimal entry = entry(cycle);
    if (entry.signum() == 0) {
      return BigDecimal.ZERO;
    }
    BigDecimal rise =
        cycle
            .account()
            .latestPrice()
            .subtract(entry)
            .movePointRight(2)
            .divide(entry, Precision.DIGITS);
    return position(cycle).signum() < 0 ? rise.negate() : rise;
  }

  private static BigDecimal age(Cycle cycle) {
    long millis = Math.max(0, cycle.time() - cycle.account().position().ageCountsFrom());
    return BigDecimal.valueOf(millis).divide(MINUTE, Precision.DIGITS);
  }

  private static BigDecimal entries(Cycle cycle) {
    return BigDecimal.valueOf(cycle.account().position().entries());
  }

  private static BigDecimal ticker(TickerField field, Cycle cycle) {
    return Decimals.of(cycle.market().ticker(field, cycle.time()));
  }
}
