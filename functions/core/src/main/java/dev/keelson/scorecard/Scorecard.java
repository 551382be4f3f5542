package dev.keelson.scorecard;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.call.CallReader;
import dev.keelson.call.CallRejection;
import dev.keelson.call.Reading;
import dev.keelson.call.TradeCall;
import dev.keelson.ledger.Order;
import dev.keelson.market.Symbol;
import dev.keelson.message.Message;
import dev.keelson.result.Execution;
import dev.keelson.result.Leg;
import dev.keelson.scorecard.ScoredCall.Result;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** How each call of an export ended, oldest first. */
public record Scorecard(List<ScoredCall> calls) {
  /** Scores the messages that a {@code call-matcher} wants, whether or not they had a cycle. */
  public static Scorecard of(
      List<Message> messages, List<Verdict> verdicts, List<Order> orders, List<Leg> legs) {
    Scorer scorer = new Scorer(verdicts, orders, legs);
    String quote = legs.get(0).symbol().quote();
    return new Scorecard(
        messages.parallelStream()
            .flatMap(
                message -> scorer.score(message, CallReader.read(message.text(), quote)).stream())
            .toList());
  }

  public Totals all() {
    return new Totals(calls);
  }

  /** The totals without edited messages, whose last text may have been written with hindsight. */
  public Totals unedited() {
    return new Totals(calls.stream().filter(call -> !call.post().edited()).toList());
  }

  public void addTo(ObjectNode result) {
    result.putArray("calls").addAll(calls.stream().map(ScoredCall::toJson).toList());
    ObjectNode totals = result.putObject("scorecard");
    totals.set("all", all().toJson());
    totals.set("unedited", unedited().toJson());
  }

  private static final class Scorer {
    private final Map<Long, Verdict> verdicts = new HashMap<>();
    private final Map<Symbol, Leg> legs = new HashMap<>();
    private final Map<String, Order> orders = new HashMap<>();

    /** Each filled order's place among those of its market. */
    private final Map<String, Integer> places = new HashMap<>();

    Scorer(List<Verdict> all, List<Order> placed, List<Leg> markets) {
      placed.forEach(order -> orders.put(order.id(), order));
      // Several strategies may have answered, and at most one has taken it.
      all.forEach(
          verdict ->
              verdicts.merge(
                  verdict.call().path("message_id").asLong(),
                  verdict,
                  (first, later) -> later.isTaken() && !first.isTaken() ? later : first));
      for (Leg leg : markets) {
        legs.put(leg.symbol(), leg);
        for (int i = 0; i < leg.executions().size(); i++) {
          places.put(leg.executions().get(i).order().id(), i);
        }
      }
    }

    Optional<ScoredCall> score(Message message, Reading reading) {
      if (reading instanceof Reading.Unclear unclear) {
        return Optional.of(ScoredCall.untraded(message, null, Result.REFUSED, unclear.reason()));
      }
      return reading instanceof TradeCall call
          ? Optional.of(score(message, call))
          : Optional.empty();
    }

    private ScoredCall score(Message message, TradeCall call) {
      Verdict verdict = verdicts.get(requireNonNull(message.post()).number());
      Leg leg = legs.get(call.symbol());
      if (verdict == null || CallRejection.Code.NO_MARKET.text().equals(verdict.code())) {
        return ScoredCall.untraded(
            message,
            call,
            Result.NO_CANDLES,
            call.symbol() + (leg == null ? " has no candles" : " has no candle at that time"));
      }
      if (!verdict.isTaken() || leg == null) {
        return ScoredCall.untraded(message, call, Result.REFUSED, String.valueOf(verdict.reason()));
      }
      List<Execution> fills = leg.executions();
      return verdict.orders().stream()
          .map(places::get)
          .filter(Objects::nonNull)
          .min(Comparator.naturalOrder())
          .map(
              first ->
                  new CallScorer(call, verdict.orders().stream().map(orders::get).toList())
                      .score(message, leg, fills.subList(first, fills.size())))
          .orElseGet(
              () -> ScoredCall.untraded(message, call, Result.NOT_ENTERED, "no entry filled"));
    }
  }
}
