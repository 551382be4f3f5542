package dev.keelson.host;

import dev.keelson.function.JsonFunction;
import dev.keelson.text.Spelled;
import io.micronaut.context.ApplicationContext;
import java.time.Duration;

/** The Lambda functions. */
public enum FunctionName implements Spelled {
  DISPATCH(50, "dev.keelson.engine.DispatchHandler"),
  EVALUATE(50, "dev.keelson.engine.EvaluateHandler"),
  API(29, "dev.keelson.api.ApiHandler"),
  WEBHOOKS(20, "dev.keelson.webhook.WebhooksHandler");

  private final int timeoutSeconds;
  private final String handler;

  FunctionName(int timeoutSeconds, String handler) {
    this.timeoutSeconds = timeoutSeconds;
    this.handler = handler;
  }

  /**
   * Returns the function's timeout, as in {@code template.yaml}. It is under a minute, so that the
   * next tick can take over a dead cycle.
   */
  public Duration timeout() {
    return Duration.ofSeconds(timeoutSeconds);
  }

  /** Returns the function to which API Gateway routes this path. */
  public static FunctionName forPath(String path) {
    return path.startsWith("/webhooks/") || path.startsWith("/api/webhooks/") ? WEBHOOKS : API;
  }

  /**
   * Finds the handler by name, as Lambda does, so a host needs only the functions that it calls.
   */
  JsonFunction start(ApplicationContext beans) {
    try {
      return Class.forName(handler)
          .asSubclass(JsonFunction.class)
          .getConstructor(ApplicationContext.class)
          .newInstance(beans);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw new IllegalStateException("cannot start " + handler, e);
    }
  }
}
