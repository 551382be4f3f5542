package dev.keelson.serve;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.NanoTime;

/** Collects one request's body as it arrives, without holding a thread in between. */
final class BodyReader implements Runnable {
  /** The largest body, which in base64 fits into Lambda's 6 MB. */
  private static final int MAX_BYTES = 4608 * 1024;

  /** A body up to this size takes nothing from the shared allowance, so a halt always gets in. */
  private static final int SMALL_BYTES = 16 * 1024;

  /**
   * How much of a refused body is read and dropped. A client that is still sending would otherwise
   * miss the refusal.
   */
  private static final long MAX_DISCARDED_BYTES = 64L << 20;

  private static final Duration MAX_TIME = Duration.ofSeconds(30);

  private final Request request;
  private final Semaphore allowance;
  private final CompletableFuture<byte[]> result = new CompletableFuture<>();
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private long received;
  private int taken;

  private BodyReader(Request request, Semaphore allowance) {
    this.request = request;
    this.allowance = allowance;
  }

  /**
   * Returns the whole body, or fails with the status to answer.
   *
   * @param allowance the bytes that all unanswered requests may hold together
   */
  static CompletableFuture<byte[]> read(Request request, Semaphore allowance) {
    BodyReader reader = new BodyReader(request, allowance);
    Request.addCompletionListener(request, failure -> allowance.release(reader.taken));
    reader.run();
    return reader.result;
  }

  @Override
  public void run() {
    while (!result.isDone()) {
      Content.Chunk chunk = request.read();
      if (chunk == null) {
        request.demand(this);
        return;
      }
      if (Content.Chunk.isFailure(chunk)) {
        refuse(400, "the body did not arrive whole");
        return;
      }
      add(BufferUtil.toArray(chunk.getByteBuffer()));
      chunk.release();
      if (chunk.isLast() || received > MAX_DISCARDED_BYTES) {
        finish();
      } else if (NanoTime.secondsSince(request.getHeadersNanoTime()) >= MAX_TIME.toSeconds()) {
        refuse(408, "the body took more than " + MAX_TIME.toSeconds() + " seconds to arrive");
      }
    }
  }

  private void add(byte[] bytes) {
    boolean wholeSoFar = received == body.size();
    received += bytes.length;
    int needed = received > SMALL_BYTES ? bytes.length : 0;
    if (wholeSoFar && received <= MAX_BYTES && (needed == 0 || allowance.tryAcquire(needed))) {
      taken += needed;
      body.writeBytes(bytes);
    }
  }

  private void finish() {
    if (received > MAX_BYTES) {
      refuse(413, "the body is too large: the limit is " + MAX_BYTES / 1024 + " KB");
    } else if (received > body.size()) {
      refuse(503, "too many large requests are under way; try again shortly");
    } else {
      result.complete(body.toByteArray());
    }
  }

  private void refuse(int status, String reason) {
    result.completeExceptionally(new HttpException.RuntimeException(status, reason));
  }
}
