package dev.keelson.steady;

import dev.keelson.desk.Desk;
import dev.keelson.desk.Wallet;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds until when following a backtest's wallet would find no fill, deadline or liquidation. */
public final class Calm {
  /** Short, since each fill moves the bands. */
  private static final int REACH = 128;

  /** How much of the equity the positions may lose together before the wallet is looked at. */
  private static final double ROOM = 0.9;

  private final Wallet wallet;
  private final Desk[] desks;
  private final PriceBand[] bands;

  /** The cash when the bands were set. Each booking makes a new one. */
  private @Nullable BigDecimal cash;

  private long solventUntil;

  public Calm(Wallet wallet) {
    this.wallet = wallet;
    desks = wallet.desks().toArray(Desk[]::new);
    bands =
        Stream.generate(() -> new PriceBand(REACH)).limit(desks.length).toArray(PriceBand[]::new);
  }

  /** The wallet must have been followed at this time. */
  public long until(long now) {
    long until = Long.MAX_VALUE;
    boolean shorts = false;
    for (int i = 0; i < desks.length && until > now; i++) {
      until = Math.min(until, desks[i].calmUntil(now));
      shorts |= desks[i].isShort();
    }
    return shorts && until > now ? Math.min(until, solventUntil(now)) : until;
  }

  @SuppressWarnings("ReferenceEquality")
  private long solventUntil(long now) {
    if (cash == wallet.cash() && solventUntil > now) {
      return solventUntil;
    }
    cash = wallet.cash();
    double gross = 0;
    for (Desk desk : desks) {
      gross += Math.abs(Decimals.toDouble(desk.holding().quantity().multiply(desk.price())));
    }
    double move = ROOM * Decimals.toDouble(wallet.equity()) / gross;
    solventUntil = Long.MAX_VALUE;
    for (int i = 0; i < desks.length; i++) {
      if (desks[i].holding().quantity().signum() != 0) {
        Market market = desks[i].market();
        double price = market.ticker(TickerField.LAST, now);
        solventUntil =
            Math.min(
                solventUntil, bands[i].until(price * (1 - move), price * (1 + move), market, now));
      }
    }
    return solventUntil;
  }
}
