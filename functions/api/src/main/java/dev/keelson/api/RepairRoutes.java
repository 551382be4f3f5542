package dev.keelson.api;

import dev.keelson.history.Adjustment;
import dev.keelson.http.Response;
import dev.keelson.market.Symbol;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Run;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.service.RunService;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;

/** The routes that close a run, and that correct its account. */
@Singleton
final class RepairRoutes implements Routes {
  private static final int MAX_REASON_LENGTH = 500;
  private static final Type<BigDecimal> AMOUNT =
      Types.DECIMAL.check(
          amount -> amount.signum() >= 0, Fault.Code.OUT_OF_RANGE, "cannot be negative");
  private static final Field<Symbol> SYMBOL =
      Field.optional(
          "symbol",
          MarketRoutes.SYMBOL,
          "Whose position or entry it is. Required for those if the run has several.");
  private static final Field<BigDecimal> POSITION =
      Field.optional("position", AMOUNT, "All that the run holds of the base asset.");
  private static final Field<BigDecimal> BALANCE =
      Field.optional("balance", AMOUNT, "All that the run has of the quote asset.");
  private static final Field<BigDecimal> ENTRY =
      Field.optional(
          "entry",
          Types.POSITIVE_DECIMAL,
          "The price that stops count from. Left out: as it is, or the last price for a new position.");
  private static final Field<String> REASON =
      Field.required(
          "reason",
          Types.STRING.check(
              reason -> !reason.isBlank() && reason.length() <= MAX_REASON_LENGTH,
              Fault.Code.OUT_OF_RANGE,
              "must have 1 to " + MAX_REASON_LENGTH + " characters"),
          "Why, for the log.");

  private final RunService service;

  RepairRoutes(RunService service) {
    this.service = service;
  }

  @Override
  public List<Route> routes() {
    Access write = Access.with(Permission.ENGINE_STATE_WRITE);
    return List.of(
        Route.of(
            "POST /engine/runs/{id}/close",
            write,
            200,
            "Stop a run, cancel its orders and sell its positions at the market.",
            this::close),
        Route.of(
                "POST /engine/runs/{id}/adjust",
                write,
                200,
                "Correct a run's position or balance. Nothing is traded.",
                this::adjust)
            .withBody(
                Route.fields(SYMBOL, POSITION, BALANCE, ENTRY, REASON)
                    .rule(RepairRoutes::checkAcrossFields)));
  }

  private Response close(ApiCall call) {
    return view(service.close(call.actor(), call.id()));
  }

  private Response adjust(ApiCall call) {
    Values body = call.body();
    Adjustment adjustment =
        new Adjustment(
            body.find(POSITION).orElse(null),
            body.find(BALANCE).orElse(null),
            body.find(ENTRY).orElse(null));
    return view(
        service.adjust(
            call.actor(), call.id(), body.find(SYMBOL).orElse(null), adjustment, body.get(REASON)));
  }

  private Response view(Run run) {
    return Response.ok(new RunView(run, service).toJson());
  }

  private static void checkAcrossFields(Values values) {
    if (!values.has(POSITION) && !values.has(BALANCE) && !values.has(ENTRY)) {
      values
          .at(POSITION)
          .fault(Fault.Code.REQUIRED, "is required, unless balance or entry is given");
    }
  }
}
