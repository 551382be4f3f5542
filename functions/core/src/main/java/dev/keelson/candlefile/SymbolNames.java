package dev.keelson.candlefile;

import dev.keelson.market.Symbol;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Tells symbols from the names of files, such as {@code ETH_USDT-5m.feather} and {@code
 * btcusd.csv}.
 */
public final class SymbolNames {
  /**
   * The quote assets. Only FDUSD ends with another of them, so a name without a separator can be
   * split.
   */
  private static final String QUOTES =
      "FDUSD|USDT|USDC|USD|EUR|GBP|JPY|CHF|CAD|AUD|TRY|BRL|DAI|BTC|XBT|ETH|BNB";

  private static final String START = "(?<![A-Za-z0-9])";
  private static final String END = "(?![A-Za-z0-9])";

  /**
   * The forms of a symbol in a name, the surest first. Of overlapping matches the last counts, as
   * in {@code kraken_btc_usd}.
   */
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile(
              "(?i)"
                  + START
                  + "(?=([a-z0-9]{1,20})[-_](?!\\1"
                  + END
                  + ")("
                  + QUOTES
                  + "|BUSD|TUSD)"
                  + END
                  + ")"),
          Pattern.compile("(?i)" + START + "([a-z0-9]{1,20}?)(" + QUOTES + ")" + END),
          Pattern.compile("^([A-Z0-9]{1,20})_([A-Z]{3,20})" + END));

  private SymbolNames() {}

  /**
   * Returns the symbol that a path names. The file's own name counts first, and then the names of
   * its folders.
   */
  public static Optional<Symbol> of(String path) {
    String[] names = path.split("/", -1);
    for (int i = names.length - 1; i >= 0; i--) {
      for (Pattern form : FORMS) {
        Optional<MatchResult> last =
            form.matcher(names[i]).results().reduce((earlier, later) -> later);
        if (last.isPresent()) {
          return Optional.of(Symbol.parse(last.get().group(1) + "_" + last.get().group(2)));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns whether the parts' names give more than one market. */
  public static boolean areOfSeveral(List<Part> parts) {
    return parts.stream()
            .map(
                part ->
                    of(part.name())
                        .map(symbol -> symbol.base() + symbol.quote())
                        .orElse(MarketName.of(part.name()).market()))
            .filter(market -> !market.isEmpty())
            .distinct()
            .count()
        > 1;
  }

  /**
   * Groups the parts by symbol, in alphabetical order. Refuses a part whose name gives no symbol.
   */
  public static Map<Symbol, List<Part>> group(List<Part> parts) {
    Map<Symbol, List<Part>> groups = new TreeMap<>(Comparator.comparing(Symbol::toString));
    for (Part part : parts) {
      groups.computeIfAbsent(required(part.name()), symbol -> new ArrayList<>()).add(part);
    }
    return groups;
  }

  /**
   * Returns the ticker of each symbol, in alphabetical order. A ticker without a quote asset gets
   * the given one. Tickers are split without a separator only if all can be, since ABNB is a stock.
   */
  static Map<Symbol, String> ofTickers(Collection<String> tickers, String quote) {
    boolean allPairs =
        tickers.stream().allMatch(ticker -> of(ticker.replace('/', '_')).isPresent());
    Map<Symbol, String> symbols = new TreeMap<>(Comparator.comparing(Symbol::toString));
    for (String ticker : tickers) {
      String name = ticker.replace('/', '_');
      String base = ticker.replaceAll("[^\\p{L}\\p{N}]+", " ").strip().replace(' ', '.');
      Symbol symbol =
          of(name)
              .filter(pair -> allPairs || FORMS.get(0).matcher(name).find())
              .orElseGet(() -> Symbol.parse(base + "_" + quote));
      String other = symbols.put(symbol, ticker);
      if (other != null) {
        throw new BadInput(
            "the tickers %s and %s are both %s; keep one of them"
                .formatted(Excerpts.quote(other), Excerpts.quote(ticker), symbol));
      }
    }
    return symbols;
  }

  public static Symbol required(String path) {
    return of(path)
        .orElseThrow(
            () ->
                new BadInput(
                    "the symbol of "
                        + Excerpts.quote(path)
                        + " cannot be told from its name; call it such as BTC_USD.csv, or give --candles BTC_USD=FILE"));
  }
}
