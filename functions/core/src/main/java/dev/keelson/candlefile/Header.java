package dev.keelson.candlefile;

import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds columns by their names, whatever the letter case, accents, punctuation and units. */
final class Header {
  /** The names of each price, in order of preference. The last few are translations. */
  enum Price {
    OPEN("open o opening eroffn eroffnung apertura abertura ouv ouverture"),
    HIGH("high h highest hoch maximo maxima massimo plushaut"),
    LOW("low l lowest tief minimo minima plusbas"),
    CLOSE("close c closing last closelast price zuletzt schluss ultimo cierre dernier");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Price(String names) {
      this.names = List.of(names.split(" ", -1));
    }

    String word() {
      return names.get(0);
    }
  }

  /**
   * Names that count only if no better one is found. A chart's export may have lines of these names
   * beside its prices.
   */
  private static final Map<Price, String> LAST_RESORT =
      Map.of(Price.OPEN, "opened", Price.HIGH, "max", Price.LOW, "min", Price.CLOSE, "closed");

  private static final List<String> TICKERS =
      List.of(
          "symbol",
          "ticker",
          "pair",
          "tic",
          "tscode",
          "instrument",
          "productid",
          "instrumentid",
          "market",
          "coin",
          "asset",
          "code",
          "name");
  private static final List<String> ADJUSTED_CLOSES =
      List.of("adjclose", "adjustedclose", "closeadj", "closeadjusted", "adjusted");
  private static final List<String> SPLITS =
      List.of(
          "splitcoefficient",
          "stocksplits",
          "stocksplit",
          "splitfactor",
          "splitratio",
          "splits",
          "split");

  private static final List<String> OPEN_TIMES =
      List.of(
          "opentime",
          "timeopen",
          "opentimestamp",
          "opendate",
          "starttime",
          "timestart",
          "start",
          "begintime",
          "begin",
          "timeperiodstart",
          "unix",
          "unixtime",
          "unixtimestamp",
          "timestamp",
          "datetime",
          "date",
          "time",
          "ts",
          "t",
          "tsevent");
  private static final Pattern CLOSE_TIME =
      Pattern.compile(
          "(close|closing|end)(time|timestamp|date|datetime|ts)|(time|date|period|timeperiod)?end|timeclose");
  private static final Pattern VOLUME =
      Pattern.compile("v|vol|(base|baseasset|tick|total)?volume(?!ma)[a-z]{0,8}|tickvol");
  private static final Pattern UNIT = Pattern.compile("(?<=.)\\(.*\\)");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern WORD_BREAK = Pattern.compile("[^A-Za-z0-9]+|(?<=[a-z])(?=[A-Z])");
  private static final Set<String> NOT_THE_PRICE =
      Set.of(
          "adj",
          "adjusted",
          "time",
          "timestamp",
          "date",
          "interest",
          "prev",
          "previous",
          "ma",
          "quote",
          "taker");

  private final List<String> cells;
  private final List<List<String>> words;
  private final List<String> names;

  Header(List<String> cells) {
    this.cells = cells;
    words = cells.stream().map(Header::words).toList();
    names = words.stream().map(parts -> String.join("", parts)).toList();
  }

  boolean isOfCandles() {
    return !columns(Price.HIGH).isEmpty()
        && !columns(Price.LOW).isEmpty()
        && !columns(Price.HIGH).equals(columns(Price.LOW));
  }

  /** Returns the column of the closes if the header has neither highs nor lows. Otherwise -1. */
  int loneClose() {
    if (!columns(Price.HIGH).isEmpty() || !columns(Price.LOW).isEmpty()) {
      return -1;
    }
    List<Integer> closes = columns(Price.CLOSE);
    return closes.isEmpty() ? adjustedClose() : closes.size() == 1 ? closes.get(0) : -1;
  }

  /** Returns the column that names each row's market, or -1. */
  int ticker() {
    return first(TICKERS);
  }

