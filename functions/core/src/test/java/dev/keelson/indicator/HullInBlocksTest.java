package dev.keelson.indicator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Series;
import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HullInBlocksTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9, 20, 101, 700, 2990, 4000})
  void itEqualsItsThreeAveragesToTheLastBit(int length) {
    Candles candles = Series.walk(length, 3000, 100);
    double[] close = candles.column(CandleField.CLOSE);
    double[] half = RollingSums.weightedMean(close, Math.max(1, length / 2));
    double[] whole = RollingSums.weightedMean(close, length);
    double[] lead = Columns.of(close.length, i -> Precision.difference(2 * half[i], whole[i]));

    assertThat(new Hma(CandleField.CLOSE, length).compute(candles))
        .isEqualTo(RollingSums.weightedMean(lead, (int) Math.sqrt(length)));
  }
}
