package dev.keelson.call;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.message.ChatExport;
import dev.keelson.message.Message;
import dev.keelson.message.Post;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The calls and the unclear messages of a chat export.
 *
 * @param other how many messages with a text propose no trade
 */
public record ChatCalls(
    List<Found<TradeCall>> calls, List<Found<Reading.Unclear>> unclear, int other) {

  /** A message, and what it was read as. */
  public record Found<R extends Reading>(Message message, R reading) {

    public Post post() {
      return requireNonNull(message.post());
    }
  }

  public static ChatCalls in(ChatExport export, String quote) {
    List<Found<TradeCall>> calls = new ArrayList<>();
    List<Found<Reading.Unclear>> unclear = new ArrayList<>();
    List<Reading> readings =
        export.messages().parallelStream()
            .map(message -> CallReader.read(message.text(), quote))
            .toList();
    for (int i = 0; i < readings.size(); i++) {
      Message message = export.messages().get(i);
      Reading reading = readings.get(i);
      if (reading instanceof TradeCall call) {
        calls.add(new Found<>(message, call));
      } else if (reading instanceof Reading.Unclear ambiguity) {
        unclear.add(new Found<>(message, ambiguity));
      }
    }
    return new ChatCalls(calls, unclear, export.messages().size() - calls.size() - unclear.size());
  }

  /**
   * Returns the calls as a value that can be written as JSON once. Each row is made while it is
   * written, since all the rows together would take more memory than the export.
   */
  public Object toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("calls", calls.stream().map(ChatCalls::callRow).iterator());
    json.put("unclear", unclear.stream().map(ChatCalls::unclearRow).iterator());
    json.put("other", other);
    return json;
  }

  private static ObjectNode callRow(Found<TradeCall> call) {
    return call.reading().addTo(row(call).put("time", Times.format(call.message().sentAt())));
  }

  private static ObjectNode unclearRow(Found<Reading.Unclear> ambiguity) {
    return row(ambiguity).put("reason", ambiguity.reading().reason());
  }

  private static ObjectNode row(Found<?> found) {
    return Json.object().put("message_id", found.post().number());
  }
}
