package dev.keelson.benchmark;

import dev.keelson.fixture.SamTemplate;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A month of the whole stack, in dollars at the prices of us-east-1. */
record Bill(List<Line> lines) {
  private static final double TICKS = 30 * 24 * 60;
  private static final double HOURS = 30 * 24;

  // What cannot be counted without AWS is assumed.
  private static final double DISPATCH_GB_SECONDS = 0.2;
  private static final double EVALUATE_GB_SECONDS = 3;
  private static final double REQUESTS = 3000;
  private static final double REQUEST_GB_SECONDS = 0.2;
  private static final double REQUEST_READS = 10;
  private static final double KEEP_ALIVES = 3 * 30;
  private static final double LOG_BYTES_PER_CALL = 500;
  private static final double LOG_BYTES_PER_BATCH = 600;
  private static final double ARCHIVES_GB = 0.07;

  /**
   * What was counted, for 30 days.
   *
   * @param mostEvents in one tick. So many copies of a function fetch the key, assumed once an hour
   * @param gigabytes what the month adds to the table
   */
  record Usage(
      double events, int mostEvents, double reads, double writes, double gigabytes, int metrics) {}

  /** So many units at a price, of which the lasting free tier covers some. */
  record Line(String service, double units, double price, double free) {
    double cost() {
      return units * price;
    }

    double costBeyondFreeTier() {
      return Math.max(0, units - free) * price;
    }
  }

  static Bill of(Usage used) {
    double calls = TICKS + used.events() + REQUESTS + KEEP_ALIVES;
    double gbSeconds =
        TICKS * DISPATCH_GB_SECONDS
            + used.events() * EVALUATE_GB_SECONDS
            + (REQUESTS + KEEP_ALIVES) * REQUEST_GB_SECONDS;
    double logs = (calls * LOG_BYTES_PER_CALL + used.events() * LOG_BYTES_PER_BATCH) / 1e9;
    return new Bill(
        List.of(
            new Line("Lambda", calls, 0.20e-6, 1e6),
            new Line("Lambda", gbSeconds, 0.0000133334, 400_000),
            new Line("DynamoDB requests", used.writes(), 0.625e-6, 0),
            new Line("DynamoDB requests", used.reads() + REQUESTS * REQUEST_READS, 0.125e-6, 0),
            new Line("Storage", used.gigabytes(), 0.25, 25),
            new Line("Storage", ARCHIVES_GB, 0.023, 0),
            new Line("Backups", used.gigabytes(), 0.20, 0),
            new Line("Bus and gateway", used.events() + REQUESTS, 1e-6, 0),
            new Line("Secrets", resources("AWS::SecretsManager::Secret"), 0.40, 0),
            new Line("Secrets", used.mostEvents() * HOURS + 30, 0.05e-4, 0),
            new Line("Alarms", resources("AWS::CloudWatch::Alarm"), 0.10, 10),
            new Line("Metrics", used.metrics(), 0.30, 10),
            new Line("Logs", logs, 0.50 + 0.03, 5)));
  }

  @Override
  public String toString() {
    return "  without the free tier: "
        + sums(Line::cost)
        + "\n  with it: "
        + sums(Line::costBeyondFreeTier);
  }

  private String sums(ToDoubleFunction<Line> cost) {
    return lines.stream()
            .map(Line::service)
            .distinct()
            .map(
                service ->
                    "%s $%.2f"
                        .formatted(
                            service,
                            lines.stream()
                                .filter(line -> line.service().equals(service))
                                .mapToDouble(cost)
                                .sum()))
            .collect(Collectors.joining(", "))
        + ", in all $%.2f".formatted(lines.stream().mapToDouble(cost).sum());
  }

  private static long resources(String type) {
    return SamTemplate.ROOT
        .get("Resources")
        .valueStream()
        .filter(resource -> resource.get("Type").asText().equals(type))
        .count();
  }
}
