package dev.keelson.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.BadInput;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Parses the JSON of exchanges' replies. A reply of an unexpected shape throws a failure of the
 * kind {@code IN_DOUBT}, since its request may have been carried out.
 */
public final class Replies {
  private Replies() {}

  public static BigDecimal decimal(JsonNode value) {
    Optional<BigDecimal> number =
        value.isNumber()
            ? Optional.of(value.decimalValue()).filter(Decimals::withinLimits)
            : Decimals.parse(value.asText());
    return number.orElseThrow(() -> unexpected("a number"));
  }

  public static BigDecimal decimalOrZero(JsonNode value) {
    return value.isMissingNode() || value.isNull() ? BigDecimal.ZERO : decimal(value);
  }

  public static double price(JsonNode value) {
    BigDecimal price = decimal(value);
    if (price.signum() <= 0) {
      throw unexpected("a price above 0");
    }
    return price.doubleValue();
  }

  public static String text(JsonNode value) {
    if (!value.isValueNode() || value.isNull() || value.asText().length() > 100) {
      throw unexpected("a name or id");
    }
    return value.asText();
  }

  public static JsonNode list(JsonNode value) {
    if (!value.isArray()) {
      throw unexpected("a list");
    }
    return value;
  }

  /**
   * Returns a property that must be a list or an object. A missing one throws, so that it is not
   * mistaken for an empty one.
   */
  public static JsonNode container(JsonNode reply, String name) {
    if (!reply.path(name).isContainerNode()) {
      throw unexpected("its \"" + name + "\"");
    }
    return reply.get(name);
  }

  public static Optional<JsonNode> findBy(JsonNode list, String field, String value) {
    return list.valueStream().filter(entry -> entry.path(field).asText().equals(value)).findFirst();
  }

  /** Parses a ticker. A halted market has no bid or ask, so its last price stands in for them. */
  public static MarketData.Ticker ticker(
      JsonNode ask, JsonNode bid, JsonNode last, JsonNode volume) {
    return new MarketData.Ticker(
        price(decimal(ask).signum() == 0 ? last : ask),
        price(decimal(bid).signum() == 0 ? last : bid),
        price(last),
        decimal(volume).doubleValue());
  }

  /** Reads each market's part of one reply, so that a bad one spoils no other. */
  public static <T> Map<Symbol, T> readEach(
      Collection<MarketData.Listing> listings, Function<MarketData.Listing, Optional<T>> read) {
    Map<Symbol, T> all = new HashMap<>();
    for (MarketData.Listing listing : listings) {
      try {
        read.apply(listing).ifPresent(part -> all.put(listing.symbol(), part));
      } catch (ExchangeFailure unusable) {
        // Whoever needs this market finds it missing.
      }
    }
    return all;
  }

  /**
   * Parses candles from rows that start with a time and four prices, in any order of time. The
   * volume is at the given index of each row.
   */
  public static Candles candles(JsonNode rows, Interval interval, long timeUnit, int volume) {
    if (!rows.isArray()) {
      throw unexpected("a list of candles");
    }
    Map<Long, JsonNode> byTime = new TreeMap<>();
    rows.forEach(row -> byTime.put(decimal(row.path(0)).longValue() * timeUnit, row));
    CandlesBuilder candles = new CandlesBuilder(byTime.size());
    byTime.forEach(
        (time, row) ->
            candles.add(
                time,
                price(row.path(1)),
                price(row.path(2)),
                price(row.path(3)),
                price(row.path(4)),
                decimal(row.path(volume)).doubleValue()));
    return candles.build(interval);
  }

  /** Returns the symbol of two assets. Empty if their names are not valid in a symbol. */
  public static Optional<Symbol> symbol(String base, String quote) {
    try {
      return Optional.of(Symbol.parse(base + "_" + quote));
    } catch (BadInput unusual) {
      return Optional.empty();
    }
  }

  public static ExchangeFailure tooManyTrades() {
    return new ExchangeFailure(
        ExchangeFailure.Kind.IN_DOUBT,
        "the account made too many trades at that time to search them");
  }

  public static ExchangeFailure unexpected(String what) {
    return new ExchangeFailure(
        ExchangeFailure.Kind.IN_DOUBT, "the exchange's reply lacks " + what + " where one belongs");
  }
}
