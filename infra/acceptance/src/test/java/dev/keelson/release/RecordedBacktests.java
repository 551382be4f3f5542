package dev.keelson.release;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The checksums of a release's random backtests, with the names of the JSON fields that they cover.
 * A field that the release lacked is left out of a later build's checksums.
 */
final class RecordedBacktests {
  static final Release RELEASE = Release.SECOND;
  static final String FILE = "backtests.txt";
  static final int SEEDS = 2000;
  private static final String FIELD = "field ";

  private final Set<String> facts;
  private final Set<String> fields;

  RecordedBacktests() throws IOException {
    facts = Recording.of(RELEASE, FILE).facts();
    fields =
        facts.stream()
            .filter(fact -> fact.startsWith(FIELD))
            .map(fact -> fact.substring(FIELD.length()))
            .collect(toSet());
  }

  /** Gives the lines of a recording of the build on the class path. */
  static List<String> record() {
    Set<String> fields = new TreeSet<>();
    List<String> lines = new ArrayList<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      BacktestOutput output =
          new BacktestOutput(
              new RandomBacktest(seed).scenario(),
              field -> {
                fields.add(field);
                return true;
              });
      lines.addAll(output.facts(seed));
    }
    fields.forEach(field -> lines.add(FIELD + field));
    return lines;
  }

  /** Runs a backtest on the build on the class path. */
  BacktestOutput run(RandomBacktest backtest) {
    return new BacktestOutput(backtest.scenario(), fields::contains);
  }

  /** The checksums of these seeds, both ends included. */
  Recording ofSeeds(int first, int last) {
    Set<String> chosen = new LinkedHashSet<>();
    for (String fact : facts) {
      if (!fact.startsWith(FIELD)) {
        int seed = Integer.parseInt(fact.substring(0, fact.indexOf(' ')));
        if (seed >= first && seed <= last) {
          chosen.add(fact);
        }
      }
    }
    return new Recording(chosen);
  }
}
