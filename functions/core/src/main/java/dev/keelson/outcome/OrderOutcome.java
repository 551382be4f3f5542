package dev.keelson.outcome;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.execution.OrderAmount;
import dev.keelson.execution.OrderRequest;
import dev.keelson.formula.Amount;
import dev.keelson.formula.CapturedNumbers;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Refusal;
import dev.keelson.market.TickerField;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Outcome;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An outcome that places one order. Its subclasses differ in how the order's size is given. */
abstract class OrderOutcome extends Outcome {
  enum Price implements Spelled {
    MARKET,
    ASK,
    BID,
    LAST
  }

  static final Field<String> NAME =
      Field.optional(
          "name",
          Types.matching("[\\w.:-]{1,100}", "must be up to 100 letters, digits and _ . : -"),
          "It replaces the open order of this name, unless that is equal.");
  private static final Field<Price> PRICE =
      Field.optional(
              "price",
              Types.oneOf(Price.values()),
              "market, or a limit at that price of the ticker.")
          .orElse(Price.MARKET);
  private static final Field<Amount> LIMIT_PRICE =
      Field.optional("limit_price", Amount.POSITIVE, "Makes it a limit order at this price.");
  private static final Field<Amount> STOP_PRICE =
      Field.optional(
          "stop_price",
          Amount.POSITIVE,
          "It waits until the price reaches this, and is then a market order.");
  private static final Field<Duration> EXPIRES =
      Field.optional(
          "expires", Types.POSITIVE_DURATION, "What is left of it is cancelled after this.");

  private final Price price;
  private final Order.Kind kind;
  private final @Nullable Amount limit;
  private final Amount.@Nullable Bound givenPrice;
  private final @Nullable String name;
  private final @Nullable Long lifetime;
  private final @Nullable ExitFields exits;
  private @Nullable Order placed;

  OrderOutcome(Identity identity, Values values, Binding binding) {
    super(identity);
    price = values.get(PRICE);
    givenPrice = givenPrice(values).map(amount -> amount.bind(binding)).orElse(null);
    limit = values.find(LIMIT_PRICE).orElse(null);
    boolean limited = values.has(LIMIT_PRICE) || price != Price.MARKET;
    kind =
        values.has(STOP_PRICE) ? Order.Kind.STOP : limited ? Order.Kind.LIMIT : Order.Kind.MARKET;
    name = values.find(NAME).orElse(null);
    lifetime = values.find(EXPIRES).map(Duration::toMillis).orElse(null);
    exits =
        values.find(ExitFields.EXITS).map(fields -> new ExitFields(fields, binding)).orElse(null);
  }

  /** An outcome's own fields, followed by those that all order outcomes have. */
  static List<Field<?>> fields(Field<?>... own) {
    return Stream.concat(
            Stream.of(own),
            Stream.of(PRICE, LIMIT_PRICE, STOP_PRICE, NAME, EXPIRES, ExitFields.EXITS))
        .toList();
  }

  /**
   * Checks the fields against each other. The direction is 1 for a long entry, -1 for a short, and
   * 0 if unknown.
   */
  static void check(Values values, int direction) {
    if (values.has(PRICE) && values.has(LIMIT_PRICE)) {
      values.conflict(PRICE, LIMIT_PRICE);
    }
    boolean atTicker = values.find(PRICE).filter(price -> price != Price.MARKET).isPresent();
    if (values.has(STOP_PRICE) && (values.has(LIMIT_PRICE) || atTicker)) {
      values.conflict(STOP_PRICE, atTicker ? PRICE : LIMIT_PRICE);
    }
    if (direction != 0) {
      values
          .find(ExitFields.EXITS)
          .ifPresent(
              exits ->
                  ExitFields.checkEntry(
                      exits, direction, givenPrice(values).flatMap(Amount::fixed)));
    }
  }

  abstract OrderAmount amount(Cycle cycle) throws StepFailure;

  @Override
  protected final boolean perform(Cycle cycle) throws StepFailure {
    Origin origin = cycle.origin(this);
    try {
      Optional<Order> order =
          cycle.journal().isResumed() ? cycle.trader().placedBy(origin) : Optional.empty();
      if (order.isEmpty()) {
        order = cycle.trader().submit(request(origin, cycle));
      }
      if (order.isPresent() && order.get().status() == Order.Status.REJECTED) {
        throw Refusal.of(order.get());
      }
      placed = order.orElse(null);
      // An order of unknown fate is no error, but a sequence must not build on it either.
      return placed == null || placed.status() != Order.Status.UNKNOWN;
    } catch (Refusal refusal) {
      throw new StepFailure(refusal);
    }
  }

  @Override
  protected final void explain(ObjectNode report) {
    if (placed == null) {
      report.put("quantity", "0");
      return;
    }
    describe(placed, report);
  }

  static ObjectNode describe(Order placed, ObjectNode report) {
    report
        .put("id", placed.id())
        .put("side", placed.side().spelling())
        .put("quantity", Decimals.plain(placed.quantity()))
        .put("price", Decimals.plain(placed.effectivePrice()))
        .put("status", placed.status().spelling());
    if (placed.purpose().exits() != null) {
      placed.purpose().exits().addTo(report.putObject("exits"));
    }
    return report;
  }

  private OrderRequest request(Origin origin, Cycle cycle) throws StepFailure {
    OrderAmount amount = amount(cycle);
    BigDecimal at = price(cycle);
    if (at != null && limit != null && limit.quotesMessage(cycle)) {
      CapturedNumbers.requireNearMarket(at, amount.side(cycle.account(), at), cycle);
    }
    return new OrderRequest(
        origin,
        cycle.orderDecision(),
        amount,
        kind,
        at,
        name,
        lifetime,
        exits == null ? null : exits.value(cycle));
  }

  private static Optional<Amount> givenPrice(Values values) {
    return values.find(LIMIT_PRICE).or(() -> values.find(STOP_PRICE));
  }

  private @Nullable BigDecimal price(Cycle cycle) throws StepFailure {
    return switch (price) {
      case MARKET -> givenPrice == null ? null : givenPrice.value(cycle);
      case ASK -> ticker(TickerField.ASK, cycle);
      case BID -> ticker(TickerField.BID, cycle);
      case LAST -> ticker(TickerField.LAST, cycle);
    };
  }

  private static BigDecimal ticker(TickerField field, Cycle cycle) {
    return Decimals.of(cycle.market().ticker(field, cycle.time()));
  }
}
