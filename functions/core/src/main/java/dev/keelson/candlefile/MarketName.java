package dev.keelson.candlefile;

import dev.keelson.text.Times;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The market and the interval that a file's name gives, as in {@code BTCUSDT-1h-2023-03.zip} and
 * {@code ETH_USDT-5m.feather}. A part that the name does not give is empty.
 *
 * @param market in capitals, without punctuation
 */
record MarketName(String market, String interval) {
  private static final Pattern INTERVAL =
      Pattern.compile("(?<![A-Za-z0-9])[0-9]{1,3}([Mm]o|[smhdw])(?![A-Za-z0-9])");
  private static final Pattern LOWER_CASE_PAIR =
      Pattern.compile("(?<![A-Za-z0-9])[a-z0-9]{2,12}[-_]?(usd[tc]?|eur|btc)(?![A-Za-z0-9])");
  private static final Pattern WORD_BREAK = Pattern.compile("[^A-Za-z0-9]+");
  private static final Pattern TICKER = Pattern.compile("[0-9]*[A-Z]{2}[A-Z0-9]*");
  private static final Pattern NO_TICKER =
      Pattern.compile(
          "[0-9]*(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)(UARY|RUARY|CH|IL|E|Y|UST|TEMBER|OBER|EMBER)?[0-9]*"
              + "|(PART|PAGE|FY)[0-9]*|CSV|JSON|TXT|ZIP|GZ|XLSX|OHLCV?T?|UTC");

  /** Reads a path. The file's own name counts first, and then the names of its folders. */
  static MarketName of(String path) {
    String market = "";
    String interval = "";
    for (String name : path.split("/", -1)) {
      Matcher spelled = INTERVAL.matcher(name);
      interval = spelled.find() ? spelled.group() : interval;
      String own = market(name);
      market = own.isEmpty() ? market : own;
    }
    return new MarketName(market, interval);
  }

  /**
   * Returns the interval's length, in which a month counts 31 days. It is 0 if the name gives none.
   */
  long millis() {
    if (interval.isEmpty()) {
      return 0;
    }
    long unit =
        switch (interval.replaceAll("[0-9]", "")) {
          case "s" -> 1000;
          case "m" -> Times.MINUTE;
          case "h" -> Times.HOUR;
          case "d" -> Times.DAY;
          case "w" -> Times.WEEK;
          default -> 31 * Times.DAY;
        };
    return unit * Long.parseLong(interval.replaceAll("[^0-9]", ""));
  }

  private static String market(String name) {
    Matcher pair = LOWER_CASE_PAIR.matcher(name);
    return WORD_BREAK
        .splitAsStream(pair.find() ? pair.group().toUpperCase(Locale.ROOT) : name)
        .filter(word -> TICKER.matcher(word).matches() && !NO_TICKER.matcher(word).matches())
        .collect(Collectors.joining());
  }
}
