package dev.keelson.strategy;

import dev.keelson.formula.SymbolReference;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Findings;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.text.Excerpts;
import dev.keelson.universe.Universe;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The rules for a run's list of symbols. */
public final class SymbolRules {

  public static final Type<List<Symbol>> TYPE =
      Types.list(Types.parsed(Symbol::parseOrAny), 1, Universe.MAX_SYMBOLS)
          .then(
              (symbols, at) ->
                  listError(symbols)
                      .or(() -> wildcardAmongOthers(symbols))
                      .map(fault -> at.<List<Symbol>>refuse(Fault.Code.CONFLICT, fault))
                      .orElse(Optional.of(symbols)));

  private SymbolRules() {}

  /** Why these symbols cannot share one account, if they cannot. */
  public static Optional<String> listError(List<Symbol> symbols) {
    if (symbols.size() > Universe.MAX_SYMBOLS) {
      return Optional.of(
          "a run may have " + Universe.MAX_SYMBOLS + " symbols, and these are " + symbols.size());
    }
    for (Symbol symbol : symbols) {
      if (!symbol.quote().equals(symbols.get(0).quote())) {
        return Optional.of(
            "%s and %s have different quote assets, and a run's symbols share one wallet"
                .formatted(symbols.get(0), symbol));
      }
    }
    return repeated(symbols);
  }

  /**
   * Why a backtest's markets cannot share one account, if they cannot. Under a wildcard only some
   * of them are in the run at once.
   */
  public static Optional<String> listError(Config config, List<Symbol> markets) {
    if (!config.followsCalls()) {
      return listError(markets);
    }
    Symbol any = config.symbols().get(0);
    return markets.stream()
        .filter(market -> !any.covers(market))
        .findFirst()
        .map(
            market ->
                "the config's symbols are %s, and the candles are of %s; name them as in --candles SOL_%s=FILE"
                    .formatted(any, market, any.quote()))
        .or(() -> repeated(markets));
  }

  /** Why the config cannot run on these symbols, if it cannot. */
  public static Optional<String> configError(Config config, List<Symbol> symbols) {
    if (symbols.get(0).isAny() && config.callSources().isEmpty()) {
      return Optional.of(
          symbols.get(0)
              + " stands for the markets that calls name, and the config has no call-matcher");
    }
    for (Findings.Note<SymbolReference> note : config.findings().notes(SymbolReference.class)) {
      if (!symbols.contains(note.fact().symbol())) {
        return Optional.of(
            "%s reads %s, which is not among the symbols (%s)"
                .formatted(note.place().path(), note.fact().symbol(), names(symbols)));
      }
    }
    return config.strategies().values().stream()
            .anyMatch(strategy -> symbols.stream().anyMatch(strategy::trades))
        ? Optional.empty()
        : Optional.of(
            "each strategy has symbols of its own, and none of them is among these: "
                + names(symbols));
  }

  private static Optional<String> wildcardAmongOthers(List<Symbol> symbols) {
    return symbols.stream()
        .filter(symbol -> symbol.isAny() && symbols.size() > 1)
        .findFirst()
        .map(any -> any + " has to be the only symbol");
  }

  private static Optional<String> repeated(List<Symbol> symbols) {
    Set<Symbol> seen = new HashSet<>();
    return symbols.stream()
        .filter(symbol -> !seen.add(symbol))
        .findFirst()
        .map(symbol -> symbol + " is given twice");
  }

  private static String names(List<Symbol> symbols) {
    return Excerpts.of(
        symbols.stream().map(Symbol::toString).collect(Collectors.joining(", ")), 200);
  }
}
