package dev.keelson.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.host.FunctionName;
import dev.keelson.host.Host;
import dev.keelson.http.Response;
import dev.keelson.text.Json;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands in for API Gateway: each request becomes a payload 2.0 event for the deployed handler. */
final class LocalGateway extends Handler.Abstract.NonBlocking {
  private static final Logger LOG = LoggerFactory.getLogger(LocalGateway.class);

  /** How many bytes of requests' bodies may be in memory at once. */
  private static final int MAX_BUFFERED_BYTES = 128 << 20;

  private final Semaphore allowance = new Semaphore(MAX_BUFFERED_BYTES);
  private final Executor workers;

  private final Host host;
  private final boolean behindProxy;

  LocalGateway(Host host, Executor workers, boolean behindProxy) {
    this.workers = workers;
    this.host = host;
    this.behindProxy = behindProxy;
  }

  @Override
  public boolean handle(
      Request request, org.eclipse.jetty.server.Response response, Callback done) {
    CompletableFuture<?> unused =
        BodyReader.read(request, allowance)
            .thenApplyAsync(body -> invoke(event(request, body)), workers)
            .exceptionally(
                failure -> refusal(requireNonNullElse(failure.getCause(), failure)).toPayload())
            .thenAccept(reply -> send(reply, response, done))
            .exceptionally(
                failure -> {
                  done.failed(failure);
                  return null;
                });
    return true;
  }

  /** Answers a request that Jetty itself has refused, in the API's format for errors. */
  static boolean refuse(
      Request request, org.eclipse.jetty.server.Response response, Callback done) {
    int status = response.getStatus();
    send(Response.error(status, HttpStatus.getMessage(status)).toPayload(), response, done);
    return true;
  }

  private static Response refusal(Throwable cause) {
    if (cause instanceof HttpException refused) {
      return Response.error(refused.getCode(), refused.getReason());
    }
    if (cause instanceof RejectedExecutionException) {
      return Response.error(503, "the server is stopping");
    }
    LOG.error("a request failed", cause);
    return Response.error(500, "Internal Server Error");
  }

  private JsonNode invoke(ObjectNode event) {
    return Json.read(
        host.invoke(FunctionName.forPath(event.path("rawPath").asText()), Json.write(event)),
        JsonNode.class);
  }

  private ObjectNode event(Request request, byte[] body) {
    HttpURI target = request.getHttpURI();
    String path = requireNonNullElse(target.getPath(), "/");
    ObjectNode event =
        Json.object()
            .put("version", "2.0")
            .put("routeKey", "$default")
            .put("rawPath", path)
            .put("rawQueryString", requireNonNullElse(target.getQuery(), ""));
    ObjectNode headers = event.putObject("headers");
    for (String name : request.getHeaders().getFieldNamesCollection()) {
      headers.put(
          name.toLowerCase(Locale.ROOT),
          String.join(",", request.getHeaders().getValuesList(name)));
    }
    headers.remove("cookie");
    ArrayNode cookies = event.putArray("cookies");
    request.getHeaders().getValuesList("Cookie").stream()
        .flatMap(line -> Stream.of(line.split(";", -1)))
        .map(String::strip)
        .forEach(cookies::add);
    if (!headers.path("x-forwarded-proto").asText().equals("https")) {
      headers.put("x-forwarded-proto", "http");
    }
    ObjectNode context = event.putObject("requestContext").put("stage", "$default");
    context
        .putObject("http")
        .put("method", request.getMethod())
        .put("path", path)
        .put("sourceIp", source(request, headers));
    return event.put("body", Base64.getEncoder().encodeToString(body)).put("isBase64Encoded", true);
  }

  /**
   * Returns the client's address. Behind a proxy that is the last entry of X-Forwarded-For, since
   * the client can forge the earlier ones.
   */
  private String source(Request request, JsonNode headers) {
    String forwarded = headers.path("x-forwarded-for").asText();
    return behindProxy && !forwarded.isBlank()
        ? forwarded.substring(forwarded.lastIndexOf(',') + 1).strip()
        : ((InetSocketAddress) request.getConnectionMetaData().getRemoteSocketAddress())
            .getAddress()
            .getHostAddress();
  }

  private static void send(
      JsonNode reply, org.eclipse.jetty.server.Response response, Callback done) {
    reply
        .path("headers")
        .properties()
        .forEach(header -> response.getHeaders().put(header.getKey(), header.getValue().asText()));
    reply
        .path("cookies")
        .forEach(cookie -> response.getHeaders().add("Set-Cookie", cookie.asText()));
    String text = reply.path("body").asText();
    byte[] body =
        reply.path("isBase64Encoded").asBoolean()
            ? Base64.getDecoder().decode(text)
            : text.getBytes(UTF_8);
    response.setStatus(reply.path("statusCode").asInt());
    response.write(true, ByteBuffer.wrap(body), done);
  }
}
