package dev.keelson.serve;

import dev.keelson.engine.Dispatcher;
import dev.keelson.event.EventBus;
import dev.keelson.host.FunctionName;
import dev.keelson.host.Host;
import dev.keelson.host.LocalBus;
import dev.keelson.inbound.HostCapabilities;
import dev.keelson.outbound.AddressGuard;
import dev.keelson.run.Runs;
import dev.keelson.secret.FirstPassword;
import dev.keelson.secret.Vault;
import dev.keelson.text.Times;
import dev.keelson.thread.DaemonThreads;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole of Keelson in one process: the HTTP API, the schedule and the bus. */
public final class Server implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);
  private static final int REQUEST_THREADS = 64;

  private static final int MAX_WAITING_SIGNALS = 4096;
  private static final int SECONDS_TO_FINISH = 10;

  /**
   * How to serve.
   *
   * @param behindProxy whether X-Forwarded-For can be believed
   */
  public record Options(
      Installation.Location location,
      InetSocketAddress address,
      boolean allowPrivateUrls,
      boolean behindProxy) {}

  private final Clock clock = Clock.systemUTC();
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  /**
   * The queue of events from signals. It is separate from the ticks' queue, so that a signal does
   * not wait for all the runs that are due.
   */
  private final EventQueue signals = new EventQueue("signal", MAX_WAITING_SIGNALS, this::evaluate);

  /**
   * The queue of events from ticks. It needs no limit, since it holds the events of one tick at
   * most.
   */
  private final EventQueue due = new EventQueue("due", Integer.MAX_VALUE, this::evaluate);

  private final ExecutorService requests =
      Executors.newFixedThreadPool(REQUEST_THREADS, DaemonThreads.named("http"));
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("tick"));
  private final ExecutorService poller =
      Executors.newSingleThreadExecutor(DaemonThreads.named("telegram"));
  private final HttpListener http;
  private final boolean behindProxy;
  private final Installation installation;
  private final Host host;
  private final HostWatch watch;
  private boolean answering;

  /**
   * Opens the server. It locks the folder and binds the port before it changes anything, and runs
   * nothing until it is started.
   */
  public Server(Options options, FirstPassword firstPassword, Map<String, String> environment)
      throws IOException {
    behindProxy = options.behindProxy();
    try {
      DataFolder folder = new DataFolder(options.location().data());
      opened.push(folder.lock());
      http = new HttpListener(options.address());
      opened.push(http);
      if (options.location().dynamodb() == null) {
        folder.checkDatabaseNotMissing();
      }
      installation = Installation.open(options.location(), clock, environment);
      opened.push(installation);
      String dataKey = installation.dataKey();
      AddressGuard guard =
          new AddressGuard(AddressGuard.Resolver.SYSTEM, options.allowPrivateUrls());
      MonitoredTable table = new MonitoredTable(installation.table());
      host =
          new Host(
              table,
              clock,
              signals::offer,
              new Dispatcher(
                  new Runs(table), new EventBus(new LocalBus(clock, due::offer), "local"), clock),
              new Vault(() -> dataKey),
              firstPassword,
              guard,
              new HostCapabilities(true));
      opened.push(host);
      watch = new HostWatch(table, host);
    } catch (IOException | RuntimeException e) {
      closeOpened();
      throw e;
    }
  }

  public Host host() {
    return host;
  }

  public URI url() {
    return http.url();
  }

  /** Starts answering requests, without starting the schedule. */
  public synchronized void answer() {
    if (!answering) {
      answering = true;
      http.start(new LocalGateway(host, requests, behindProxy));
    }
  }

  public void start() {
    answer();
    timer.execute(this::tick);
    poller.execute(new TelegramPoller(host));
  }

  /**
   * Stops the server once the requests and cycles that have begun are finished. The other cycles
   * stay due for the next start.
   */
  @Override
  public synchronized void close() {
    timer.shutdownNow();
    poller.shutdownNow();
    requests.shutdown();
    await(requests);
    Stream.of(signals.stop(), due.stop()).forEach(Server::await);
    await(timer);
    await(poller);
    closeOpened();
  }

  private void tick() {
    long now = clock.millis();
    attempt(() -> host.invoke(FunctionName.DISPATCH, LocalBus.scheduleEvent(now)));
    attempt(() -> watch.tick(now));
    attempt(installation::deleteExpired);
    // The next tick waits until the queue is empty. A tick on top of a backlog would send its runs
    // twice, and put the same markets first again.
    due.offer(() -> tickAt(Times.floor(now, Times.MINUTE) + Times.MINUTE + 1));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A tick reports its own failures.
  private void tickAt(long time) {
    if (!timer.isShutdown()) {
      // The clock may have been set back since the tick began.
      long delay = Math.min(time - clock.millis(), Times.MINUTE + 1);
      timer.schedule(this::tick, delay, TimeUnit.MILLISECONDS);
    }
  }

  private static void attempt(Runnable partOfTick) {
    try {
      partOfTick.run();
    } catch (RuntimeException e) {
      LOG.warn("a tick failed: {}", e.getMessage());
    }
  }

  private void evaluate(String event) {
    host.invoke(FunctionName.EVALUATE, event);
  }

  private void closeOpened() {
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (Exception e) {
        LOG.warn("could not stop cleanly: {}", e.getMessage());
      }
    }
  }

  private static void await(ExecutorService threads) {
    try {
      if (!threads.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS)) {
        LOG.warn("stopping with work unfinished; its cycles resume at the next start");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
