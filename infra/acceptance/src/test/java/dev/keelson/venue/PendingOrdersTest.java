package dev.keelson.venue;

import static dev.keelson.fixture.Deployment.BUYER;
import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.run.Runs;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.text.Times;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** An order that certainly did not go out keeps its decision. */
class PendingOrdersTest extends SimulatedVenueTest {
  private static final long ONE = NOON + Times.HOUR;

  /** It decides once, at 13:00, to sell what it bought at noon. */
  private String seller() {
    String run = holding(GUARD.replace("1m", "1h").replace("stop-loss", "take-profit"), Map.of());
    exchange.move("33000");
    return run;
  }

  private void placing(Mishap mishap) {
    exchange.mishaps = call -> call.equals("place") ? mishap : Mishap.NONE;
  }

  @ParameterizedTest
  @EnumSource(names = {"TOO_MANY_REQUESTS", "FORBIDDEN", "OVERLOADED"})
  void aSaleIsTriedUntilItGoesOut(Mishap mishap) {
    String run = seller();
    placing(mishap);
    keelson.tick(ONE);
    keelson.tick(ONE + 15 * Times.MINUTE);
    assertThat(statuses(run)).containsExactly("pending", "filled");
    assertThat(field(run, "error")).contains("has not gone out");

    placing(Mishap.NONE);
    keelson.minutes(10);
    assertThat(sales()).hasSize(1);
    assertThat(List.of(field(run, "position"), field(run, "error"))).containsExactly("0", "null");
  }

  @Test
  void aSaleOutlastsRefusedConnections() {
    String run = seller();
    keelson.table.intercept(
        (number, write) -> {
          boolean written = write.getAsBoolean();
          if (new Runs(keelson.table.unwatched()).all().get(0).checkpoint() != null) {
            exchange.down(true);
          }
          return written;
        });
    keelson.tick(ONE);
    keelson.table.reset();
    keelson.tick(ONE + 20 * Times.MINUTE);
    assertThat(statuses(run)).containsExactly("pending", "filled");

    exchange.move("30000");
    exchange.down(false);
    keelson.minutes(1);
    assertThat(sales()).hasSize(1);
    assertThat(field(run, "position")).isEqualTo("0");
  }

  @Test
  void aSaleWaitsForAMarketThatTakesOnlyCancels() {
    String run = seller();
    exchange.btc.status = Pair.Status.CANCEL_ONLY;
    keelson.tick(ONE);
    keelson.minutes(2);
    assertThat(statuses(run)).containsExactly("pending", "filled");

    exchange.btc.status = Pair.Status.TRADING;
    keelson.minutes(2);
    assertThat(statuses(run)).containsExactly("filled", "filled");
  }

  @Test
  void nothingIsSentBeforeRetryAfterAndTheOrderRecordsWhenItWentOut() {
    String run = start("live", BUYER);
    exchange.once("place", Mishap.TOO_MANY_REQUESTS);
    keelson.tick(NOON);
    keelson.minutes(1);
    assertThat(exchange.count("place")).isEqualTo(1);
    assertThat(keelson.orders(run).at("/0/sent_at").isNull()).isTrue();

    keelson.minutes(1);
    JsonNode order = keelson.orders(run).get(0);
    assertThat(order.get("time").asText()).isEqualTo("2026-01-15T12:00:00Z");
    assertThat(List.of(order.get("sent_at").asText(), order.get("filled_at").asText()))
        .allMatch(time -> time.startsWith("2026-01-15T12:02:0"));
  }

  @ParameterizedTest
  @CsvSource({",10", "3m,3"})
  void aBuyIsGivenUpAsTooLateAfterMaxDelay(String limit, int minutes) {
    String run =
        start(BUYER, limit == null ? Map.of() : Map.of("limits", Map.of("max_delay", limit)));
    placing(Mishap.OVERLOADED);
    keelson.tick(NOON);
    keelson.tick(NOON + (minutes - 1) * Times.MINUTE);
    assertThat(statuses(run)).containsExactly("pending");

    placing(Mishap.NONE);
    keelson.tick(NOON + (minutes + 1) * Times.MINUTE);
    assertThat(exchange.orders).isEmpty();
    assertThat(statuses(run)).containsExactly("rejected");
    assertThat(field(run, "error")).endsWith("(too_late)");
  }

  @Test
  void maxDelayBoundsAResumedCycleToo() {
    String run = start("live", BUYER);
    keelson.table.failAt(2, true, true);
    keelson.tick(NOON);
    keelson.table.reset();
    keelson.tick(NOON + 11 * Times.MINUTE);

    assertThat(exchange.orders).isEmpty();
    assertThat(keelson.cycles(run).at("/0/strategies/0/outcomes/0/error").asText())
        .endsWith("(too_late)");
  }

  @Test
  void aPersonCanWithdrawAPendingOrder() {
    String run = start("live", BUYER);
    exchange.once("place", Mishap.OVERLOADED);
    keelson.tick(NOON);

    String order = run + "/orders/" + keelson.orders(run).at("/0/id").asText();
    root.post(order + "/settle", Map.of("status", "cancelled")).ok();
    keelson.minutes(3);
    assertThat(exchange.orders).isEmpty();
    assertThat(field(run, "error")).isEqualTo("null");
  }
}