  /** Returns the column of the closes that are adjusted for splits, or -1. */
  int adjustedClose() {
    return first(ADJUSTED_CLOSES);
  }

  /** Returns the column that has a split's ratio on its day, or -1. */
  int split() {
    return first(SPLITS);
  }

  /** Returns the column of a name that is given in lower case and without punctuation, or -1. */
  int column(String name) {
    return names.indexOf(name);
  }

  /**
   * Returns the column of a price. One repeated name is allowed, as for a line drawn on a chart,
   * but four repeated names mean several markets.
   */
  int price(Price price, String place) {
    List<Integer> found = columns(price);
    if (found.isEmpty()) {
      throw new BadInput(place + ": the header has no column named " + price.word());
    }
    if (found.size() > 1
        && Arrays.stream(Price.values()).allMatch(each -> columns(each).size() > 1)) {
      throw new BadInput(
          "%s: the header has several sets of prices, as in %s and %s; a file must hold one market"
              .formatted(
                  place,
                  Excerpts.quote(cells.get(found.get(0))),
                  Excerpts.quote(cells.get(found.get(1)))));
    }
    return found.get(0);
  }

  /** Returns the columns that are named as times, the best first. */
  List<Integer> times() {
    return Stream.of(OPEN_TIMES.stream().map(names::indexOf), where(this::isCloseTime).stream())
        .flatMap(columns -> columns)
        .filter(column -> column >= 0)
        .distinct()
        .toList();
  }

  /** Returns the columns that are read besides those of the candles themselves. */
  List<Integer> extras() {
    int ticker = ticker();
    return where(
        i ->
            i == ticker
                || ADJUSTED_CLOSES.contains(names.get(i))
                || SPLITS.contains(names.get(i))
                || words.get(i).containsAll(List.of("adj", "close"))
                || words.get(i).contains("splits"));
  }

  /** Returns every column whose name is that of a time, a price or a volume. */
  List<Integer> known() {
    return Stream.concat(
            Stream.of(times(), volumes()), Arrays.stream(Price.values()).map(this::columns))
        .flatMap(List::stream)
        .toList();
  }

  int size() {
    return names.size();
  }

  boolean isCloseTime(int column) {
    return CLOSE_TIME.matcher(names.get(column)).matches();
  }

  /** Returns the column that may hold the time of day, or -1. */
  int clock() {
    return names.indexOf("time");
  }

  List<Integer> volumes() {
    List<Integer> named = where(i -> VOLUME.matcher(names.get(i)).matches());
    return named.isEmpty() ? containing("volume") : named;
  }

  /**
   * Finds a price's columns by their whole name, or else by a word of a longer name such as {@code
   * AAPL.Open}.
   */
  private List<Integer> columns(Price price) {
    for (String name : price.names) {
      List<String> forms = List.of(name, name + "price", "price" + name);
      List<Integer> found = where(i -> forms.contains(names.get(i)));
      if (!found.isEmpty()) {
        return found;
      }
    }
    List<Integer> within = containing(price.word());
    return within.isEmpty() ? where(i -> names.get(i).equals(LAST_RESORT.get(price))) : within;
  }

  private int first(List<String> wanted) {
    for (String name : wanted) {
      if (names.contains(name)) {
        return names.indexOf(name);
      }
    }
    return -1;
  }

  private List<Integer> containing(String word) {
    return where(
        i ->
            words.get(i).size() <= 4
                && words.get(i).contains(word)
                && words.get(i).stream().noneMatch(NOT_THE_PRICE::contains));
  }

  private List<Integer> where(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  private static List<String> words(String cell) {
    if (cell.isEmpty()) {
      return List.of();
    }
    String plain =
        ACCENTS
            .matcher(Normalizer.normalize(Excerpts.of(cell, 100), Normalizer.Form.NFKD))
            .replaceAll("");
    return WORD_BREAK
        .splitAsStream(UNIT.matcher(plain).replaceAll(""))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
