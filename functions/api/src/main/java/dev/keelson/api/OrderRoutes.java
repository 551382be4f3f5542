package dev.keelson.api;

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
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.service.RunService;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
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
  private final RunService service;

  OrderRoutes(Runs runs, RunRecords records, RunService service) {
    this.runs = runs;
    this.records = records;
    this.service = service;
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
            "orders", records.newestOrders(run, query.cursor(), query.limit()), OrderRoutes::view));
  }

  private Response file(ApiCall call) {
    Run run = runs.get(call.id()).value();
    return CsvReply.of(
        run.id(),
        "orders",
        COLUMNS,
        AllOrders.of(run, records).stream().map(OrderRoutes::view).toList());
  }

  private Response settle(ApiCall call) {
    Values body = call.body();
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
            .orElse(null);
    return Response.ok(
        view(service.settle(call.actor(), call.id(), call.pathValue(1), body.get(STATUS), fill)));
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

  /**
   * An order as replies show it. Its fee includes any fee in the base asset, at the order's price.
   */
  private static JsonNode view(Order order) {
    Fill fill = order.fill();
    ObjectNode view =
        Json.object()
            .put("id", order.id())
            .put("time", Times.format(order.origin().time()))
            .put("symbol", order.symbol().toString())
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
      Placement.Repeats repeats = placement.repeats();
      if (repeats != null) {
        view.put("refusals", repeats.count() + 1).put("last_refused_at", time(repeats.lastAt()));
      }
    }
    return view;
  }
}
