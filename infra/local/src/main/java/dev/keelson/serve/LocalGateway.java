package dev.keelson.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.keelson.host.FunctionName;
import dev.keelson.host.Host;
import dev.keelson.http.Response;
import dev.keelson.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands in for API Gateway: each request becomes a payload 2.0 event for the deployed handler. */
final class LocalGateway implements HttpHandler {
  private static final Logger LOG = LoggerFactory.getLogger(LocalGateway.class);

  /** The largest body, which in base64 fits into Lambda's 6 MB. */
  private static final int MAX_BODY_BYTES = 4608 * 1024;

  /**
   * How much of a too large body is read and dropped. A client that is still sending would
   * otherwise miss the refusal.
   */
  private static final long MAX_DISCARDED_BYTES = 64L << 20;

  private final Host host;
  private final boolean behindProxy;

  LocalGateway(Host host, boolean behindProxy) {
    this.host = host;
    this.behindProxy = behindProxy;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
      if (body.length > MAX_BODY_BYTES) {
        discard(exchange.getRequestBody());
        send(
            Response.error(
                    413, "the body is too large: the limit is " + MAX_BODY_BYTES / 1024 + " KB")
                .toPayload(),
            exchange);
      } else {
        send(invoke(event(exchange, body)), exchange);
      }
    }
  }

  private JsonNode invoke(ObjectNode event) {
    try {
      return Json.read(
          host.invoke(FunctionName.forPath(event.path("rawPath").asText()), Json.write(event)),
          JsonNode.class);
    } catch (RuntimeException e) {
      LOG.error("a handler failed", e);
      return Response.error(500, "Internal Server Error").toPayload();
    }
  }

  private ObjectNode event(HttpExchange exchange, byte[] body) {
    URI target = exchange.getRequestURI();
    String path = requireNonNullElse(target.getRawPath(), "/");
    ObjectNode event =
        Json.object()
            .put("version", "2.0")
            .put("routeKey", "$default")
            .put("rawPath", path)
            .put("rawQueryString", requireNonNullElse(target.getRawQuery(), ""));
    ObjectNode headers = event.putObject("headers");
    exchange
        .getRequestHeaders()
        .forEach(
            (name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values)));
    headers.remove("cookie");
    ArrayNode cookies = event.putArray("cookies");
    exchange.getRequestHeaders().getOrDefault("Cookie", List.of()).stream()
        .flatMap(line -> Stream.of(line.split(";", -1)))
        .map(String::strip)
        .forEach(cookies::add);
    if (!headers.path("x-forwarded-proto").asText().equals("https")) {
      headers.put("x-forwarded-proto", "http");
    }
    ObjectNode context = event.putObject("requestContext").put("stage", "$default");
    context
        .putObject("http")
        .put("method", exchange.getRequestMethod())
        .put("path", path)
        .put("sourceIp", source(exchange, headers));
    return event.put("body", Base64.getEncoder().encodeToString(body)).put("isBase64Encoded", true);
  }

  /**
   * Returns the client's address. Behind a proxy that is the last entry of X-Forwarded-For, since
   * the client can forge the earlier ones.
   */
  private String source(HttpExchange exchange, JsonNode headers) {
    String forwarded = headers.path("x-forwarded-for").asText();
    return behindProxy && !forwarded.isBlank()
        ? forwarded.substring(forwarded.lastIndexOf(',') + 1).strip()
        : exchange.getRemoteAddress().getAddress().getHostAddress();
  }

  private static void send(JsonNode reply, HttpExchange exchange) throws IOException {
    reply
        .path("headers")
        .properties()
        .forEach(
            header ->
                exchange.getResponseHeaders().set(header.getKey(), header.getValue().asText()));
    reply
        .path("cookies")
        .forEach(cookie -> exchange.getResponseHeaders().add("Set-Cookie", cookie.asText()));
    String text = exchange.getRequestMethod().equals("HEAD") ? "" : reply.path("body").asText();
    byte[] body =
        reply.path("isBase64Encoded").asBoolean()
            ? Base64.getDecoder().decode(text)
            : text.getBytes(UTF_8);
    exchange.sendResponseHeaders(
        reply.path("statusCode").asInt(), body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
  }

  private static void discard(InputStream rest) throws IOException {
    byte[] buffer = new byte[64 * 1024];
    long left = MAX_DISCARDED_BYTES;
    for (int read = 0; read >= 0 && left > 0; left -= read) {
      read = rest.read(buffer);
    }
  }
}
