package dev.keelson.call;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trade that a message proposes. Its levels agree with its side.
 *
 * @param entries ascending, and none to enter at the market
 * @param targets at least one, the nearest first. All are prices, or all are percentages
 */
public record TradeCall(
    Symbol symbol,
    Direction side,
    List<BigDecimal> entries,
    List<Level> targets,
    @Nullable Level stop)
    implements Reading {

  public ObjectNode toJson() {
    return addTo(Json.object());
  }

  ObjectNode addTo(ObjectNode json) {
    json.put("symbol", symbol.toString()).put("side", side.spelling());
    ArrayNode entryList = json.putArray("entries");
    for (BigDecimal entry : entries) {
      entryList.add(Decimals.plain(entry));
    }
    ArrayNode targetList = json.putArray("targets");
    for (Level target : targets) {
      targetList.add(target.toString());
    }
    return json.put("stop", stop == null ? null : stop.toString());
  }
}
