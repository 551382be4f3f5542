package dev.keelson.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.RandomConfigs;
import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BacktestPropertiesTest {
  @Property(seed = "11", tries = 80)
  void aWindowAndTheWholeSeriesDecideAlike(@ForAll long seed) {
    String config = RandomConfigs.of(seed);
    Candles candles = Series.walk(seed, 220, 100);
    assertThat(Trial.of(config, candles).reports)
        .isNotEmpty()
        .isEqualTo(Trial.backtest(config, candles));
  }

  /** The next candle's open is kept, since it is the price of the last cycle's orders. */
  @Property(seed = "12", tries = 80)
  void changingLaterCandlesNeverChangesAnEarlierDecision(
      @ForAll long seed, @ForAll @IntRange(min = 20, max = 190) int kept) {
    String config = RandomConfigs.of(seed);
    Candles candles = Series.walk(seed, 200, 100);
    Candles other = Series.walk(seed + 1, 200, 50);
    CandlesBuilder changed = new CandlesBuilder(200);
    for (int i = 0; i < 200; i++) {
      if (i < kept) {
        changed.add(candles, i);
      } else {
        changed.add(
            candles.openTime(i),
            i == kept ? candles.open(i) : other.open(i),
            other.high(i),
            1,
            other.close(i),
            other.volume(i));
      }
    }
    Predicate<JsonNode> earlier =
        report -> Times.parse(report.get("time").asText()) <= candles.closeTime(kept - 1);

    assertThat(Trial.backtest(config, changed.build(Interval.H1)).stream().filter(earlier).toList())
        .isNotEmpty()
        .isEqualTo(Trial.backtest(config, candles).stream().filter(earlier).toList());
  }

  @Property(seed = "13", tries = 80)
  void theAccountIsTheSumOfTheFillsAndNeverNegative(@ForAll long seed) {
    Performance result =
        Backtest.run(
            Trial.scenario(RandomConfigs.of(seed), Series.walk(seed, 300, 100), Terms.DEFAULT));
    BigDecimal quote = new BigDecimal("1000");
    BigDecimal base = BigDecimal.ZERO;
    for (Order order : result.ordersThatAre(Order.Status.FILLED)) {
      BigDecimal bought = order.side() == Side.BUY ? order.quantity() : order.quantity().negate();
      BigDecimal value = bought.multiply(order.effectivePrice());
      quote = quote.subtract(value).subtract(value.abs().movePointLeft(3));
      base = base.add(bought);
    }
    assertThat(result.finalBalance()).isEqualByComparingTo(quote).isNotNegative();
    assertThat(result.finalPosition(result.scenario().symbol()))
        .isEqualByComparingTo(base)
        .isNotNegative();
  }
}
