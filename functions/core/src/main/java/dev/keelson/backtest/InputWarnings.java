package dev.keelson.backtest;

import dev.keelson.Internal;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.Config;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of a backtest's inputs that are valid, but are probably not what was meant. */
@Internal
public final class InputWarnings {
  /**
   * A cost from this share on is taken for a percentage without its sign. No exchange asks so much.
   */
  private static final BigDecimal UNLIKELY_COST = new BigDecimal("0.02");

  private InputWarnings() {}

  /** Returns a warning for a fee or a slippage that is far above any exchange's. */
  public static List<String> ofCosts(Terms terms) {
    return Stream.concat(ofCost("fee", terms.fee()), ofCost("slippage", terms.slippage())).toList();
  }

  /** Returns a warning that names the config's symbols which are not among those with candles. */
  public static List<String> ofMissingSymbols(Config config, Collection<Symbol> given) {
    String missing =
        config.symbols().stream()
            .filter(symbol -> !symbol.isAny() && !given.contains(symbol))
            .map(Symbol::toString)
            .collect(Collectors.joining(", "));
    return missing.isEmpty()
        ? List.of()
        : List.of(
            "symbols of the config that have no candles here, and are not tested: " + missing);
  }

  private static Stream<String> ofCost(String name, BigDecimal share) {
    return share.compareTo(UNLIKELY_COST) < 0
        ? Stream.empty()
        : Stream.of(
            "the %s is %s%% of each order; if you meant %3$s%%, write it with the %% sign"
                .formatted(name, Decimals.plain(share.movePointRight(2)), Decimals.plain(share)));
  }
}
