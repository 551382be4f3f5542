package dev.keelson.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.http.Response;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import dev.keelson.listing.AllOrders;
import dev.keelson.listing.CsvReply;
import dev.keelson.listing.ListReplies;
import dev.keelson.listing.Query;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Runs;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Versioned;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's orders, and a person's word on one that the exchange has not settled. */
@Singleton
final class OrderRoutes implements Routes {
  private static final Field<Order.Status> STATUS =
      Field.required(
          "status",
          Types.oneOf(
              new Order.Status[] {
                Order.Status.FILLED, Order.Status.CANCELLED, Order.Status.REJECTED
              }),
          "How it ended, as the exchange shows.");
  private static final Field<BigDecimal> QUANTITY =
      Field.optional(
          "quantity", Types.POSITIVE_DECIMAL, "All that it traded. Required if it is filled.");
  private static final Field<BigDecimal> PRICE =
      Field.optional("price", Types.POSITIVE_DECIMAL, "The average price. Required with quantity.");
  private static final Field<BigDecimal> FEE = feeField("fee", "Taken from the quote asset.");
  private static final Field<BigDecimal> BASE_FEE =
      feeField("base_fee", "Taken from the base asset.");

  private static final List<String> COLUMNS =
      List.of(
          "id",
          "time",
          "symbol",
          "side",
          "type",
          "status",
          "quantity",
          "filled_quantity",
          "price",
          "fee",
          "reason",
          "sent_at",
          "filled_at",
          "exchange_order_id",
          "note");

  private final Runs runs;
  private final RunRecords records;
  private final Clock clock;

  OrderRoutes(Runs runs, RunRecords records, Clock clock) {
    this.runs = runs;
    this.records = records;
    this.clock = clock;
  }

  @Override
  public List<Route> routes() {
    return List.of(
        Route.of(
                "GET /engine/runs/{id}/orders",
                Access.with(Permission.EXCHANGE_ORDERS_READ),
                200,
                "List a run's orders, newest first.",
                this::list)
            .withQuery(ListReplies.CURSOR_PARAMETERS),
        Route.of(
            "GET /engine/runs/{id}/orders.csv",
            Access.with(Permission.EXCHANGE_ORDERS_READ),
            200,
            "Get a run's orders as CSV, oldest first.",
            this::file),
        Route.of(
                "POST /engine/runs/{id}/orders/{order_id}/settle",
                Access.with(Permission.ENGINE_STATE_WRITE),
                200,
                "Say how a live order ended. Nothing is sent to the exchange.",
                this::settle)
            .withBody(
                Route.fields(STATUS, QUANTITY, PRICE, FEE, BASE_FEE)
                    .rule(OrderRoutes::checkAcrossFields)));
  }

  private Response list(ApiCall call) {
    Query query = call.query();
    Run run = runs.get(call.id()).value();
    return Response.ok(
        ListReplies.newest(
            "orders",
            records.newestOrders(run, query.cursor(), query.limit()),
            order -> view(run, order)));
  }

  private Response file(ApiCall call) {
    Run run = runs.get(call.id()).value();
    return CsvReply.of(
        run.id(),
        "orders",
        COLUMNS,
        AllOrders.of(run, records).stream().map(order -> view(run, order)).toList());
  }

  private Response settle(ApiCall call) {
    Versioned<Run> read = runs.get(call.id());
    Values body = call.body();
    Order order =
        read.value().progress().ledger().open().stream()
            .filter(open -> open.id().equals(call.pathValue(1)))
            .filter(open -> open.placement() != null || open.status() == Order.Status.PENDING)
            .findFirst()
            .orElseThrow(
                () ->
                    new Conflict(
                        "this run has no live order with that id that is pending, open or unknown"));
    long expiresAt = placement(order).expiresAt();
    if (order.status() == Order.Status.UNKNOWN
        && !body.has(QUANTITY)
        && clock.millis() <= expiresAt) {
      throw new Conflict(
          "this order can still reach the exchange until "
              + Times.format(expiresAt)
              + "; look again after that");
    }
    Order settled = settled(order, body, call.user().name());
    if (body.has(QUANTITY)) {
      settled = settled.with(settled.timing().filled(clock.millis()));
    }
    Run changed =
        read.value()
            .corrected(
                read.value().progress().ledger().book(settled), List.of(settled), clock.millis());
    // The order's item comes first: if the rest fails, the ledger still has it open and this can be
    // repeated.
    records.saveSettled(changed.id(), read.version(), settled);
    if (runs.replace(read, changed).isEmpty()) {
      throw Conflict.changedMeanwhile("run");
    }
    call.log(
        "settled the order " + order.id() + " as " + settled.status().spelling() + " in the run",
        changed.controls().name());
    return Response.ok(view(changed, settled));
  }

