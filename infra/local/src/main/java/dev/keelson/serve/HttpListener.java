package dev.keelson.serve;

import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * The port that {@code serve} listens on, through Jetty. No thread waits for a client to send or to
 * read, and an idle connection is closed.
 */
final class HttpListener implements AutoCloseable {
  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(30);
  private static final int CONNECTION_BACKLOG = 1024;
  private static final int MAX_HEADER_BYTES = 32 << 10;

  private final org.eclipse.jetty.server.Server jetty;
  private final ServerConnector connector;
  private final InetSocketAddress address;

  /** Binds the port. Connections wait in its backlog until the listener is started. */
  HttpListener(InetSocketAddress address) throws IOException {
    if (address.isUnresolved()) {
      throw new BadInput(
          "--host: " + Excerpts.quote(address.getHostString()) + " is not an address");
    }
    this.address = address;
    QueuedThreadPool threads = new QueuedThreadPool();
    threads.setName("jetty");
    threads.setDaemon(true);
    jetty = new org.eclipse.jetty.server.Server(threads);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    // The handlers get the raw path, as they do from API Gateway, and never map it to a file.
    http.setUriCompliance(UriCompliance.UNSAFE);
    connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setAcceptQueueSize(CONNECTION_BACKLOG);
    connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
    jetty.addConnector(connector);
    jetty.setErrorHandler(LocalGateway::refuse);
    try {
      connector.open();
    } catch (IOException e) {
      if (e.getCause() instanceof BindException cause) {
        throw new IllegalStateException(
            "cannot listen on port %d of %s: %s; choose another --port"
                .formatted(address.getPort(), address.getHostString(), cause.getMessage()),
            e);
      }
      throw e;
    }
  }

  void start(Handler handler) {
    jetty.setHandler(handler);
    try {
      jetty.start();
    } catch (Exception e) {
      throw new IllegalStateException("cannot start the HTTP server", e);
    }
  }

  URI url() {
    String name =
        address.getAddress().isAnyLocalAddress()
            ? "127.0.0.1"
            : address.getAddress().getHostAddress();
    return URI.create(
        "http://"
            + (name.contains(":") ? "[" + name + "]" : name)
            + ":"
            + connector.getLocalPort());
  }

  @Override
  public void close() throws Exception {
    jetty.stop();
    connector.close();
  }
}
