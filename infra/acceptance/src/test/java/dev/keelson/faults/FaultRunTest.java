package dev.keelson.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.testkit.Effort;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultRunTest {
  private static final int CYCLES = Effort.of(200, 2000);

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void noOrderIsPlacedTwiceAndNoDecisionFillOrSignalIsLost(String type) {
    FaultRun.Result result = FaultRun.run(type, new BuyAndSell(), CYCLES, 5);

    assertThat(result.orders()).isGreaterThan(CYCLES / 2);
    assertThat(result.events())
        .containsKeys("lost requests", "rate limits", "crashes", "stalls", "signals");
    if (CYCLES >= 1000) {
      assertThat(result.events()).containsKeys("outages", "stops", "edits");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void exitsNeverSellTooMuchAndNoPositionIsLeftWithoutAStopOrAnError(String type) {
    FaultRun.Result result = FaultRun.run(type, new Brackets(), CYCLES / 2, 5);

    assertThat(result.orders()).isGreaterThan(CYCLES / 8);
    assertThat(result.events()).containsKeys("lost requests", "crashes", "signals");
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void fiveSymbolsNeverOverspendTheWalletOrExceedThePlaces(String type) {
    FaultRun.Result result = FaultRun.run(type, new FiveSymbols(), CYCLES / 4, 5);

    assertThat(result.orders()).isGreaterThan(CYCLES / 8);
    assertThat(result.events()).containsKeys("lost requests", "crashes", "signals");
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void twoRunsOnOneKeyNeverClaimMoreThanTheAccountHoldsWithoutAProblem(String type) {
    FaultRun.Result result = SharedAccountRun.run(type, Effort.of(160, 400), 5);

    assertThat(result.orders()).isGreaterThan(20);
    assertThat(result.events())
        .containsKeys("lost requests", "crashes", "halts", "sales on the site");
  }
}