  private static Order settled(Order order, Values body, String user) {
    Placement known = placement(order);
    Fill fill =
        body.find(QUANTITY)
            .map(
                quantity ->
                    new Fill(
                        quantity,
                        quantity.multiply(body.get(PRICE)),
                        body.get(FEE),
                        body.get(BASE_FEE),
                        Map.of()))
            .orElse(order.fill());
    if (fill.quantity().compareTo(order.quantity()) > 0
        || fill.quantity().compareTo(order.fill().quantity()) < 0) {
      throw new InvalidDocument(
          QUANTITY.name(),
          Fault.Code.OUT_OF_RANGE,
          "must be from "
              + Decimals.plain(order.fill().quantity())
              + " to the order's "
              + Decimals.plain(order.quantity()));
    }
    return order
        .with(new Placement(known.id(), known.expiresAt(), 0, "settled by " + user))
        .with(body.get(STATUS), fill);
  }

  private static Placement placement(Order order) {
    return requireNonNullElse(order.placement(), Placement.unsent("", 0));
  }

  private static void checkAcrossFields(Values values) {
    Optional<Order.Status> status = values.find(STATUS);
    if (status.equals(Optional.of(Order.Status.FILLED)) && !values.has(QUANTITY)) {
      values.at(QUANTITY).fault(Fault.Code.REQUIRED, "is required for a filled order");
    }
    if (status.equals(Optional.of(Order.Status.REJECTED)) && values.has(QUANTITY)) {
      values.at(QUANTITY).fault(Fault.Code.CONFLICT, "cannot be given for a rejected order");
    }
    if (values.has(QUANTITY) && !values.has(PRICE)) {
      values.at(PRICE).fault(Fault.Code.REQUIRED, "is required with quantity");
    }
  }

  private static Field<BigDecimal> feeField(String name, String description) {
    return Field.optional(
            name,
            Types.DECIMAL.check(
                fee -> fee.signum() >= 0, Fault.Code.OUT_OF_RANGE, "cannot be negative"),
            description)
        .orElse(BigDecimal.ZERO);
  }

  private static @Nullable String time(@Nullable Long time) {
    return time == null ? null : Times.format(time);
  }

  /** The fee counts what was taken from the base asset at the order's own price. */
  private static JsonNode view(Run run, Order order) {
    Fill fill = order.fill();
    ObjectNode view =
        Json.object()
            .put("id", order.id())
            .put("time", Times.format(order.origin().time()))
            .put("symbol", run.symbolOf(order).toString())
            .put("side", order.side().spelling())
            .put("quantity", Decimals.plain(order.quantity()))
            .put("price", Decimals.plain(order.effectivePrice()))
            .put(
                "fee",
                Decimals.plain(fill.fee().add(fill.baseFee().multiply(order.effectivePrice()))))
            .put("status", order.status().spelling())
            .put("type", order.kind().spelling())
            .put("filled_quantity", Decimals.plain(fill.quantity()))
            .put("outcome", order.origin().step())
            .put("reason", order.purpose().reason())
            .put("sent_at", time(order.timing().sentAt()))
            .put("filled_at", time(order.timing().filledAt()));
    Placement placement = order.placement();
    if (placement != null) {
      view.put("base_fee", Decimals.plain(fill.baseFee()))
          .put("exchange_order_id", placement.id())
          .put("note", placement.note())
          .set("other_fees", Json.tree(fill.otherFees()));
    }
    return view;
  }
}
