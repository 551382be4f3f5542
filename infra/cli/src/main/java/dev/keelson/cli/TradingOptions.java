package dev.keelson.cli;

import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Loss;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Spread;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.text.BadInput;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that set a simulated run's money, the market's rules and the run's limits. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TradingOptions {
  private static final Type<BigDecimal> NOT_NEGATIVE = notNegative(Types.DECIMAL);

  @Option(
      names = "--budget",
      paramLabel = "AMOUNT",
      defaultValue = "10000",
      description = "The starting cash, in the quote asset (${DEFAULT-VALUE}).")
  private String budget;

  @Option(
      names = "--fee",
      paramLabel = "RATE",
      defaultValue = "0.001",
      description =
          "The fee, as a share of each order's value (${DEFAULT-VALUE}). Each rate can also be written as a percentage, such as 0.1%%.")
  private String fee;

  @Option(
      names = "--slippage",
      paramLabel = "RATE",
      defaultValue = "0",
      description =
          "How much worse each market or stop order fills, as a share of the price (${DEFAULT-VALUE}).")
  private String slippage;

  @Option(
      names = "--spread",
      paramLabel = "RATE",
      defaultValue = "0",
      description =
          "The distance from the bid to the ask, as a share of the price (${DEFAULT-VALUE}).")
  private String spread;

  @Option(
      names = "--borrow-rate",
      paramLabel = "RATE",
      defaultValue = "0",
      description = "What a short costs in a year, as a share of its value (${DEFAULT-VALUE}).")
  private String borrowRate;

  @Option(
      names = "--intrabar",
      paramLabel = "RULE",
      defaultValue = "stop-first",
      description =
          "Which fills if a candle reaches both the stop and a target: stop-first, or path for the one that the assumed path meets first (${DEFAULT-VALUE}).")
  private String intrabar;

  @Option(
      names = "--step",
      paramLabel = "QUANTITY",
      description =
          "Quantities are a multiple of this (0.00000001). This option and the next three override the rules that a download saves.")
  private @Nullable String step;

  @Option(
      names = "--tick",
      paramLabel = "PRICE",
      description = "Limit prices are a multiple of this.")
  private @Nullable String tick;

  @Option(
      names = "--min-quantity",
      paramLabel = "QUANTITY",
      description = "The smallest quantity that an order may have.")
  private @Nullable String minQuantity;

  @Option(
      names = "--min-order",
      paramLabel = "AMOUNT",
      description = "The smallest value that an order may have, in the quote asset.")
  private @Nullable String minOrder;

  @Option(
      names = "--max-order-value",
      paramLabel = "AMOUNT",
      description = "Refuse an order that is worth more than this.")
  private @Nullable String maxOrderValue;

  @Option(
      names = "--max-orders-per-day",
      paramLabel = "COUNT",
      description = "Refuse further orders after this many in one day.")
  private @Nullable Integer maxOrdersPerDay;

  @Option(
      names = "--max-daily-loss",
      paramLabel = "LOSS",
      description =
          "Refuse entries for the rest of a day after this loss: an amount, or a percentage such as 5%%.")
  private @Nullable String maxDailyLoss;

  @Option(
      names = "--max-drawdown",
      paramLabel = "LOSS",
      description = "Refuse entries while the equity is this far below its highest.")
  private @Nullable String maxDrawdown;

  @Option(
      names = "--max-open-positions",
      paramLabel = "COUNT",
      description = "Refuse an entry while that many symbols have a position or an entry order.")
  private @Nullable Integer maxOpenPositions;

  BigDecimal budget() {
    return read("--budget", budget, Types.POSITIVE_DECIMAL);
  }

  /**
   * Returns the terms for a market with these rules, of which each can be overridden by an option.
   */
  Terms terms(TradingRules market) {
    TradingRules rules =
        new TradingRules(
            step == null ? market.step() : read("--step", step, Types.POSITIVE_DECIMAL),
            tick == null ? market.tick() : read("--tick", tick, NOT_NEGATIVE),
            minQuantity == null
                ? market.minQuantity()
                : read("--min-quantity", minQuantity, NOT_NEGATIVE),
            minOrder == null ? market.minValue() : read("--min-order", minOrder, NOT_NEGATIVE));
    return new Terms(
        read("--fee", fee, Types.SHARE),
        read("--slippage", slippage, Types.SHARE),
        rules,
        read("--borrow-rate", borrowRate, notNegative(Types.RATE)),
        read("--intrabar", intrabar, Types.oneOf(Terms.Intrabar.values())));
  }

  Spread spread() {
    return new Spread(read("--spread", spread, Types.SHARE));
  }

  Limits limits() {
    if (maxOrdersPerDay != null && maxOrdersPerDay < 1) {
      throw new BadInput("--max-orders-per-day: must be at least 1");
    }
    if (maxOpenPositions != null && maxOpenPositions < 1) {
      throw new BadInput("--max-open-positions: must be at least 1");
    }
    return new Limits(
        maxOrderValue == null
            ? null
            : read("--max-order-value", maxOrderValue, Types.POSITIVE_DECIMAL),
        maxOrdersPerDay,
        maxDailyLoss == null
            ? null
            : read("--max-daily-loss", maxDailyLoss, Types.parsed(Loss::parse)),
        maxDrawdown == null ? null : read("--max-drawdown", maxDrawdown, Types.parsed(Loss::parse)),
        null,
        maxOpenPositions);
  }

  private static <T> T read(String option, String text, Type<T> type) {
    return type.parse(Json.object().put(option, text), option);
  }

  private static Type<BigDecimal> notNegative(Type<BigDecimal> type) {
    return type.check(value -> value.signum() >= 0, Fault.Code.OUT_OF_RANGE, "cannot be negative");
  }
}
