package dev.keelson.tool;

import static dev.keelson.fixture.Trial.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.ledger.Terms;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.CustomEndpoints.Reply;
import dev.keelson.text.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CustomToolTest {
  private static final String TOOL =
      "{type: custom, context_id: c, url: 'https://example.com/t0ken', key: k3y, secret: s3cret}";

  private static Trial answered(int status, String body) {
    return new Trial(
        Trial.strategy(TOOL, Trial.SUCCEED),
        Series.flat(1),
        Terms.DEFAULT,
        (request, limit) -> new Reply(status, body),
        () -> 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void followsTheServersAnswer(boolean permit) {
    Trial trial = answered(200, "{\"permit\": " + permit + "}");
    assertThat(trial.lastTool()).isEqualTo(json("{'type':'custom','permit':" + permit + "}"));
    assertThat(trial.context(0, "tools.c")).isEqualTo(Map.of("permit", "" + permit));
    assertThat(trial.requests.get(0).body()).isEqualTo("[]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "200 | {\"permit\": \"true\"} | boolean",
        "200 | <html> | boolean",
        "204 | '' | boolean",
        "302 | '' | redirects are not followed",
        "500 | {\"message\": \"internal\\nerror\"} | example.com answered 500: internal error",
        "401 | {\"message\": \"k3y and s3cret are wrong\"} | *** and *** are wrong",
        "404 | nothing | 404 without a message"
      })
  void anyOtherReplyIsAnError(int status, String body, String error) {
    JsonNode report = answered(status, body).lastTool();
    assertThat(report.fieldNames()).toIterable().containsExactly("type", "error");
    assertThat(report.get("error").asText()).contains(error).doesNotContain("t0ken");
  }

  @Test
  void waitsCountAgainstTheStrategysTimeout() {
    AtomicLong now = new AtomicLong();
    List<Duration> limits = new ArrayList<>();
    CustomEndpoints slow =
        (request, limit) -> {
          limits.add(limit);
          now.addAndGet(Duration.ofSeconds(2).toNanos());
          return new Reply(204, "");
        };
    String call = "{type: custom, url: 'https://example.com'}";
    String sequence =
        "{type: sequence, context_id: s, operator: or, mode: full-serial, outcomes: [%s, %<s]}"
            .formatted(Trial.SUCCEED);
    String config =
        Trial.strategy(
            Trial.PERMIT,
            String.join(",", call, call, sequence, "{type: order-placer, side: buy, quantity: 1}"));

    Trial trial = new Trial(config + "timeout: 3s", Series.flat(1), Terms.DEFAULT, slow, now::get);

    String error = "not run: the strategy's timeout of 3s has passed";
    assertThat(limits).containsExactly(Duration.ofSeconds(3), Duration.ofSeconds(1));
    assertThat(trial.outcome(0, 2))
        .isEqualTo(Json.object().put("type", "sequence").put("error", error));
    assertThat(trial.context(0, "outcomes.s")).isEqualTo(Map.of("error", error));
    assertThat(trial.account.engine().changedOrders()).isEmpty();
  }

  @Test
  void cannotBeBacktested() {
    String nested = "{type: repeater, duration: 1h, trigger: [" + TOOL + "]}";
    assertThatThrownBy(() -> Trial.backtest(Trial.strategy(nested, Trial.SUCCEED), Series.flat(1)))
        .hasMessageStartingWith("tools[0].trigger[0]: a custom tool cannot be backtested");
  }
}
