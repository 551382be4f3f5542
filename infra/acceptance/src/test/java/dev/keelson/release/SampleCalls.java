package dev.keelson.release;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.Locale;

/** Made-up trade calls at the prices of the demo market. */
final class SampleCalls {
  private static final long FIRST = Times.parse("2026-01-12T06:02:00Z");

  private SampleCalls() {}

  /** A long call with two entries and two targets, around the price at that time. */
  static String longCall(String coin, long time) {
    double price =
        new DemoMarket(Symbol.parse(coin + "_USDT")).candles(Interval.M5, time, 1).close(0);
    return String.format(
        Locale.ROOT,
        "#%s/USDT long\nEntry: %.2f - %.2f\nTargets: %.2f, %.2f\nStop: %.2f",
        coin,
        price * 0.995,
        price * 1.002,
        price * 1.01,
        price * 1.03,
        price * 0.97);
  }

  /** A channel's export with calls, a reply, an edit, and messages that cannot be followed. */
  static String export() {
    ObjectNode export = Json.object().put("type", "public_channel").put("id", 1234567890);
    ArrayNode messages = export.putArray("messages");
    add(messages, longCall("SOL", time(messages)));
    add(messages, longCall("ETH", time(messages)));
    add(messages, "close").put("reply_to_message_id", 2);
    add(messages, "Good morning");
    add(messages, "#SOL long\nEntry: 100\nTargets: 104\nStop: 102");
    add(messages, "#DOT short\nEntry: 7.5\nTargets: 7, 5%\nStop: 8");
    add(messages, longCall("ETH", time(messages))).put("edited", "2026-01-15T00:00:00");
    add(messages, "SOL/USDT buy now\nTP 1%\nSL 2%");
    add(messages, longCall("SOL", time(messages)));
    return Json.write(export);
  }

  private static long time(ArrayNode earlier) {
    return FIRST + earlier.size() * 5L * Times.HOUR;
  }

  private static ObjectNode add(ArrayNode messages, String text) {
    long time = time(messages);
    return messages
        .addObject()
        .put("id", messages.size())
        .put("type", "message")
        .put("date_unixtime", String.valueOf(time / 1000))
        .put("from", "Calls")
        .put("text", text);
  }
}
