package dev.keelson.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.ledger.RunId;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The event that asks {@code evaluate} to look at some runs. It is only a prompt: what is due is
 * decided from the table, so it does no harm when repeated.
 *
 * @param time when they were found to be due
 */
public record RunsDue(long time, List<RunId> runs) {
  public static final String DETAIL_TYPE = "Runs Due";

  /** The most runs in one event. Each gets a thread, so that a slow run delays no other. */
  public static final int MAX_RUNS = 25;

  private static final Field<List<RunId>> RUNS =
      Field.required("runs", Types.list(Types.parsed(RunId::new), 1, MAX_RUNS), "The runs' ids.");
  private static final Field<Long> TIME = Field.required("time", Types.TIME, "When they were due.");
  private static final Shape<RunsDue> DETAIL =
      Shape.of(
          DETAIL_TYPE,
          "Runs that may have a cycle due.",
          List.of(TIME, RUNS),
          values -> new RunsDue(values.get(TIME), values.get(RUNS)));

  /** Splits the runs into as few events as possible. */
  public static List<RunsDue> batches(long time, List<RunId> runs) {
    return IntStream.iterate(0, from -> from < runs.size(), from -> from + MAX_RUNS)
        .mapToObj(
            from -> new RunsDue(time, runs.subList(from, Math.min(runs.size(), from + MAX_RUNS))))
        .toList();
  }

  /**
   * Packs the runs of many markets into few events, since each event takes one of the account's
   * concurrent invocations. A market's runs stay together as far as they fit, so that its candles
   * are fetched once.
   */
  public static List<RunsDue> packed(long time, Collection<List<RunId>> markets) {
    Deque<RunsDue> parts =
        markets.stream()
            .flatMap(market -> batches(time, market).stream())
            .sorted(Comparator.comparingInt(part -> -part.runs().size()))
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<RunsDue> events = new ArrayList<>();
    while (!parts.isEmpty()) {
      List<RunId> runs = new ArrayList<>(parts.removeFirst().runs());
      while (!parts.isEmpty() && runs.size() + parts.getLast().runs().size() <= MAX_RUNS) {
        runs.addAll(parts.removeLast().runs());
      }
      events.add(new RunsDue(time, runs));
    }
    return events;
  }

  /** Reads the event from the envelope in which EventBridge delivers it. */
  public static RunsDue of(JsonNode event) {
    return DETAIL.parse(event, "detail");
  }

  String detail() {
    ObjectNode detail = Json.object().put(TIME.name(), Times.format(time));
    runs.stream().map(RunId::value).forEach(detail.putArray(RUNS.name())::add);
    return Json.write(detail);
  }
}
