package dev.keelson.call;

import dev.keelson.market.Symbol;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * The coins and quote assets that the reader knows by name. Any other coin is recognised by its
 * tag, its quote asset or its position in the message.
 */
final class Coins {

  /** Coins that cost thousands of dollars. */
  private static final Set<String> ABOVE_THOUSAND =
      Set.of("btc", "xbt", "eth", "wbtc", "paxg", "xau", "yfi");

  /**
   * Coins that cost less than a thousand dollars. Names that are also common words, such as NEAR
   * and ONE, are left out.
   */
  private static final Set<String> BELOW_THOUSAND =
      Set.of(
          """
      aave ada algo apt arb atom avax axs bonk chz crv doge dot dydx egld ena eos fet fil floki ftm \
      grt hbar icp imx inj jup kas ldo link ltc matic ondo pepe pol qnt rndr sei shib snx sol stx \
      sui tia ton trx uni wif wld xlm xmr xrp xtz"""
              .split(" "));

  /** Coins whose price has been on both sides of a thousand dollars. */
  private static final Set<String> AROUND_THOUSAND = Set.of("bch", "bnb", "mkr", "tao", "zec");

  private static final List<String> QUOTES =
      List.of("usdt", "usdc", "fdusd", "busd", "tusd", "usd", "btc", "eth", "bnb", "eur");

  private static final int MAX_NAME = 20;

  private Coins() {}

  static boolean isWellKnown(String name) {
    return ABOVE_THOUSAND.contains(name)
        || BELOW_THOUSAND.contains(name)
        || AROUND_THOUSAND.contains(name);
  }

  static boolean isQuote(String name) {
    return QUOTES.contains(name);
  }

  static boolean costsThousands(Symbol symbol) {
    return ABOVE_THOUSAND.contains(lower(symbol.base()))
        && !Set.of("BTC", "ETH", "BNB").contains(symbol.quote());
  }

  static boolean costsLessThanThousands(Symbol symbol) {
    return BELOW_THOUSAND.contains(lower(symbol.base()));
  }

  static boolean canBeName(String word) {
    boolean hasLetter = false;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c >= 'a' && c <= 'z') {
        hasLetter = true;
      } else if (c < '0' || c > '9') {
        return false;
      }
    }
    return hasLetter && word.length() <= MAX_NAME;
  }

  /**
   * Splits a word such as {@code solusdt} into a symbol. Ordinary words also end in "eth" and
   * "eur", so those quote assets need a well-known base, or other evidence that the word is a coin.
   */
  static Optional<Symbol> pair(String word, boolean surelyCoin) {
    String name = word.endsWith("perp") ? word.substring(0, word.length() - 4) : word;
    Symbol likely = null;
    for (String quote : QUOTES) {
      if (!name.endsWith(quote)) {
        continue;
      }
      String base = name.substring(0, name.length() - quote.length());
      if (isWellKnown(base)) {
        return Optional.of(symbol(base, quote));
      }
      // An unknown base is not paired with TUSD, which is rare: DOTUSD means DOT in USD.
      boolean fits =
          quote.startsWith("usd")
              || quote.equals("fdusd")
              || (base.length() > 2
                  && !quote.equals("tusd")
                  && (surelyCoin || quote.equals("busd") || quote.equals("btc")));
      if (likely == null && fits && canBeName(base) && !isQuote(name)) {
        likely = symbol(base, quote);
      }
    }
    return Optional.ofNullable(likely);
  }

  static Symbol symbol(String base, String quote) {
    return new Symbol(base.toUpperCase(Locale.ROOT), quote.toUpperCase(Locale.ROOT));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
