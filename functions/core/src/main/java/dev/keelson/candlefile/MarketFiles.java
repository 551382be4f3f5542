package dev.keelson.candlefile;

import static java.util.Objects.requireNonNull;

import dev.keelson.Internal;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The files that their names give to one market, not yet read. They may be of several intervals, as
 * in a folder of Freqtrade, and their rows may turn out to be of several markets.
 *
 * @param symbol null if it is not known
 */
@Internal
public record MarketFiles(@Nullable Symbol symbol, List<Part> parts) {
  /** Matches the files that Freqtrade keeps beside its candles. */
  private static final Pattern NOT_CANDLES =
      Pattern.compile(
          "(.*-[0-9]+[A-Za-z]+-(mark|index|premiumIndex|funding_rate)|.*_[A-Z]+-trades|(.*/)?leverage_tiers_[A-Z]+)\\.[a-z0-9.]+");

  private static final Pattern FUTURES = Pattern.compile(".*-futures\\.[a-z0-9.]+");

  /**
   * Groups the files of a folder or a zip file by the markets in their names, in alphabetical
   * order.
   */
  public static List<MarketFiles> group(List<Part> all) {
    List<Part> parts = without(NOT_CANDLES, all);
    return parts.size() > 1 && SymbolNames.areOfSeveral(parts)
        ? SymbolNames.group(parts).entrySet().stream()
            .map(market -> new MarketFiles(market.getKey(), market.getValue()))
            .toList()
        : List.of(new MarketFiles(null, parts));
  }

  /** Returns the files of each interval that their names give, the finest first. */
  public List<MarketFiles> byInterval() {
    return intervals().values().stream().map(own -> new MarketFiles(symbol, own)).toList();
  }

  /**
   * Reads the files of the coarsest interval that meets the needs, or else of the finest. Returns
   * several markets, in alphabetical order, if the rows are of several and no symbol is known. The
   * needs are asked for only if there is a choice.
   */
  public List<MarketCandles> read(Hints hints, Supplier<CandleNeeds> needs) throws IOException {
    NavigableMap<Long, List<Part>> intervals = intervals();
    List<Part> chosen =
        intervals.size() == 1
            ? intervals.firstEntry().getValue()
            : choose(intervals, needs.get().step());
    Map<String, CandleFile> files = CandleFile.byTicker(chosen, hints);
    for (CandleFile file : files.values()) {
      if (intervals.size() > 1) {
        file.withNote(
            "it has files of several intervals, and those of "
                + MarketName.of(chosen.get(0).name()).interval()
                + " are used");
      }
      if (without(FUTURES, parts).size() < parts.size()) {
        file.withNote("it has files of spot and of futures, and those of spot are used");
      }
    }
    if (files.size() == 1) {
      return List.of(new MarketCandles(symbol, files.values().iterator().next(), rules(chosen)));
    }
    List<MarketCandles> markets =
        SymbolNames.ofTickers(files.keySet(), symbol == null ? needs.get().quote() : symbol.quote())
            .entrySet()
            .stream()
            .filter(market -> symbol == null || symbol.equals(market.getKey()))
            .map(
                market ->
                    new MarketCandles(
                        market.getKey(), requireNonNull(files.get(market.getValue())), null))
            .toList();
    if (markets.isEmpty()) {
      throw new BadInput(
          "none of its tickers is "
              + symbol
              + ": "
              + Excerpts.of(String.join(", ", files.keySet()), 100));
    }
    return markets;
  }

  /** Groups the files by the milliseconds of their intervals, unless some name gives none. */
  private NavigableMap<Long, List<Part>> intervals() {
    if (parts.size() == 1) {
      return new TreeMap<>(Map.of(0L, parts));
    }
    List<Part> candles = without(FUTURES, without(NOT_CANDLES, parts));
    NavigableMap<Long, List<Part>> groups = new TreeMap<>();
    candles.forEach(
        part ->
            groups
                .computeIfAbsent(MarketName.of(part.name()).millis(), millis -> new ArrayList<>())
                .add(part));
    return groups.containsKey(0L) ? new TreeMap<>(Map.of(0L, candles)) : groups;
  }

  private static List<Part> choose(NavigableMap<Long, List<Part>> intervals, long step) {
    List<Long> supported =
        intervals.keySet().stream()
            .filter(millis -> new Spacing(millis).interval().isPresent())
            .toList();
    long chosen =
        supported.stream()
            .filter(millis -> step % millis == 0)
            .max(Long::compare)
            .orElse(supported.isEmpty() ? intervals.firstKey() : supported.get(0));
    return requireNonNull(intervals.get(chosen));
  }

  /** Returns the rules beside the last file that has any. */
  private static @Nullable TradingRules rules(List<Part> parts) throws IOException {
    for (int i = parts.size() - 1; i >= 0; i--) {
      Optional<Source> file = parts.get(i).rules();
      if (file.isPresent()) {
        String name = parts.get(i).name();
        return Part.about(
            name.isEmpty() ? "the .rules.json file beside it" : RulesFile.nameBeside(name),
            () -> RulesFile.read(file.get()));
      }
    }
    return null;
  }

  /** Leaves out the parts with such names, unless there are no others. */
  private static List<Part> without(Pattern names, List<Part> parts) {
    if (parts.size() == 1) {
      return parts;
    }
    List<Part> others =
        parts.stream().filter(part -> !names.matcher(part.name()).matches()).toList();
    return others.isEmpty() ? parts : others;
  }
}
