package dev.keelson.desk;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.backtest.Scenario;
import dev.keelson.fixture.Series;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Refusal;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.market.RecordedMarket;
import dev.keelson.market.Symbol;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A program that was written against the released classes trades through their views. */
@SuppressWarnings("deprecation")
class ReleasedViewsTest {
  private static final Symbol SYMBOL = new Symbol("A", "USD");
  private static final long NOW = Series.START + Times.HOUR;

  /** Fills every order at 100, for a fee of 1. */
  private static final class OwnBroker implements Broker {
    @Override
    public BigDecimal marketPrice(Side side, long time) {
      return BigDecimal.valueOf(100);
    }

    @Override
    public Order prepare(Order pending) {
      return pending.with(Order.Status.UNKNOWN, pending.fill());
    }

    @Override
    public Order place(Order intent) {
      return intent.with(
          Order.Status.FILLED,
          Fill.of(intent.quantity(), intent.quantity().movePointRight(2), BigDecimal.ONE));
    }

    @Override
    public Order cancel(Order open) {
      return open.cancelled();
    }
  }

  @Test
  void aDeskTradesThroughAProgramsOwnBroker() throws Refusal {
    Wallet wallet =
        Wallet.inMemory(
            Scenario.RUN, Ledger.of(BigDecimal.valueOf(1000), List.of(SYMBOL)), Limits.NONE, true);
    Desk desk =
        wallet.open(
            Terms.DEFAULT,
            new RecordedMarket(Series.flat(100, 100)),
            new OwnBroker(),
            (polled, now) -> {});
    List<BookedFill> fills = new ArrayList<>();
    wallet.onFill(fills::add);
    wallet.begin(NOW, () -> {});

    desk.submit(reach(desk, "outcomes[0]", 2));
    assertThat(wallet.ledger().quote()).isEqualByComparingTo("799");
    assertThat(wallet.ledger().base()).isEqualByComparingTo("2");
    assertThat(wallet.ledger().entry()).isEqualByComparingTo("100");

    desk.submit(reach(desk, "outcomes[1]", 0));
    assertThat(wallet.cash()).isEqualByComparingTo("998");
    assertThat(fills.get(1).profit()).isEqualByComparingTo("-2");
  }

  private static Ticket reach(Desk desk, String path, int position) {
    return new Ticket(
        desk.origin(NOW, path),
        new Decision("own", NOW, Times.HOUR, false),
        new Aim.Reach(BigDecimal.valueOf(position), false, ZERO),
        Order.Kind.MARKET,
        null,
        null,
        null,
        null);
  }
}
