package dev.keelson.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.config.ConfigVersions;
import dev.keelson.event.EventBus;
import dev.keelson.function.JsonFunction;
import dev.keelson.function.Telemetry;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.lifecycle.RunLifecycle;
import dev.keelson.market.Symbol;
import dev.keelson.run.Controls;
import dev.keelson.run.Settings;
import dev.keelson.storage.Table;
import dev.keelson.strategy.Config;
import io.micronaut.context.ApplicationContext;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Runs the deployed handlers in this process, with a given table, event bus and clock. */
public final class Host implements AutoCloseable {
  private final Clock clock;
  private final ApplicationContext beans;
  private final Map<FunctionName, JsonFunction> handlers = new ConcurrentHashMap<>();

  /**
   * Starts the handlers' beans.
   *
   * @param bus takes each event for {@code evaluate}, or returns false if it has no room
   * @param others a {@code Vault}, and any beans that are to stand in for the deployed ones
   */
  public Host(Table table, Clock clock, Predicate<String> bus, Object... others) {
    this.clock = clock;
    boolean counted = Arrays.stream(others).anyMatch(Telemetry.class::isInstance);
    beans =
        ApplicationContext.builder()
            .deduceEnvironment(false)
            .environmentPropertySource(false)
            .banner(false)
            .singletons(table, clock, new EventBus(new LocalBus(clock, bus), "local"))
            .singletons(others)
            .singletons(counted ? new Object[0] : new Object[] {(Telemetry) counts -> {}})
            .start();
  }

  public <T> T bean(Class<T> type) {
    return beans.getBean(type);
  }

  /** Calls a handler as Lambda would, with an event's JSON, and gives its reply's JSON. */
  public String invoke(FunctionName function, String event) {
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    LambdaContext invocation =
        new LambdaContext(
            function.spelling(), clock, clock.millis() + function.timeout().toMillis());
    try {
      handlers
          .computeIfAbsent(function, name -> name.start(beans))
          .handleRequest(new ByteArrayInputStream(event.getBytes(UTF_8)), reply, invocation);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return reply.toString(UTF_8);
  }

  /** Stores a config and starts a paper run of it, without going through the API. */
  public void startRun(RunId id, String name, Config config, Limits limits, Settings settings) {
    startRun(id, name, config, limits, settings, List.of(settings.symbol()));
  }

  public void startRun(
      RunId id,
      String name,
      Config config,
      Limits limits,
      Settings settings,
      List<Symbol> symbols) {
    Controls controls =
        new Controls(
            name,
            bean(ConfigVersions.class).addFirst(id.value(), config),
            limits,
            null,
            true,
            settings.createdAt());
    bean(RunLifecycle.class).create(id, settings, symbols, controls);
  }

  @Override
  public void close() {
    beans.close();
  }
}
