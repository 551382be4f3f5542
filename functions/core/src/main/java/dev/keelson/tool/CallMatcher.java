package dev.keelson.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.call.CallRejection;
import dev.keelson.call.CallRejection.Code;
import dev.keelson.call.CallSource;
import dev.keelson.call.Direction;
import dev.keelson.call.Instruction;
import dev.keelson.call.PricedCall;
import dev.keelson.call.Reading;
import dev.keelson.call.TradeCall;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.message.Channel;
import dev.keelson.message.Message;
import dev.keelson.message.Post;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Timer;
import dev.keelson.step.Tool;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Span;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Permits when a new trade call names its symbol, or when a reply to the followed call arrives. It
 * takes one such message in a turn, and leaves the next to a later cycle. Its report lists the
 * calls that it took or refused.
 */
final class CallMatcher extends Tool {
  private static final int MAX_EXCERPT = 300;

  private final CallSource source;
  private final BigDecimal maxDistance;
  private final boolean mayShort;
  private final Symbol symbol;
  private final CallRouting routing;

  /**
   * Recognises forwarded copies of the last call that was taken. The timer runs until such a copy
   * would be refused as too old anyway.
   */
  private final Timer latest;

  private ArrayNode calls = Json.array();
  private @Nullable PricedCall taken;

  CallMatcher(
      Identity identity,
      CallSource source,
      BigDecimal maxDistance,
      boolean mayShort,
      Binding binding) {
    super(identity);
    this.source = source;
    this.maxDistance = maxDistance;
    this.mayShort = mayShort;
    symbol = binding.workspace().symbol();
    routing =
        binding
            .workspaces()
            .shared(
                List.of(CallRouting.class, identity.path()), CallRouting.class, CallRouting::new);
    routing.join(symbol);
    latest = binding.timer(identity);
    binding.noteCallMatcher(this);
  }

  @Override
  protected boolean permits(Cycle cycle) {
    boolean instructed = cycle.instruction() != null;
    calls = Json.array();
    taken = null;
    cycle
        .inbox()
        .read(
            cycle.reader(identity().path()),
            source.listener(),
            cycle.time(),
            (channel, message) -> check(channel, message, cycle));
    return !instructed && cycle.instruction() != null;
  }

  /** Handles one message, or returns false to leave it for the next cycle. */
  private boolean check(Channel channel, Message message, Cycle cycle) {
    Optional<Instruction> reply = Instruction.inReply(channel, message);
    if (reply.isPresent()) {
      // It may answer the call of this very turn, which is not followed yet.
      return cycle.instruction() == null && takeReply(reply.get(), row(channel, message), cycle);
    }
    Reading reading = routing.read(message.text());
    if (reading instanceof Reading.Unclear unclear && symbol.equals(routing.first())) {
      return refuse(
          row(channel, message), new CallRejection(Code.UNCLEAR, unclear.reason()), cycle);
    }
    if (!(reading instanceof TradeCall call)
        || !symbol.equals(routing.has(call.symbol()) ? call.symbol() : routing.first())) {
      return true;
    }
    ObjectNode row = row(channel, message).setAll(call.toJson());
    Optional<CallRejection> rejection = rejection(call, message, cycle);
    if (rejection.isPresent()) {
      return refuse(row, rejection.get(), cycle);
    }
    if (cycle.instruction() != null || !addToReport(row, cycle)) {
      return false;
    }
    taken = priced(call, cycle);
    if (source.hasMaxAge()) {
      latest.start(message.writtenAt(), Duration.ofMillis(source.maxAge()));
    }
    cycle.instruct(Instruction.toFollow(call, channel, message));
    return true;
  }

  private boolean takeReply(Instruction reply, ObjectNode row, Cycle cycle) {
    if (cycle.isCallReader() || !cycle.account().followsCall(reply.thread())) {
      return true;
    }
    row.put("symbol", symbol.toString()).put("reply", requireNonNull(reply.reply()).spelling());
    if (!addToReport(row, cycle)) {
      return false;
    }
    cycle.instruct(reply);
    return true;
  }

  private Optional<CallRejection> rejection(TradeCall call, Message message, Cycle cycle) {
    if (source.isStale(message, cycle.inbox().present(cycle.now()))) {
      return Optional.of(
          new CallRejection(
              Code.TOO_OLD,
              "it was written at %s, and max_age is %s"
                  .formatted(Times.format(message.writtenAt()), new Span(source.maxAge()))));
    }
    if (!call.symbol().equals(symbol)) {
      return Optional.of(whyNotTraded(call.symbol(), cycle));
    }
    if (isRepeat(message)) {
      return Optional.of(
          new CallRejection(
              Code.REPEATED,
              "it forwards a post that is no newer than the last call for " + symbol));
    }
    if (cycle.market().isPaused(cycle.time())) {
      return Optional.of(new CallRejection(Code.NO_MARKET, symbol + " has no candle at that time"));
    }
    if (call.side() == Direction.SHORT && !mayShort) {
      return Optional.of(
          new CallRejection(
              Code.NO_SHORTS,
              "it is a short, which needs allow_short: true, in a backtest or a paper run"));
    }
    return priced(call, cycle).rejection(maxDistance);
  }

  private boolean isRepeat(Message message) {
    Post post = message.post();
    return post != null
        && post.originalAt() != null
        && source.hasMaxAge()
        && message.writtenAt() + source.maxAge() <= latest.until();
  }

  private CallRejection whyNotTraded(Symbol named, Cycle cycle) {
    if (!named.quote().equals(symbol.quote())) {
      return new CallRejection(
          Code.NOT_TRADED, "it is for " + named + ", and the run's wallet is in " + symbol.quote());
    }
    if (cycle.universe().contains(named)) {
      return new CallRejection(Code.NOT_TRADED, named + " is not among the strategy's symbols");
    }
    return cycle.isCallReader()
        ? cycle.whyRejected(named)
        : new CallRejection(Code.NO_MARKET, named + " is not among the run's symbols");
  }

  private static PricedCall priced(TradeCall call, Cycle cycle) {
    return new PricedCall(call, Decimals.of(cycle.market().ticker(TickerField.LAST, cycle.time())));
  }

  private static ObjectNode row(Channel channel, Message message) {
    Post post = message.post();
    ObjectNode row =
        channel.isTelegram()
            ? Json.object().put("chatroom", Long.parseLong(channel.name()))
            : Json.object().put("signal", channel.name());
    return row.put("message_id", post == null ? null : Long.valueOf(post.number()))
        .put("message", Excerpts.of(message.text(), MAX_EXCERPT));
  }

  private boolean refuse(ObjectNode row, CallRejection rejection, Cycle cycle) {
    return addToReport(
        row.put("code", rejection.code().text()).put("reason", rejection.reason()), cycle);
  }

  private boolean addToReport(ObjectNode row, Cycle cycle) {
    boolean fits = cycle.inbox().reserve(Json.write(row).getBytes(UTF_8).length);
    if (fits) {
      calls.add(row);
    }
    return fits;
  }

  @Override
  protected void explain(ObjectNode report) {
    if (taken != null) {
      report
          .put("side", taken.call().side().spelling())
          .put("entry", Decimals.plain(taken.entry()));
      taken.stop().ifPresent(stop -> report.put("stop", Decimals.plain(stop)));
      report.put("target", Decimals.plain(taken.target()));
    }
    report.set("calls", calls);
  }

  /** Publishes the call's side as 1 or -1, since a formula reads only numbers. */
  @Override
  protected void publish(Map<String, String> keys) {
    if (taken != null) {
      keys.put("direction", Integer.toString(taken.call().side().sign()));
    }
  }
}
