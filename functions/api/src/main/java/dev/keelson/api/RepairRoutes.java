package dev.keelson.api;

import dev.keelson.audit.Adjustments;
import dev.keelson.budget.Budgets;
import dev.keelson.http.Response;
import dev.keelson.ledger.Adjustment;
import dev.keelson.ledger.Holding;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Side;
import dev.keelson.lifecycle.RunLifecycle;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Halt;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Versioned;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.user.Permission;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** What a person does to put a run right. */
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

  private final Runs runs;
  private final RunLifecycle lifecycle;
  private final Budgets budgets;
  private final Exchanges exchanges;
  private final Adjustments adjustments;
  private final Halt halt;
  private final Clock clock;

  RepairRoutes(
      Runs runs,
      RunLifecycle lifecycle,
      Budgets budgets,
      Exchanges exchanges,
      Adjustments adjustments,
      Halt halt,
      Clock clock) {
    this.runs = runs;
    this.lifecycle = lifecycle;
    this.budgets = budgets;
    this.exchanges = exchanges;
    this.adjustments = adjustments;
    this.halt = halt;
    this.clock = clock;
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
    RunId id = runs.get(call.id()).value().id();
    if (halt.isOn()) {
      throw new Conflict("all trading is halted, so nothing can be sold; resume it first");
    }
    Run run = lifecycle.close(id);
    call.log("closed the run", run.controls().name());
    return Response.ok(new RunView(run).toJson());
  }

  private Response adjust(ApiCall call) {
    Versioned<Run> read = runs.get(call.id());
    Run run = read.value();
    Values body = call.body();
    Ledger before = run.progress().ledger();
    Optional<Order> doubtful = before.doubtful();
    if (doubtful.isPresent()) {
      throw new Conflict(
          "settle order "
              + doubtful.get().id()
              + " first, or what it traded would be counted twice");
    }
    Adjustment adjustment =
        new Adjustment(
            body.find(POSITION).orElse(null),
            body.find(BALANCE).orElse(null),
            body.find(ENTRY).orElse(null));
    int index = index(before, body);
    Adjustments.Entry entry =
        new Adjustments.Entry(
            clock.millis(),
            before.positions().get(index).symbol(),
            adjustment,
            price(run, index, adjustment));
    Ledger after = adjustment.applyTo(before, index, entry.price(), entry.time());
    checkPosition(run, before.positions().get(index), after.positions().get(index), body);
    checkBalance(run, before, after);
    if (after.positions().get(index).quantity().compareTo(before.positions().get(index).quantity())
        != 0) {
      new UnseenFills(exchanges, clock).ruleOut(run, before.positions().get(index));
    }
    Run changed =
        withoutLeavers(run.adjusted(after, before.positions().get(index), clock.millis()));
    if (runs.replace(read, changed).isEmpty()) {
      throw Conflict.changedMeanwhile("run");
    }
    adjustments.add(run.id(), read.version(), entry);
    call.log(
        "adjusted the run %s from %s to %s: %s"
            .formatted(
                Excerpts.quote(run.controls().name()),
                books(before, index),
                books(after, index),
                body.get(REASON)));
    return Response.ok(new RunView(changed).toJson());
  }

  /** A saved decision counts on the turns that it was made with, and its commit drops them. */
  private static Run withoutLeavers(Run run) {
    return run.attempt() != null && run.attempt().checkpoint() != null
        ? run
        : run.relisted(run.progress().ledger().withoutLeavers(), run.progress().bookmarks());
  }

  private static int index(Ledger ledger, Values body) {
    if (!body.has(SYMBOL)
        && ledger.positions().size() > 1
        && (body.has(POSITION) || body.has(ENTRY))) {
      throw new InvalidDocument(
          SYMBOL.name(), Fault.Code.REQUIRED, "is required, since the run has several");
    }
    int index = body.find(SYMBOL).map(ledger::indexOf).orElse(0);
    if (index < 0) {
      throw new InvalidDocument(
          SYMBOL.name(), Fault.Code.INVALID_VALUE, "is not among the run's symbols");
    }
    if (ledger.positions().get(index).symbol().isAny() && (body.has(POSITION) || body.has(ENTRY))) {
      throw new InvalidDocument(
          SYMBOL.name(), Fault.Code.INVALID_VALUE, "must be a market that the run has at present");
    }
    return index;
  }

  /** The market is asked only when it has to be, since it may be the very thing that is wrong. */
  private BigDecimal price(Run run, int index, Adjustment adjustment) {
    Position position = run.progress().ledger().positions().get(index);
    if (!adjustment.opens(position.holding())) {
      return position.seen().price();
    }
    Market market = exchanges.open(run.settings().exchange()).market(position.symbol());
    return Decimals.of(market.ticker(TickerField.LAST, clock.millis()));
  }

  private void checkPosition(Run run, Position before, Position after, Values body) {
    if (body.has(ENTRY) && after.holding().entries() == 0) {
      throw outOfRange(ENTRY, "cannot be given without a position");
    }
    int change = after.quantity().compareTo(before.quantity());
    BigDecimal onOffer =
        after
            .all(order -> order.side() == Side.SELL && order.status() == Order.Status.OPEN)
            .stream()
            .filter(order -> !order.restsForExits())
            .map(Order::remaining)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    if (change < 0 && after.quantity().compareTo(onOffer) < 0) {
      throw outOfRange(
          POSITION, "is less than the " + Decimals.plain(onOffer) + " that its open orders sell");
    }
    if (change > 0) {
      refuse(POSITION, budgets.lackForCoins(run, after));
    }
  }

  private void checkBalance(Run run, Ledger before, Ledger after) {
    int change = after.quote().compareTo(before.quote());
    if (change < 0 && after.unreserved(run.settings().terms().fee()).signum() < 0) {
      throw outOfRange(BALANCE, "is less than its open orders need");
    }
    if (change > 0) {
      refuse(BALANCE, budgets.lackForCash(run, after));
    }
  }

  private static void checkAcrossFields(Values values) {
    if (!values.has(POSITION) && !values.has(BALANCE) && !values.has(ENTRY)) {
      values
          .at(POSITION)
          .fault(Fault.Code.REQUIRED, "is required, unless balance or entry is given");
    }
  }

  private static String books(Ledger ledger, int index) {
    Symbol symbol = ledger.positions().get(index).symbol();
    Holding holding = ledger.positions().get(index).holding();
    return "%s %s%s and %s %s"
        .formatted(
            Decimals.plain(holding.quantity()),
            symbol.base(),
            holding.quantity().signum() == 0 ? "" : " at " + Decimals.plain(holding.entry()),
            Decimals.plain(ledger.quote()),
            symbol.quote());
  }

  private static void refuse(Field<BigDecimal> field, Optional<String> lack) {
    if (lack.isPresent()) {
      throw outOfRange(field, "is " + lack.get());
    }
  }

  private static InvalidDocument outOfRange(Field<BigDecimal> field, String message) {
    return new InvalidDocument(field.name(), Fault.Code.OUT_OF_RANGE, message);
  }
}
