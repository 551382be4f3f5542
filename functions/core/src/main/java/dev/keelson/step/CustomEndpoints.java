package dev.keelson.step;

import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Carries the requests of {@code custom} tools and outcomes. */
@FunctionalInterface
public interface CustomEndpoints {
  /** Sends nothing, and says that all went well. */
  CustomEndpoints NOT_SENT = (request, limit) -> new Reply(204, "");

  /**
   * One POST.
   *
   * @param delivery the same each time that this request is repeated
   */
  record Request(
      URI url, @Nullable String key, @Nullable String secret, String body, String delivery) {
    /** Leaves out the credentials, and the URL, which may hold some too. */
    @Override
    public String toString() {
      return "custom request " + delivery;
    }
  }

  /** What the server answered, whatever the status. */
  record Reply(int status, String body) {}

  /** Sends the request, and fails if there is no complete reply within the limit. */
  Reply post(Request request, Duration limit) throws StepFailure;
}
