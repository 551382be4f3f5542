package dev.keelson;

import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Requirements;
import dev.keelson.backtest.Scenario;
import dev.keelson.candlefile.CandleFile;
import dev.keelson.candlefile.Hints;
import dev.keelson.candlefile.Part;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Backtests a config file on one symbol's candle file. For several symbols, limits or messages,
 * build a {@link Scenario} and hand it to {@link Backtest}.
 */
public final class Keelson {
  private static final BigDecimal DEFAULT_BUDGET = new BigDecimal("10000");

  private Keelson() {}

  /**
   * Runs a backtest with the command line's defaults: a budget of 10,000, and a fee of 0.1%.
   *
   * @throws BadInput if the config or the candles are faulty, or do not fit each other
   */
  public static Performance backtest(Path config, Path candles) throws IOException {
    return Backtest.run(scenario(config, candles, DEFAULT_BUDGET, Terms.DEFAULT));
  }

  /**
   * Reads the two files into a scenario, for a backtest or a sweep. The symbol is the config's if
   * that names exactly one, and otherwise {@code BASE_QUOTE}.
   *
   * @throws BadInput if the config or the candles are faulty, or do not fit each other
   */
  public static Scenario scenario(Path config, Path candles, BigDecimal budget, Terms terms)
      throws IOException {
    if (budget.signum() <= 0) {
      throw new BadInput("the budget must be above 0, and is " + budget.toPlainString());
    }
    Config compiled = about(config, () -> readConfig(config));
    Candles series = about(candles, () -> readCandles(candles));
    Symbol symbol = compiled.symbols().size() == 1 ? compiled.symbols().get(0) : Order.UNNAMED;
    return Requirements.withItsSymbols(new Scenario(compiled, series, 0, symbol, budget, terms));
  }

  private static Config readConfig(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      // One byte more than the limit is enough for the reader to refuse a file as too large.
      byte[] head = bytes.readNBytes(ConfigReader.MAX_FILE_BYTES + 1);
      Config config = ConfigReader.validate(file.toString(), head).orThrow();
      if (!config.channels().isEmpty()) {
        throw new BadInput("the config listens for messages; build a Scenario with a ChatExport");
      }
      return config;
    }
  }

  private static Candles readCandles(Path file) throws IOException {
    return CandleFile.read(() -> Files.newInputStream(file), Hints.NONE).candles();
  }

  /** Runs the work, and puts the file's path before the message of any {@link BadInput}. */
  private static <T> T about(Path file, Part.Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (BadInput e) {
      throw new BadInput(file + ": " + e.getMessage(), e);
    }
  }
}
