package dev.keelson.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** An HTTP server on a free loopback port, which keeps the requests that it gets. */
public final class LoopbackServer implements AutoCloseable {
  /** A request, read to its end. */
  public record Received(String method, URI uri, Headers headers, String body) {
    public @Nullable String header(String name) {
      return headers.getFirst(name);
    }
  }

  /** Answers one request. If it sends nothing, the connection is cut. */
  public interface Behaviour {
    void answer(Received request, HttpExchange exchange) throws IOException, InterruptedException;
  }

  private final HttpHandler handler;
  private final InetSocketAddress address;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<Received> received = new ConcurrentLinkedQueue<>();
  private HttpServer server;

  /** A socket that reserves the port while the server refuses connections. */
  private @Nullable Socket placeholder;

  public LoopbackServer(Behaviour behaviour) {
    this(behaviour, true);
  }

  /** Starts a server. One that gets very many requests need not keep them. */
  public LoopbackServer(Behaviour behaviour, boolean keepsRequests) {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    handler =
        exchange -> {
          try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            Received request =
                new Received(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI(),
                    exchange.getRequestHeaders(),
                    body);
            if (keepsRequests) {
              received.add(request);
            }
            behaviour.answer(request, exchange);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        };
    server = listen(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), handler, threads);
    address = server.getAddress();
  }

  public static LoopbackServer answering(int status, String body) {
    return new LoopbackServer((request, exchange) -> reply(exchange, status, body));
  }

  public static void reply(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.getResponseHeaders().putIfAbsent("Content-Type", List.of("application/json"));
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  public URI url() {
    return URI.create("http://127.0.0.1:" + address.getPort());
  }

  public List<Received> received() {
    return List.copyOf(received);
  }

  public synchronized void refuseConnections(boolean refuse) {
    try {
      if (refuse && placeholder == null) {
        server.stop(0);
        placeholder = new Socket();
        placeholder.setReuseAddress(true);
        placeholder.bind(address);
      } else if (!refuse && placeholder != null) {
        placeholder.close();
        placeholder = null;
        server = listen(address, handler, threads);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void close() {
    refuseConnections(false);
    server.stop(0);
    threads.shutdownNow();
  }

  private static HttpServer listen(
      InetSocketAddress address, HttpHandler handler, ExecutorService threads) {
    try {
      HttpServer server = HttpServer.create(address, 256);
      server.setExecutor(threads);
      server.createContext("/", handler);
      server.start();
      return server;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
