package dev.keelson.outcome;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.call.CallSource;
import dev.keelson.call.Direction;
import dev.keelson.call.FollowUp;
import dev.keelson.call.Instruction;
import dev.keelson.call.TradeCall;
import dev.keelson.execution.AccountView;
import dev.keelson.execution.OrderAmount;
import dev.keelson.execution.OrderRequest;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Level;
import dev.keelson.exits.Target;
import dev.keelson.formula.Amount;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.TradingRules;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places the entries of the trade call that its strategy's matcher found. When a reply cancels or
 * closes the call, it cancels those entries or closes the position.
 */
final class CallFollower extends Outcome {

  private static final Field<Amount> QUOTE_QUANTITY =
      Field.optional("quote_quantity", Amount.POSITIVE, "The stake of a call, before the fee.");
  private static final Field<BigDecimal> RISK =
      Field.optional(
          "risk", Types.PERCENTAGE, "The percentage of the equity that the stop would lose.");
  private static final Field<Duration> EXPIRES =
      Field.optional(
              "expires",
              Types.POSITIVE_DURATION,
              "Entries that have not filled are cancelled after this. Left out: 24h.")
          .orElse(Duration.ofHours(24));
  private static final Field<LevelAmount> DEFAULT_STOP =
      Field.optional(
          "default_stop",
          LevelAmount.TYPE,
          "For a call without a stop, such as 5% from the entry.");

  static final Shape<Plan<Outcome>> SHAPE =
      Outcomes.FAMILY
          .shape(
              CallSource.FOLLOWER,
              "Places the entries, targets and stop of the call that a call-matcher permitted.",
              List.of(
                  QUOTE_QUANTITY,
                  RISK,
                  EXPIRES,
                  DEFAULT_STOP,
                  ExitFields.MOVE_STOP,
                  ExitFields.TRAIL,
                  ExitFields.MAX_AGE),
              CallFollower::new)
          .rule(CallFollower::checkAcrossFields);

  private final Amount.Bound amount;
  private final boolean byRisk;
  private final long lifetime;
  private final LevelAmount.@Nullable Bound defaultStop;
  private final ExitFields exitFields;

  private @Nullable FollowUp reply;
  private List<Order> orders = List.of();

  private CallFollower(Identity identity, Values values, Binding binding) {
    super(identity);
    byRisk = values.has(RISK);
    amount =
        (byRisk ? new Amount.Fixed(values.get(RISK)) : values.get(QUOTE_QUANTITY)).bind(binding);
    lifetime = values.get(EXPIRES).toMillis();
    defaultStop = values.find(DEFAULT_STOP).map(level -> level.bind(binding)).orElse(null);
    exitFields = new ExitFields(values, binding);
    binding.noteCallFollower(this);
  }

  private static void checkAcrossFields(Values values) {
    if (values.has(QUOTE_QUANTITY) && values.has(RISK)) {
      values.conflict(RISK, QUOTE_QUANTITY);
    } else if (!values.has(QUOTE_QUANTITY) && !values.has(RISK)) {
      values.at(RISK).fault(Fault.Code.REQUIRED, "is required, unless quote_quantity is given");
    }
    for (Field<LevelAmount> field : List.of(DEFAULT_STOP, ExitFields.TRAIL)) {
      Optional<Level> level = values.find(field).flatMap(LevelAmount::fixed);
      if (level
          .filter(Level::percent)
          .map(Level::value)
          .filter(share -> share.signum() == 0 || share.compareTo(Decimals.HUNDRED) >= 0)
          .isPresent()) {
        values.at(field).fault(Fault.Code.OUT_OF_RANGE, "must be above 0% and below 100%");
      } else if (level.isPresent() && !level.get().percent()) {
        values
            .at(field)
            .warn(
                Fault.Code.INVALID_VALUE,
                "is the same amount for every coin; a percentage ends in %");
      }
    }
  }

