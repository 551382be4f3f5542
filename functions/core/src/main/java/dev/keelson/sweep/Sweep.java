package dev.keelson.sweep;

import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Metrics;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.market.RecordedMarket;
import dev.keelson.overfitting.Blocks;
import dev.keelson.overfitting.Overfitting;
import dev.keelson.result.EquityCurve;
import dev.keelson.result.Timeline;
import dev.keelson.text.BadInput;
import dev.keelson.thread.Parallel;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Backtests every variant of a config, on all cores. */
public final class Sweep {
  /** One variant's values, and how it did. */
  public record Row(List<BigDecimal> values, Score score) {}

  /**
   * The best variant of one period, and how it then did in the next, which had no part in the
   * choice.
   */
  public record Fold(
      long from, long split, long to, Row inSample, Score outOfSample, Overfitting overfitting) {
    public Fold(long from, long split, long to, Row inSample, Score outOfSample) {
      this(from, split, to, inSample, outOfSample, Overfitting.UNKNOWN);
    }
  }

  /** The variants, the best first, and the estimates of overfitting for the best. */
  public record Study(List<Row> rows, Overfitting overfitting) {}

  private record Trial(Row row, Blocks blocks) {}

  private final Scenario scenario;
  private final Variants variants;
  private final Ranking ranking;
  private final Supplier<ColumnStore> columns;
  private final Runnable onEach;

  /**
   * Creates a sweep. It validates the first and last variants at once, so that an axis out of range
   * fails early.
   *
   * @param columns gives a new store, which the variants of one period share. With several symbols
   *     it has to tell their candles apart
   * @param onEach is called after each variant's backtest, from any thread
   */
  public Sweep(
      Scenario scenario,
      Variants variants,
      Ranking ranking,
      Supplier<ColumnStore> columns,
      Runnable onEach) {
    this.scenario = scenario;
    this.variants = variants;
    this.ranking = ranking;
    this.columns = columns;
    this.onEach = onEach;
    List<List<BigDecimal>> values = variants.values();
    variants.apply(scenario.config(), values.get(0));
    variants.apply(scenario.config(), values.get(values.size() - 1));
  }

  public Sweep(
      Scenario scenario,
      List<Axis> axes,
      Score.Rank rank,
      Supplier<ColumnStore> columns,
      Runnable onEach) {
    this(scenario, Variants.all(axes), new Ranking(rank, 0), columns, onEach);
  }

  /** Runs every variant, and returns the results with the best first. */
  public List<Row> ranked() {
    return trials(scenario, variants.values()).stream().map(Trial::row).toList();
  }

  public Study study() {
    return study(scenario);
  }

  /**
   * Runs a walk-forward test. The candles are cut into one more period than there are folds, and
   * each fold starts with a fresh budget.
   */
  public List<Fold> walkForward(int folds) {
    Timeline timeline = scenario.timeline();
    long count = timeline.size();
    if (folds < 1 || count / (folds + 1L) < 2) {
      throw new BadInput(
          "--walk-forward must be at least 1, and leave two candles for each period");
    }
    IntFunction<Integer> start = period -> (int) (count * period / (folds + 1));
    List<Fold> results = new ArrayList<>();
    for (int fold = 0; fold < folds; fold++) {
      long from = timeline.openTime(start.apply(fold));
      long split = timeline.openTime(start.apply(fold + 1));
      long to = timeline.closeTime(start.apply(fold + 2) - 1);
      Scenario training = scenario.during(from, timeline.closeTime(start.apply(fold + 1) - 1));
      Scenario test = scenario.during(split, to);
      Study study = study(training);
      Row best = study.rows().get(0);

      results.add(
          new Fold(
              from,
              split,
              to,
              best,
              trials(test, List.of(best.values())).get(0).row().score(),
              study.overfitting()));
    }
    return results;
  }

  Scenario scenario() {
    return scenario;
  }

  List<Axis> axes() {
    return variants.axes();
  }

  Ranking ranking() {
    return ranking;
  }

  EquityCurve curve(Row row) {
    return curve(scenario, row);
  }

  EquityCurve outOfSampleCurve(Fold fold) {
    return curve(scenario.during(fold.split(), fold.to()), fold.inSample());
  }

  private Study study(Scenario period) {
    List<Trial> trials = trials(period, variants.values());
    List<Row> rows = trials.stream().map(Trial::row).toList();
    return new Study(
        rows,
        Overfitting.of(
            curve(period, rows.get(0)),
            rows.stream().mapToDouble(row -> row.score().metrics().sharpe()).toArray(),
            trials.stream()
                .filter(trial -> ranking.admits(trial.row().score()))
                .map(Trial::blocks)
                .toList()));
  }

  /**
   * Runs a variant again for its equity curve. Trials do not keep their curves, each of which is as
   * long as the candles.
   */
  private EquityCurve curve(Scenario period, Row row) {
    return Backtest.run(period.with(variants.apply(period.config(), row.values()))).curve();
  }

  private List<Trial> trials(Scenario period, List<List<BigDecimal>> tried) {
    List<RecordedMarket> markets = period.markets();
    ColumnStore shared = columns.get();
    return Parallel.mapOnAllCores(
            tried,
            values -> {
              Scenario variant = period.with(variants.apply(period.config(), values));
              Trial trial = trial(values, Backtest.forScore(variant, markets, shared));
              onEach.run();
              return trial;
            })
        .stream()
        .sorted(Comparator.comparing(trial -> trial.row().score(), ranking.order()))
        .toList();
  }

  private static Trial trial(List<BigDecimal> values, Performance result) {
    EquityCurve curve = result.curve();
    return new Trial(
        new Row(values, Score.of(result, Metrics.of(result.deals(), curve))), Blocks.of(curve));
  }
}
