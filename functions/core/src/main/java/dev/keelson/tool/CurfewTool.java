package dev.keelson.tool;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.calendar.CronSchedule;
import dev.keelson.calendar.LocalSchedules;
import dev.keelson.calendar.ScheduleCoverage;
import dev.keelson.calendar.Zones;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Place;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Plan;
import dev.keelson.step.Tool;
import dev.keelson.text.Json;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Permits when the cycle's minute is in one of its schedules. */
public final class CurfewTool extends Tool {
  /**
   * A note that the config reader keeps for each schedule, so that its strategy can check it
   * against its due times.
   */
  public record Due(Place place, ScheduleCoverage reach) {}

  private static final Field<List<CronSchedule>> SCHEDULES =
      Field.required(
          "schedules",
          Types.list(Types.parsed(CronSchedule::new), 1, 20),
          "Cron expressions for the minutes in which it permits.");
  private static final Type<ZoneId> ZONE = Types.parsed(Zones::parse);
  private static final Field<ZoneId> TIME_ZONE =
      Field.optional(
              "time_zone",
              Type.of(CurfewTool::readZone, schema -> schema.setAll(ZONE.schema(Json.object()))),
              "Such as Europe/Berlin. Left out: UTC.")
          .orElse(ZoneOffset.UTC);

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY
          .shape(
              "curfew",
              "Permits at certain times.",
              List.of(SCHEDULES, TIME_ZONE),
              (identity, values, binding) -> new CurfewTool(identity, values))
          .rule(CurfewTool::noteSchedules);

  private final LocalSchedules schedules;

  private CurfewTool(Identity identity, Values values) {
    super(identity);
    schedules = new LocalSchedules(values.get(SCHEDULES), values.get(TIME_ZONE));
  }

  /**
   * Reads a time zone, and takes {@code Local} as UTC. Flapjack means its server's zone by that,
   * which here would differ between a backtest and a run.
   */
  private static Optional<ZoneId> readZone(JsonNode json, Place at) {
    if (!json.asText().equalsIgnoreCase("Local")) {
      return ZONE.read(json, at);
    }
    at.warn(
        Fault.Code.NO_EFFECT,
        "Local is taken as UTC, since there is no server; name a zone, such as Europe/Berlin");
    return Optional.of(ZoneOffset.UTC);
  }

  private static void noteSchedules(Values values) {
    List<CronSchedule> schedules = values.find(SCHEDULES).orElse(List.of());
    ZoneId zone = values.find(TIME_ZONE).orElse(ZoneOffset.UTC);
    for (int i = 0; i < schedules.size(); i++) {
      Place place = values.at(SCHEDULES).index(i);
      place.note(new Due(place, new ScheduleCoverage(schedules.get(i), zone)));
    }
  }

  @Override
  protected boolean permits(Cycle cycle) {
    return schedules.include(cycle.time());
  }
}
