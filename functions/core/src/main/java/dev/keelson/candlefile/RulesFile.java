package dev.keelson.candlefile;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.Internal;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Documents;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** The file beside a market's candles that holds its tick, its step and its minimums. */
@Internal
public final class RulesFile {
  private static final int MAX_BYTES = 64 * 1024;
  private static final Pattern EXTENSIONS =
      Pattern.compile("(?i)(\\.(csv|txt|jsonl?|feather|parquet|xlsx))?(\\.(gz|zip))?$");

  private RulesFile() {}

  /**
   * Returns the name of the rules for a candle file: {@code btc.rules.json} for {@code btc.csv}.
   */
  public static String nameBeside(String candleFile) {
    return EXTENSIONS.matcher(candleFile).replaceFirst(".rules.json");
  }

  /** Returns the file's text. The exchange and the symbol are there for a person who reads it. */
  public static String text(String exchange, Symbol symbol, TradingRules rules) {
    return Json.write(
            Json.object()
                .put("exchange", exchange)
                .put("symbol", symbol.toString())
                .put("step", Decimals.plain(rules.step()))
                .put("tick", Decimals.plain(rules.tick()))
                .put("min_quantity", Decimals.plain(rules.minQuantity()))
                .put("min_order", Decimals.plain(rules.minValue())))
        + "\n";
  }

  static TradingRules read(Source file) throws IOException {
    Type<BigDecimal> notNegative =
        Types.DECIMAL.check(
            value -> value.signum() >= 0, Fault.Code.OUT_OF_RANGE, "cannot be negative");
    try (InputStream bytes = file.open()) {
      JsonNode rules = Documents.json(Documents.decode(bytes.readNBytes(MAX_BYTES)));
      return new TradingRules(
          Types.POSITIVE_DECIMAL.parse(rules, "step"),
          notNegative.parse(rules, "tick"),
          notNegative.parse(rules, "min_quantity"),
          notNegative.parse(rules, "min_order"));
    }
  }
}
