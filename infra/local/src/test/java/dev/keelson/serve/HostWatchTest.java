package dev.keelson.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Client;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Reply;
import dev.keelson.fixture.TelegramTest;
import dev.keelson.host.Host;
import dev.keelson.outbound.AddressGuard;
import dev.keelson.secret.FirstPassword;
import dev.keelson.secret.Vault;
import dev.keelson.text.Times;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HostWatchTest extends TelegramTest {
  private Host host;
  private HostWatch watch;
  private String run;

  @BeforeEach
  void startWatching() {
    run = keelson.startRun(Deployment.BUYER, Map.of("alert_chat", 7));
    keelson.table.stopCheckingPolicies();
    MonitoredTable table = new MonitoredTable(keelson.table);
    AddressGuard guard =
        new AddressGuard(name -> new InetAddress[] {InetAddress.getLoopbackAddress()}, true);
    host =
        new Host(
            table,
            keelson.clock,
            keelson.bus::add,
            new Vault(() -> keelson.dataKey),
            guard,
            (FirstPassword) () -> Deployment.PASSWORD);
    watch = new HostWatch(table, host);
  }

  @AfterEach
  void stopHost() {
    host.close();
  }

  private void tick() {
    keelson.minutes(1);
    watch.tick(keelson.clock.millis());
    keelson.deliver();
  }

  private Reply health() {
    return new Client(host::invoke, "203.0.113.1", List.of(), Map.of()).get("/health");
  }

  @Test
  void whileWritesFailHealthFailsAndTheChatIsToldOnce() {
    tick();
    health().ok();

    keelson.table.failAt(1, false, true);
    bot.refusals.add("{\"ok\":false,\"error_code\":400,\"description\":\"chat not found\"}");
    tick();
    health().expect(503);
    assertThat(bot.texts()).isEmpty();
    tick();
    tick();
    assertThat(bot.texts()).singleElement().asString().contains("cannot write to its storage");

    keelson.table.reset();
    tick();
    tick();
    health().ok();
    assertThat(bot.texts()).hasSize(2).last().asString().contains("again");
  }

  @Test
  void anHourlyRunWithoutOrdersSaysThatTheClockWasAhead() {
    tick();
    long now = keelson.clock.millis();
    keelson.pass(2 * Times.HOUR);
    tick();
    keelson.clock.set(now);
    tick();
    assertThat(root.get(run).ok().get("error").asText()).contains("the clock was ahead");
  }
}
