package dev.keelson.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.keelson.text.Durations;
import dev.keelson.text.Encoding;
import dev.keelson.text.Excerpts;
import dev.keelson.thread.DaemonThreads;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.DefaultClientConnectionReuseStrategy;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ConnectionReuseStrategy;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.jspecify.annotations.Nullable;

/**
 * HTTP to URLs that users supply. Each request is sent once, through the address guard, and ends at
 * its limits however the server behaves. Redirects are not followed.
 */
public final class GuardedHttp implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 256;
  private static final int MAX_HEADERS = 100;
  private static final int MAX_HEADER_LENGTH = 16 * 1024;

  /** How long a connection is kept. One that was kept while the function was frozen may be dead. */
  private static final TimeValue MAX_IDLE = TimeValue.ofSeconds(3);

  /** One request. The timeout covers the name look-up, the connection and the whole reply. */
  public record OutboundRequest(
      String method,
      URI url,
      Map<String, String> headers,
      String body,
      Duration timeout,
      int maxReplyBytes) {
    public static OutboundRequest json(
        URI url, Map<String, String> headers, String json, Duration limit, int maxReplyBytes) {
      Map<String, String> all = new LinkedHashMap<>(headers);
      all.put("Content-Type", "application/json");
      return new OutboundRequest("POST", url, all, json, limit, maxReplyBytes);
    }
  }

  /** What the server answered, whatever the status. */
  public record OutboundResponse(int status, String body, @Nullable String retryAfter) {}

  /**
   * Thrown when no usable response came. The message names the host, and nothing else of the URL.
   */
  public static final class NoResponse extends Exception {
    private final boolean maybeSent;

    NoResponse(String message, boolean maybeSent) {
      super(message);
      this.maybeSent = maybeSent;
    }

    /**
     * Returns whether the server may have got the request. It is false only if no connection was
     * ever made.
     */
    public boolean maybeSent() {
      return maybeSent;
    }

    public String reason() {
      return requireNonNull(getMessage());
    }
  }

  private static final class TooLong extends IOException {}

  /** Serves GET requests, whose connections are used again while they are fresh. */
  private final CloseableHttpClient reusing;

  /**
   * Serves the other methods, with a new connection for each request. If a server had just closed a
   * kept connection, nobody could tell whether an order on it had arrived.
   */
  private final CloseableHttpClient singleUse;

  /** The threads on which requests run, so that the caller can time out of a name look-up. */
  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("outbound"));

  public GuardedHttp(AddressGuard guard) {
    reusing = client(guard, DefaultClientConnectionReuseStrategy.INSTANCE);
    singleUse = client(guard, (request, response, context) -> false);
  }

  private static CloseableHttpClient client(AddressGuard guard, ConnectionReuseStrategy reuse) {
    Http1Config headerLimits =
        Http1Config.custom()
            .setMaxHeaderCount(MAX_HEADERS)
            .setMaxLineLength(MAX_HEADER_LENGTH)
            .build();
    return HttpClients.custom()
        .setConnectionManager(
            PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(guard)
                .setConnectionFactory(
                    ManagedHttpClientConnectionFactory.builder().http1Config(headerLimits).build())
                .setDefaultConnectionConfig(
                    ConnectionConfig.custom()
                        .setValidateAfterInactivity(TimeValue.ZERO_MILLISECONDS)
                        .build())
                .setMaxConnTotal(MAX_CONNECTIONS)
                .setMaxConnPerRoute(MAX_CONNECTIONS)
                .build())
        .setConnectionReuseStrategy(reuse)
        .setKeepAliveStrategy((response, context) -> MAX_IDLE)
        .disableAutomaticRetries()
        .disableRedirectHandling()
        .disableCookieManagement()
        .disableContentCompression()
        .setUserAgent("Keelson")
        .build();
  }

  public OutboundResponse send(OutboundRequest outbound) throws NoResponse {
    HttpUriRequestBase request = new HttpUriRequestBase(outbound.method(), outbound.url());
    outbound.headers().forEach(request::setHeader);
    if (!outbound.body().isEmpty()) {
      request.setEntity(new ByteArrayEntity(outbound.body().getBytes(UTF_8), null));
    }
    CloseableHttpClient client = outbound.method().equals("GET") ? reusing : singleUse;
    Future<OutboundResponse> answer =
        threads.submit(
            () -> client.execute(request, response -> read(response, outbound, request)));
    String host = outbound.url().getHost();
    try {
      return answer.get(outbound.timeout().toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new NoResponse(
          host
              + " did not answer within the timeout of "
              + Durations.format(outbound.timeout().truncatedTo(ChronoUnit.MILLIS)),
          true);
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      throw new NoResponse(
          explain(outbound, cause),
          !(cause instanceof UnknownHostException || cause instanceof ConnectException));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("stopped while waiting for " + host, e);
    } finally {
      request.cancel();
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    reusing.close(CloseMode.IMMEDIATE);
    singleUse.close(CloseMode.IMMEDIATE);
  }

  private static OutboundResponse read(
      ClassicHttpResponse response, OutboundRequest outbound, HttpUriRequestBase request)
      throws IOException {
    byte[] body =
        response.getEntity() == null
            ? new byte[0]
            : response.getEntity().getContent().readNBytes(outbound.maxReplyBytes() + 1);
    if (body.length > outbound.maxReplyBytes()) {
      // Closing the reply in the ordinary way would read the rest of it.
      request.cancel();
      throw new TooLong();
    }
    Encoding encoding = Encoding.of(body);
    return new OutboundResponse(
        response.getCode(),
        new String(
            body, encoding.markLength(), body.length - encoding.markLength(), encoding.charset()),
        response.containsHeader("Retry-After")
            ? response.getFirstHeader("Retry-After").getValue()
            : null);
  }

  private static String explain(OutboundRequest outbound, Throwable cause) {
    String host = outbound.url().getHost();
    if (cause instanceof AddressGuard.Blocked) {
      return requireNonNull(cause.getMessage());
    }
    if (cause instanceof TooLong) {
      return host + " sent a reply of more than " + outbound.maxReplyBytes() / 1024 + " KB";
    }
    if (cause instanceof UnknownHostException) {
      return "the host " + host + " was not found";
    }
    if (cause instanceof ConnectException) {
      return "could not connect to " + host;
    }
    if (cause instanceof SSLException) {
      return "no secure connection to "
          + host
          + ": "
          + Excerpts.of(String.valueOf(cause.getMessage()), 200);
    }
    return "the connection to " + host + " ended without a whole HTTP reply";
  }
}
