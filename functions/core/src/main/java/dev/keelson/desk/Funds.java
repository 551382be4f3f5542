package dev.keelson.desk;

import dev.keelson.ledger.Position;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/**
 * What the wallet can spend on one side of one market. There is no leverage: the positions' values
 * together stay within the equity, so a short ties up what it brought in and as much again.
 *
 * @param cash that no short and no other open order ties up
 * @param closes how much of the position an order on this side closes first, which frees its value
 */
public record Funds(BigDecimal cash, BigDecimal closes, BigDecimal price, Terms terms) {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  /** The position is the desk's own, less the orders that are about to go. */
  public static Funds of(Desk desk, Position own, Side side, BigDecimal price) {
    Terms terms = desk.terms();
    BigDecimal cash = desk.wallet().cash();
    if (!own.open().isEmpty()) {
      cash = cash.subtract(terms.withFee(own.adding(side)));
    }
    List<Desk> desks = desk.wallet().desks();
    for (int i = 0; i < desks.size(); i++) {
      Desk each = desks.get(i);
      Position position = each.position();
      if (each != desk && !position.open().isEmpty()) {
        cash = cash.subtract(position.reserved(terms.fee()));
      }
      if (each.isShort()) {
        BigDecimal value = position.quantity().multiply(each == desk ? price : each.price());
        cash = cash.add(value.multiply(TWO)).subtract(position.holding().interest());
      }
    }
    BigDecimal closes =
        side == own.holding().closingSide() ? own.free().max(BigDecimal.ZERO) : BigDecimal.ZERO;
    return new Funds(cash, closes, price, terms);
  }

  /** What an order may cost, with its fee. */
  BigDecimal available() {
    return closes.signum() == 0 ? cash : cash.add(closes.multiply(price).multiply(TWO));
  }

  /** The quantity that it pays for. */
  public BigDecimal buys() {
    return buys(Decimals.HUNDRED);
  }

  BigDecimal buys(BigDecimal percent) {
    return terms.rules().quantity(Decimals.percentOf(available(), percent), terms.withFee(price));
  }
}
