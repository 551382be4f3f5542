package dev.keelson.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.binance.BinanceProvider;
import dev.keelson.client.Connector;
import dev.keelson.client.Credentials;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.ExchangeLimits;
import dev.keelson.client.ExchangeLimits.StatusMeaning;
import dev.keelson.client.ExchangeProvider;
import dev.keelson.fixture.Client;
import dev.keelson.fixture.Reply;
import dev.keelson.host.Host;
import dev.keelson.host.SimulatedClock;
import dev.keelson.outbound.AddressGuard;
import dev.keelson.outbound.Sleeper;
import dev.keelson.registry.ExchangeRegistry;
import dev.keelson.secret.FirstPassword;
import dev.keelson.secret.Vault;
import dev.keelson.simulator.Simulator;
import dev.keelson.sqlite.SqliteTable;
import dev.keelson.storage.Table;
import dev.keelson.text.Times;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Adds an exchange to the registry and to nothing else, and uses it through the HTTP API. */
class AddedExchangeTest {
  private static final String PASSWORD = "Root-password-1";
  private static final String PASSPHRASE = "open-sesame";

  private final SimulatedClock clock = new SimulatedClock(Times.parse("2026-01-15T12:00:00Z"));
  private final Simulator exchange = Simulator.of("binance", clock);
  private final SqliteTable table = SqliteTable.temporary(clock);
  private final List<Credentials> used = new ArrayList<>();
  private final Host host =
      new Host(
          table,
          clock,
          event -> true,
          Vault.temporary(),
          (FirstPassword) () -> PASSWORD,
          new AddressGuard(name -> new InetAddress[] {InetAddress.getLoopbackAddress()}, true),
          new ExchangeRegistry(List.of(new Acme())));
  private final Client root =
      new Client(host::invoke, "203.0.113.1", List.of(), Map.of()).logIn("admin", PASSWORD);

  /** Speaks Binance's protocol, with keys that have a passphrase and its own use of a 403. */
  private final class Acme implements ExchangeProvider {
    @Override
    public String type() {
      return "acme";
    }

    @Override
    public String displayName() {
      return "Acme";
    }

    @Override
    public URI defaultUrl() {
      return exchange.url();
    }

    @Override
    public ExchangeLimits limits() {
      return new ExchangeLimits(100, true, 2, Map.of(403, StatusMeaning.REGION_BLOCKED));
    }

    @Override
    public boolean needsPassphrase() {
      return true;
    }

    @Override
    public Connector connect(ExchangeClient client, Table table, Clock clock, Sleeper sleeper) {
      Connector connector = new BinanceProvider().connect(client, table, clock, sleeper);
      return (Connector)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {Connector.class},
              (proxy, method, arguments) -> {
                if (method.getName().equals("session")) {
                  used.add((Credentials) arguments[0]);
                }
                try {
                  return method.invoke(connector, arguments);
                } catch (InvocationTargetException e) {
                  throw e.getCause();
                }
              });
    }
  }

  @AfterEach
  void stop() {
    host.close();
    table.close();
    exchange.close();
  }

  private Reply create(Map<String, String> scheme) {
    return root.post("/exchange/configs", Map.of("name", "mine", "scheme", scheme));
  }

  private String createWithKey() {
    Map<String, String> scheme =
        Map.of(
            "type",
            "acme",
            "key",
            Simulator.KEY,
            "secret",
            Simulator.SECRET,
            "passphrase",
            PASSPHRASE);
    return "/exchange/configs/" + create(scheme).createdId();
  }

  @Test
  void aPassphraseIsSealedAndMaskedAndStillReachesTheConnector() {
    String path = createWithKey();
    JsonNode shown = root.get(path).ok().get("scheme");
    assertThat(shown.get("passphrase").asText()).startsWith("********");
    root.patch(path, Map.of("scheme", shown)).ok();
    root.patch(path, Map.of("name", "renamed")).ok();

    assertThat(root.post(path + "/check", Map.of()).ok().get("ok").asBoolean()).isTrue();
    assertThat(used).containsOnly(new Credentials(Simulator.KEY, Simulator.SECRET, PASSPHRASE));
    table.forEach(item -> assertThat(item.body()).doesNotContain(PASSPHRASE));
  }

  @Test
  void aPassphraseIsRequiredWithAKeyAndRefusedWhereThereIsNone() {
    assertThat(create(Map.of("type", "acme", "key", "k", "secret", "s")).faults())
        .containsExactly("scheme.passphrase");
    assertThat(create(Map.of("type", "demo", "passphrase", PASSPHRASE)).faults())
        .containsExactly("scheme.passphrase");
    create(Map.of("type", "acme")).expect(201);
  }

  @Test
  void anExchangeThatIsNotRegisteredIsRefused() {
    assertThat(create(Map.of("type", "binance")).expect(400).get("message").asText())
        .contains("is not one of acme, demo");
  }

  @Test
  void aStatusMeansWhatTheExchangeDeclares() {
    String path = createWithKey();
    exchange.mishaps = call -> Simulator.Mishap.FORBIDDEN;

    assertThat(root.post(path + "/check", Map.of()).expect(400).get("message").asText())
        .contains("Acme answered 403: it does not serve this region");
  }
}
