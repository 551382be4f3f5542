package dev.keelson.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.testkit.LoopbackServer;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardedHttpTest {
  private final List<Integer> clientPorts = new CopyOnWriteArrayList<>();
  private final GuardedHttp http =
      new GuardedHttp(
          new AddressGuard(name -> new InetAddress[] {InetAddress.getLoopbackAddress()}, true));
  private final LoopbackServer server =
      new LoopbackServer(
          (request, exchange) -> {
            clientPorts.add(exchange.getRemoteAddress().getPort());
            if (!request.uri().getPath().equals("/cut")) {
              LoopbackServer.reply(exchange, 200, "{}");
            }
          });

  @AfterEach
  void stop() {
    http.close();
    server.close();
  }

  private void send(String method, String path) throws GuardedHttp.NoResponse {
    http.send(
        new GuardedHttp.OutboundRequest(
            method, server.url().resolve(path), Map.of(), "", Duration.ofSeconds(30), 100));
  }

  @Test
  void readsShareAConnectionAndEachChangeGetsItsOwn() throws Exception {
    for (String method : List.of("GET", "GET", "POST", "POST", "DELETE")) {
      send(method, "/");
    }
    assertThat(clientPorts.get(1)).isEqualTo(clientPorts.get(0));
    assertThat(clientPorts.subList(1, 5)).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"GET", "POST", "DELETE"})
  void aRequestWhoseConnectionIsCutIsNotSentAgain(String method) throws Exception {
    send("GET", "/");
    assertThatThrownBy(() -> send(method, "/cut"))
        .isInstanceOfSatisfying(
            GuardedHttp.NoResponse.class, failure -> assertThat(failure.maybeSent()).isTrue());
    assertThat(server.received()).hasSize(2);
  }

  @Test
  void aKeptConnectionThatTheServerHasClosedIsNotUsed() throws Exception {
    send("GET", "/");
    server.refuseConnections(true);
    server.refuseConnections(false);
    send("GET", "/");
    assertThat(clientPorts).hasSize(2).doesNotHaveDuplicates();
  }
}
