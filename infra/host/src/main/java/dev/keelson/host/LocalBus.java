package dev.keelson.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequest;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequestEntry;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResponse;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResultEntry;

/** Stands in for EventBridge within one process, with events in the form that AWS delivers. */
public final class LocalBus implements EventBridgeClient {
  private final Clock clock;
  private final Predicate<String> target;

  /**
   * Creates a bus. The target takes an event's JSON, and returns false if it has no room for the
   * event.
   */
  public LocalBus(Clock clock, Predicate<String> target) {
    this.clock = clock;
    this.target = target;
  }

  /** Returns the event that the schedule sends at this time. */
  public static String scheduleEvent(long time) {
    return envelope("aws.events", "Scheduled Event", time, Json.object());
  }

  @Override
  public PutEventsResponse putEvents(PutEventsRequest request) {
    List<PutEventsResultEntry> results = request.entries().stream().map(this::deliver).toList();
    int failed = (int) results.stream().filter(result -> result.errorCode() != null).count();
    return PutEventsResponse.builder().entries(results).failedEntryCount(failed).build();
  }

  @Override
  public String serviceName() {
    return SERVICE_NAME;
  }

  @Override
  public void close() {}

  private PutEventsResultEntry deliver(PutEventsRequestEntry entry) {
    String event =
        envelope(
            entry.source(),
            entry.detailType(),
            clock.millis(),
            Json.read(entry.detail(), JsonNode.class));
    return PutEventsResultEntry.builder()
        .errorCode(target.test(event) ? null : "ThrottlingException")
        .build();
  }

  private static String envelope(String source, String type, long time, JsonNode detail) {
    ObjectNode event =
        Json.object()
            .put("version", "0")
            .put("id", UUID.randomUUID().toString())
            .put("detail-type", type)
            .put("source", source)
            .put("account", "000000000000")
            .put("time", Times.format(Times.floor(time, 1000)))
            .put("region", "local");
    event.putArray("resources");
    return Json.write(event.set("detail", detail));
  }
}
