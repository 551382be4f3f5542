package dev.keelson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.account.PositionSide;
import dev.keelson.account.Trade;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.ledger.Terms;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeelsonTest {
  /** Buys 2 at 100, and sells them at 110. */
  private static final String ROUND_TRIP =
      """
      strategies:
        enter:
          candle_interval: 1h
          tools: [close == 100]
          outcomes: [{type: order-placer, side: buy, quantity: 2}]
        leave:
          candle_interval: 1h
          tools: [close == 110]
          outcomes: [{type: order-placer, side: sell, quantity: 2}]
      """;

  @TempDir Path folder;
  private Path candles;

  @BeforeEach
  void writeCandles() throws IOException {
    candles =
        file(
            "candles.csv",
            """
            time,open,high,low,close,volume
            2024-01-01T00:00:00Z,100,100,100,100,1
            2024-01-01T01:00:00Z,100,110,100,110,1
            2024-01-01T02:00:00Z,110,120,110,120,1
            """);
  }

  @Test
  void aBacktestStartsWithTenThousandAndPaysATenthOfAPercent() throws IOException {
    Performance result = Keelson.backtest(file("config.yaml", ROUND_TRIP), candles);

    // The gain of 20, less fees of 0.20 and 0.22.
    assertThat(result.finalEquity()).isEqualByComparingTo("10019.58");
    assertThat(result.trades()).hasSize(1);
    Trade trade = result.trades().get(0);
    assertThat(trade.profit()).isEqualByComparingTo("19.58");
    assertThat(trade.side()).isEqualTo(PositionSide.LONG);
    assertThat(trade.symbol()).hasToString("BASE_QUOTE");
  }

  @Test
  void aScenarioTakesTheBudgetTheTermsAndTheConfigsOneSymbol() throws IOException {
    Path config = file("config.yaml", "symbols: [ETH_USD]\n" + ROUND_TRIP);
    Terms free = Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

    Performance result =
        Backtest.run(Keelson.scenario(config, candles, new BigDecimal("500"), free));

    assertThat(result.finalEquity()).isEqualByComparingTo("520");
    assertThat(result.trades().get(0).symbol()).hasToString("ETH_USD");
  }

  @Test
  void aFaultyFileIsNamedWithItsFault() throws IOException {
    Path misspelt = file("misspelt.yaml", ROUND_TRIP.replace("side: buy", "side: bye"));
    Path config = file("config.yaml", ROUND_TRIP);
    Path empty = file("empty.csv", "");

    assertThatThrownBy(() -> Keelson.backtest(misspelt, candles))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(misspelt + ": ")
        .hasMessageContaining("strategies.enter.outcomes[0].side");
    assertThatThrownBy(() -> Keelson.backtest(config, empty))
        .isInstanceOf(BadInput.class)
        .hasMessage(empty + ": the file is empty");
    assertThatThrownBy(() -> Keelson.backtest(config, folder.resolve("missing.csv")))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessageContaining("missing.csv");
  }

  @Test
  void aConfigThatNeedsMessagesIsRefused() throws IOException {
    Path config =
        file(
            "calls.yaml",
            ROUND_TRIP.replace(
                "close == 100", "{type: call-matcher, chatrooms: [-1001], usernames: [ann]}"));

    assertThatThrownBy(() -> Keelson.backtest(config, candles))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("build a Scenario with a ChatExport");
  }

  @Test
  void aBudgetOfZeroIsRefused() throws IOException {
    Path config = file("config.yaml", ROUND_TRIP);

    assertThatThrownBy(() -> Keelson.scenario(config, candles, BigDecimal.ZERO, Terms.DEFAULT))
        .isInstanceOf(BadInput.class)
        .hasMessage("the budget must be above 0, and is 0");
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }
}
