package dev.keelson.lifecycle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.market.Symbol;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.step.PersistentState;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.SymbolRules;
import dev.keelson.universe.Universe;
import java.util.List;
import java.util.Optional;

/** Refuses symbols that a run's config cannot be run on, or that its items could not hold. */
final class UniverseLimits {
  private static final int MAX_TURNS = 2000;

  /** Timers and the places of matchers cannot be abridged, and a checkpoint has them all. */
  private static final int MAX_STATE_BYTES = 100 * 1024;

  /** A symbol, a number and the punctuation around a path. */
  private static final int BYTES_BESIDE_PATH = 45;

  /** Removed symbols that still have a position come on top of the listed ones. */
  private static final int MAX_MEMBERS = Universe.MAX_SYMBOLS + 20;

  private UniverseLimits() {}

  static void require(Config config, Universe universe, String quote) {
    List<Symbol> symbols = universe.requested();
    SymbolRules.listError(symbols)
        .or(() -> SymbolRules.configError(config, symbols))
        .or(() -> excess(config, universe, quote))
        .ifPresent(
            fault -> {
              throw new InvalidDocument("symbols", Fault.Code.CONFLICT, fault);
            });
  }

  private static Optional<String> excess(Config config, Universe universe, String quote) {
    if (!universe.requested().get(0).quote().equals(quote)) {
      return Optional.of(
          "the run's wallet is in " + quote + ", and cannot take another quote asset");
    }
    if (universe.readers().size() > MAX_MEMBERS) {
      return Optional.of(
          "with the removed ones that are not flat yet these are more than "
              + MAX_MEMBERS
              + "; add the others later");
    }
    int turns = config.turns(universe).size();
    if (turns > MAX_TURNS) {
      return Optional.of("strategies times symbols may be at most 2,000 in a run, and is " + turns);
    }
    long bytesPerSymbol =
        config.findings().notes(PersistentState.class).stream()
            .mapToLong(note -> note.place().path().getBytes(UTF_8).length + BYTES_BESIDE_PATH)
            .sum();
    return bytesPerSymbol * universe.readers().size() > MAX_STATE_BYTES
            && universe.readers().size() > 1
        ? Optional.of(
            "a run can store this config's repeaters, cooldowns and matchers for at most "
                + Math.max(1, MAX_STATE_BYTES / bytesPerSymbol)
                + " symbols; share them among several runs")
        : Optional.empty();
  }
}
