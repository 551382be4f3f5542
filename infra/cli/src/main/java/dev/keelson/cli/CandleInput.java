package dev.keelson.cli;

import dev.keelson.candlefile.CandleNeeds;
import dev.keelson.candlefile.Hints;
import dev.keelson.candlefile.MarketCandles;
import dev.keelson.candlefile.MarketFiles;
import dev.keelson.candlefile.Part;
import dev.keelson.candlefile.SymbolNames;
import dev.keelson.market.Symbol;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of one symbol, or of one table of several, as {@code --candles} names them. */
record CandleInput(Path path, MarketFiles files) {
  private static final Pattern NAMED = Pattern.compile("([^=]{1,20}[_/][^=/]{1,20})=(.+)");

  /** In the order given, and alphabetically within a folder. */
  static List<CandleInput> of(List<String> options) {
    List<CandleInput> inputs = new ArrayList<>();
    for (String option : options) {
      Path path = path(option);
      List<Part> parts = InputFiles.about(path, () -> CandlePaths.parts(path));
      Optional<Matcher> named = named(option);
      if (named.isPresent()) {
        inputs.add(
            new CandleInput(path, new MarketFiles(Symbol.parse(named.get().group(1)), parts)));
      } else {
        InputFiles.about(path, () -> MarketFiles.group(parts))
            .forEach(files -> inputs.add(new CandleInput(path, files)));
      }
    }
    return inputs;
  }

  /**
   * Reads the markets. One that nothing else names takes the symbol of the files in its folder.
   * Among several options it may take that of its path, and must have one.
   */
  List<MarketInput> read(Hints hints, Supplier<CandleNeeds> needs, boolean amongOthers) {
    List<MarketInput> markets = new ArrayList<>();
    for (MarketCandles market : InputFiles.about(path, () -> files.read(hints, needs))) {
      Symbol symbol = market.symbol();
      if (symbol == null && Files.isDirectory(path)) {
        symbol = SymbolNames.of(files.parts().get(0).name()).orElse(null);
      }
      if (symbol == null && amongOthers) {
        symbol = SymbolNames.required(String.valueOf(path.getFileName()));
      }
      markets.add(new MarketInput(symbol, path, market.file(), market.rules()));
    }
    return markets;
  }

  static Path path(String option) {
    return Path.of(named(option).map(named -> named.group(2)).orElse(option));
  }

  /** Matches an option of the form {@code SYMBOL=FILE}, unless a file has that whole name. */
  private static Optional<Matcher> named(String option) {
    return Optional.of(NAMED.matcher(option))
        .filter(Matcher::matches)
        .filter(named -> !Files.exists(Path.of(option)));
  }
}
