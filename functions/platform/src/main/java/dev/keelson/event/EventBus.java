package dev.keelson.event;

import dev.keelson.thread.Parallel;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequest;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequestEntry;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResultEntry;

/** Publishes to EventBridge, whose 200 reply may still hold entries that failed. */
public final class EventBus {
  public static final String SOURCE = "keelson";

  private static final Logger LOG = LoggerFactory.getLogger(EventBus.class);
  private static final int ENTRIES_PER_CALL = 10;
  private static final int CALLS_AT_ONCE = 16;
  private static final int ATTEMPTS = 4;
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final Set<String> RETRYABLE_ERRORS =
      Set.of("InternalFailure", "InternalException", "ThrottlingException");

  private final EventBridgeClient client;
  private final String name;

  public EventBus(EventBridgeClient client, String name) {
    this.client = client;
    this.name = name;
  }

  /** Publishes the events, with retries. Returns how many could not be published. */
  public int publish(List<RunsDue> events) {
    List<PutEventsRequestEntry> pending = events.stream().map(this::entry).toList();
    int published = 0;
    for (int attempt = 0; attempt < ATTEMPTS && !pending.isEmpty() && pause(attempt); attempt++) {
      Queue<PutEventsRequestEntry> again = new ConcurrentLinkedQueue<>();
      published +=
          Parallel.map(calls(pending), CALLS_AT_ONCE, call -> send(call, again)).stream()
              .mapToInt(Integer::intValue)
              .sum();
      pending = List.copyOf(again);
    }
    return events.size() - published;
  }

  private static List<List<PutEventsRequestEntry>> calls(List<PutEventsRequestEntry> entries) {
    return IntStream.iterate(0, from -> from < entries.size(), from -> from + ENTRIES_PER_CALL)
        .mapToObj(from -> entries.subList(from, Math.min(entries.size(), from + ENTRIES_PER_CALL)))
        .toList();
  }

  private int send(List<PutEventsRequestEntry> entries, Queue<PutEventsRequestEntry> again) {
    List<PutEventsResultEntry> results;
    try {
      results = client.putEvents(PutEventsRequest.builder().entries(entries).build()).entries();
    } catch (SdkException e) {
      // The SDK has already retried the call as a whole.
      LOG.warn("could not publish {} events: {}", entries.size(), e.getMessage());
      return 0;
    }
    int published = 0;
    for (int i = 0; i < results.size(); i++) {
      String fault = results.get(i).errorCode();
      if (fault == null) {
        published++;
      } else if (RETRYABLE_ERRORS.contains(fault)) {
        again.add(entries.get(i));
      } else {
        LOG.warn("the bus refused an event: {}", fault);
      }
    }
    return published;
  }

  private PutEventsRequestEntry entry(RunsDue event) {
    return PutEventsRequestEntry.builder()
        .eventBusName(name)
        .source(SOURCE)
        .detailType(RunsDue.DETAIL_TYPE)
        .detail(event.detail())
        .build();
  }

  /**
   * Waits before an attempt, with exponential back-off and jitter. Returns false if the thread was
   * interrupted.
   */
  private static boolean pause(int attempt) {
    try {
      if (attempt > 0) {
        long longest = FIRST_PAUSE_MILLIS << attempt;
        Thread.sleep(ThreadLocalRandom.current().nextLong(longest / 2, longest));
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
