package dev.keelson.benchmark;

import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.ledger.Terms;
import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ta4j.core.BarSeries;
import org.ta4j.core.Trade;
import org.ta4j.core.TradingRecord;

/**
 * The HMA job on a year of minute candles, in Keelson with tools and with formulas, in ta4j and as
 * a bare loop.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(
    value = 1,
    jvmArgs = {"-Xms3g", "-Xmx3g", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch"})
public class BacktestBenchmark {
  private Scenario scenario;
  private Scenario withFormulas;
  private BarSeries bars;

  @Setup
  public void prepare() {
    Candles candles = RandomWalk.minutes(RandomWalk.YEAR);
    Config config = ConfigReader.read(HmaJob.CONFIG);
    Terms free = Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);
    scenario = new Scenario(config, candles, 0, new Symbol("BTC", "USD"), HmaJob.BUDGET, free);
    withFormulas = scenario.with(ConfigReader.read(HmaJob.FORMULAS));
    bars = Ta4jProgram.series();
    for (int i = 0; i < candles.size(); i++) {
      double[] row = {
        candles.open(i), candles.high(i), candles.low(i), candles.close(i), candles.volume(i)
      };
      Ta4jProgram.add(bars, candles.openTime(i), field -> row[field]);
    }
    List<Integer> ours =
        keelson().orders().stream().map(order -> candles.closedAt(order.origin().time())).toList();
    List<Integer> theirs = ta4j().getTrades().stream().map(Trade::getIndex).toList();
    if (!ours.equals(theirs)) {
      throw new IllegalStateException(
          "the trades differ: " + ours.size() + " and " + theirs.size());
    }
    if (!keelsonFormulas().orders().equals(keelson().orders())) {
      throw new IllegalStateException("the formulas place other orders than the tools");
    }
    System.out.println("All place the same " + ours.size() + " orders.");
  }

  @Benchmark
  public Performance keelson() {
    return Backtest.run(scenario);
  }

  @Benchmark
  public Performance keelsonFormulas() {
    return Backtest.run(withFormulas);
  }

  @Benchmark
  public TradingRecord ta4j() {
    return Ta4jProgram.run(bars);
  }

  @Benchmark
  public List<Integer> bareLoop() {
    return HmaJob.bareLoop(scenario.candles().column(CandleField.CLOSE));
  }
}
