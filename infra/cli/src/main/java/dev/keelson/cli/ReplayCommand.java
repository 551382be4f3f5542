package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.custom.HttpCustomEndpoints;
import dev.keelson.host.DynamoEndpoint;
import dev.keelson.host.SimulatedClock;
import dev.keelson.outbound.AddressGuard;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.replay.Replay;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.storage.Table;
import dev.keelson.text.Ids;
import java.net.URI;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    description = "Run a config over past candles, through the Lambda handlers and the table.")
final class ReplayCommand implements Runnable {
  private final Terminal terminal;
  @Mixin private final ScenarioOptions input = new ScenarioOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Option(
      names = "--dynamodb",
      paramLabel = "URL",
      description = "Use a new table at this DynamoDB endpoint, instead of SQLite.")
  private @Nullable URI dynamodb;

  @Option(
      names = "--call-custom",
      description = "Really send custom requests, to loopback and private addresses too.")
  private boolean callCustom;

  ReplayCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Scenario scenario =
        input.load(terminal, callCustom ? null : "--call-custom sends its requests");
    output.print(
        output.record(
            input.files(),
            scenario,
            input.tested(),
            terminal,
            trace -> withEndpoints(scenario, trace)),
        input.tested(),
        terminal);
  }

  private Performance withEndpoints(Scenario scenario, Consumer<JsonNode> trace) {
    if (!callCustom) {
      return onTable(scenario, CustomEndpoints.NOT_SENT, trace);
    }
    try (GuardedHttp http = new GuardedHttp(new AddressGuard(AddressGuard.Resolver.SYSTEM, true))) {
      return onTable(scenario, new HttpCustomEndpoints(http, Clock.systemUTC()), trace);
    }
  }

  private Performance onTable(
      Scenario scenario, CustomEndpoints endpoints, Consumer<JsonNode> trace) {
    if (dynamodb == null) {
      return Replay.onSqlite(scenario, endpoints, trace);
    }
    // A table of its own, since the simulated clock would disturb any real run.
    String name = "keelson-replay-" + Ids.random(new SecureRandom());
    SimulatedClock clock = new SimulatedClock(scenario.start());
    try (DynamoEndpoint endpoint = new DynamoEndpoint(dynamodb, terminal.environment())) {
      Table table = endpoint.table(name, clock);
      terminal.note("Created the table " + name + ". It is left there for you to inspect.");
      return new Replay(scenario, table, clock, endpoints).run(trace);
    }
  }
}