  @Override
  protected boolean perform(Cycle cycle) throws StepFailure {
    Instruction instruction = cycle.instruction();
    reply = instruction == null ? null : instruction.reply();
    orders = List.of();
    try {
      if (instruction != null && instruction.call() != null) {
        orders = entries(instruction.call(), instruction.thread(), cycle);
      } else if (reply != null) {
        orders = cycle.trader().cancel(cycle.account().openOrders(Order::isEntry));
        if (reply == FollowUp.CLOSE) {
          cycle.trader().closePosition();
        }
      }
    } catch (Refusal refusal) {
      throw new StepFailure(refusal);
    }
    return instruction != null;
  }

  /** Places the call's entries, unless an interrupted attempt has placed them. */
  private List<Order> entries(TradeCall call, @Nullable String thread, Cycle cycle)
      throws Refusal, StepFailure {
    List<Order> entries =
        IntStream.range(0, cycle.journal().isResumed() ? Math.max(1, call.entries().size()) : 0)
            .mapToObj(index -> cycle.trader().placedBy(origin(index, cycle)))
            .flatMap(Optional::stream)
            .toList();
    if (entries.isEmpty()) {
      if (cycle.account().isOpenOrOpening()) {
        throw new Refusal(
            Refusal.Reason.ALREADY_OPEN,
            cycle.symbol() + " already has a position or an open entry");
      }
      entries = cycle.trader().submitEntries(requests(call, thread, cycle));
    }
    if (entries.stream().allMatch(order -> order.status() == Order.Status.REJECTED)) {
      throw Refusal.of(entries.get(0));
    }
    return entries;
  }

  /** A request for each entry, in the order that the price meets them. */
  private List<OrderRequest> requests(TradeCall call, @Nullable String thread, Cycle cycle)
      throws Refusal, StepFailure {
    AccountView account = cycle.account();
    TradingRules rules = account.instrument().rules();
    Side side = call.side() == Direction.LONG ? Side.BUY : Side.SELL;
    boolean atMarket = call.entries().isEmpty();
    List<BigDecimal> prices =
        atMarket
            ? List.of(account.marketPrice(side))
            : call.entries().stream()
                .map(price -> rules.limit(side, price).max(rules.tick()))
                .sorted(side == Side.BUY ? Comparator.reverseOrder() : Comparator.naturalOrder())
                .toList();
    Level stop = stop(call, cycle);
    Exits exits = exits(call, stop, cycle);
    CallSizer sizer = new CallSizer(account, side, prices, stop);
    BigDecimal share =
        byRisk ? sizer.ofRisk(amount.value(cycle)) : sizer.ofStake(amount.value(cycle));
    List<OrderRequest> requests = new ArrayList<>();
    for (BigDecimal price : prices) {
      BigDecimal position =
          account.position().quantity().add(side.signed(sizer.quantity(share, price)));
      requests.add(
          new OrderRequest(
              origin(requests.size(), cycle),
              cycle.callDecision(thread),
              new OrderAmount.TargetPosition(position, false, BigDecimal.ZERO),
              atMarket ? Order.Kind.MARKET : Order.Kind.LIMIT,
              atMarket ? null : price,
              null,
              lifetime,
              exits));
    }
    return requests;
  }

  private Origin origin(int entry, Cycle cycle) {
    return entry == 0 ? cycle.origin(this) : cycle.origin(this).part(entry);
  }

  private Level stop(TradeCall call, Cycle cycle) throws Refusal, StepFailure {
    if (call.stop() != null) {
      return new Level(call.stop().value(), call.stop().percent());
    }
    if (defaultStop == null) {
      throw new Refusal(
          Refusal.Reason.NO_STOP, "the call has no stop, and there is no default_stop");
    }
    return defaultStop.value(cycle);
  }

  private Exits exits(TradeCall call, Level stop, Cycle cycle) throws StepFailure {
    Exits own = exitFields.value(cycle);
    List<Target> targets =
        call.targets().stream()
            .map(target -> new Target(new Level(target.value(), target.percent()), null))
            .toList();
    return new Exits(
        stop, targets, own.moveStop(), own.trail(), null, own.maxAge(), own.interval());
  }

  @Override
  protected void explain(ObjectNode report) {
    if (reply != null) {
      report.put("reply", reply.spelling());
    }
    ArrayNode list = report.putArray("orders");
    for (Order order : orders) {
      ObjectNode row = OrderOutcome.describe(order, list.addObject());
      if (order.note() != null) {
        row.put("note", order.note());
      }
    }
  }
}
