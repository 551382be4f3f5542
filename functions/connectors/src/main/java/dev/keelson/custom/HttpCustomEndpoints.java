package dev.keelson.custom;

import dev.keelson.http.Request;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.secret.Hmac;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.step.StepFailure;
import io.micronaut.context.annotation.Secondary;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** Sends the requests of {@code custom} tools and outcomes, with their headers and signature. */
@Singleton
@Secondary
public final class HttpCustomEndpoints implements CustomEndpoints {
  private static final Duration MAX_WAIT = Duration.ofSeconds(10);
  private static final int MAX_REPLY_BYTES = 64 * 1024;

  private final GuardedHttp http;
  private final Clock clock;

  /**
   * Creates the sender. The clock must be the real one even in a replay, since servers refuse old
   * timestamps.
   */
  public HttpCustomEndpoints(GuardedHttp http, Clock clock) {
    this.http = http;
    this.clock = clock;
  }

  @Override
  public Reply post(Request request, Duration limit) throws StepFailure {
    String timestamp = Long.toString(clock.instant().getEpochSecond());
    Map<String, String> headers = new LinkedHashMap<>();
    headers.put("CUSTOM-TIMESTAMP", timestamp);
    headers.put("CUSTOM-DELIVERY", request.delivery());
    if (request.key() != null) {
      headers.put("CUSTOM-KEY", request.key());
    }
    if (request.secret() != null) {
      headers.put(
          "CUSTOM-SIGNATURE", Hmac.sha256(request.secret(), timestamp + "." + request.body()));
    }
    Duration wait = limit.compareTo(MAX_WAIT) < 0 ? limit : MAX_WAIT;
    try {
      GuardedHttp.OutboundResponse answer =
          http.send(
              GuardedHttp.OutboundRequest.json(
                  request.url(), headers, request.body(), wait, MAX_REPLY_BYTES));
      return new Reply(answer.status(), answer.body());
    } catch (GuardedHttp.NoResponse e) {
      throw new StepFailure(e.reason());
    }
  }
}
