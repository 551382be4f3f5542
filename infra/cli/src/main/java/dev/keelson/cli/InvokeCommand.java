package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.host.FunctionName;
import dev.keelson.host.Host;
import dev.keelson.host.SimulatedClock;
import dev.keelson.inbound.SignalUrl;
import dev.keelson.inbound.SignalUrls;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.schema.Documents;
import dev.keelson.schema.Types;
import dev.keelson.secret.SecureTokens;
import dev.keelson.secret.Vault;
import dev.keelson.sqlite.SqliteTable;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.strategy.Config;
import dev.keelson.text.BadInput;
import dev.keelson.text.Json;
import dev.keelson.venue.Exchanges;
import dev.keelson.venue.SimulatedExchange;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "invoke",
    description = {
      "Call one Lambda handler with one event.",
      "It runs at the event's time, on a temporary table with a sample run that is due and a sample signal."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InvokeCommand implements Callable<Integer> {
  /** The run that the events in {@code events/} name. */
  private static final RunId SAMPLE_RUN = new RunId("demo0000000000000000");

  private static final int MAX_EVENT_BYTES = 6 << 20;

  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "FUNCTION",
      description = "dispatch, evaluate, api or webhooks.")
  private FunctionName function;

  @Parameters(index = "1", paramLabel = "EVENT", description = "A JSON file, as in events/.")
  private Path file;

  InvokeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    String reply = InputFiles.about(file, () -> invoke(readEvent()));
    terminal.out().println(reply);
    return Json.read(reply, JsonNode.class).findValue("error") == null
        ? Keelson.DONE
        : Keelson.FAILED;
  }

  private String readEvent() throws IOException {
    byte[] bytes = InputFiles.head(file, MAX_EVENT_BYTES + 1);
    if (bytes.length > MAX_EVENT_BYTES) {
      throw new BadInput("an event may be at most 6 MB");
    }
    return Documents.decode(bytes);
  }

  private String invoke(String event) {
    Clock clock = new SimulatedClock(timeOf(Documents.json(event)));
    Exchanges demo = id -> SimulatedExchange.DEMO;
    try (SqliteTable table = SqliteTable.temporary(clock);
        Host host =
            new Host(
                table,
                clock,
                this::published,
                Vault.temporary(),
                RootPassword.of(terminal),
                demo,
                CustomEndpoints.NOT_SENT)) {
      Config config = Example.config();
      long due = config.schedule().latest(clock.millis());
      host.startRun(
          SAMPLE_RUN,
          "sample",
          config,
          Limits.NONE,
          new Settings(
              "demo", Example.SYMBOL, Example.BUDGET, Settings.Mode.PAPER, Terms.DEFAULT, due - 1));
      host.bean(SignalUrls.class)
          .directory()
          .create(
              new SignalUrl(
                  SAMPLE_RUN.value(),
                  "sample",
                  SecureTokens.hashOf(SAMPLE_RUN + "-sample"),
                  due,
                  due));
      String reply = host.invoke(function, event);
      host.bean(RunRecords.class)
          .report(host.bean(Runs.class).get(SAMPLE_RUN.value()).value(), due)
          .ifPresent(report -> terminal.note("Stored the report " + report.toJson()));
      return reply;
    }
  }

  private static long timeOf(JsonNode event) {
    return event.has("requestContext")
        ? event.at("/requestContext/timeEpoch").asLong(System.currentTimeMillis())
        : Types.TIME.parse(event, "time");
  }

  private boolean published(String event) {
    terminal.note("Published " + event);
    return true;
  }
}
