package dev.keelson.engine;

import dev.keelson.account.AccountEvent;
import dev.keelson.account.Posting;
import dev.keelson.account.Trade;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Words the fills of one attempt for the alert chat. It tells only of fills that have been stored.
 */
final class FillAlert implements Consumer<Posting> {
  private final List<String> lines = new ArrayList<>();
  private int stored;

  @Override
  public void accept(Posting posting) {
    if (posting.event() instanceof AccountEvent.OrderFilled filled) {
      lines.add(line(filled, posting.closedTrade()));
    }
  }

  /** Notes that all fills so far have been stored. */
  void stored() {
    stored = lines.size();
  }

  /** One message for them all, so that a burst does not meet Telegram's limit. */
  Optional<String> text(String runName) {
    return stored == 0
        ? Optional.empty()
        : Optional.of(
            lines.stream()
                .limit(stored)
                .collect(
                    Collectors.joining(
                        "\n",
                        "The run " + Excerpts.quote(runName) + (stored > 1 ? ":\n" : " "),
                        "")));
  }

  private static String line(AccountEvent.OrderFilled fill, @Nullable Trade closed) {
    Order order = fill.order();
    String line =
        "%s %s %s at %s (%s)."
            .formatted(
                order.side() == Side.BUY ? "bought" : "sold",
                Decimals.plain(fill.fill().quantity()),
                order.symbol().base(),
                shown(order.effectivePrice()),
                order.purpose().reason());
    BigDecimal profit = closed == null ? null : closed.profit();
    return profit == null
        ? line
        : "%s The trade closed with a %s of %s %s."
            .formatted(
                line,
                profit.signum() < 0 ? "loss" : "profit",
                shown(profit.abs()),
                order.symbol().quote());
  }

  private static String shown(BigDecimal number) {
    return Decimals.plain(number.round(new MathContext(8)));
  }
}
