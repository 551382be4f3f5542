package dev.keelson.scorecard;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.call.TradeCall;
import dev.keelson.message.Message;
import dev.keelson.message.Post;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How one call of an export ended.
 *
 * @param call null if it is unclear
 * @param reason why it was refused, or the exit that ended it
 * @param profit after fees, with what is still held at its last close
 * @param atRisk what the first stop would have lost on all its entries, before fees
 */
public record ScoredCall(
    Message message,
    @Nullable TradeCall call,
    Result result,
    @Nullable String reason,
    int targetsHit,
    BigDecimal profit,
    BigDecimal atRisk) {
  /** The ways in which a call can end. Programs rely on these names. */
  public enum Result {
    REFUSED,
    NO_CANDLES,
    NOT_ENTERED,
    OPEN,
    /** A stop closed the last part of the position. The stop may have moved into the profit. */
    STOPPED,
    CLOSED;

    public String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static ScoredCall untraded(
      Message message, @Nullable TradeCall call, Result result, String reason) {
    return new ScoredCall(message, call, result, reason, 0, BigDecimal.ZERO, BigDecimal.ZERO);
  }

  public Post post() {
    return requireNonNull(message.post());
  }

  public boolean wasEntered() {
    return result.compareTo(Result.OPEN) >= 0;
  }

  /** The profit over the amount at risk. */
  public Optional<BigDecimal> r() {
    return atRisk.signum() > 0
        ? Optional.of(profit.divide(atRisk, 4, RoundingMode.HALF_EVEN))
        : Optional.empty();
  }

  ObjectNode toJson() {
    return Json.object()
        .put("message_id", post().number())
        .put("time", Times.format(message.sentAt()))
        .put("symbol", call == null ? null : call.symbol().toString())
        .put("side", call == null ? null : call.side().spelling())
        .put("edited", post().edited())
        .put("result", result.code())
        .put("reason", reason)
        .put("targets", call == null ? 0 : call.targets().size())
        .put("targets_hit", targetsHit)
        .put("profit", Decimals.plain(profit))
        .put("r", r().map(Decimals::plain).orElse(null));
  }
}
