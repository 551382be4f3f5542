package dev.keelson.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.schema.Documents;
import dev.keelson.text.Json;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.env.Environment;
import io.micronaut.function.aws.MicronautLambdaContext;
import io.micronaut.function.aws.MicronautRequestStreamHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * The base class of Lambda functions that take and return JSON. It reads the event's raw bytes, so
 * that AWS and a local process run the same code from the first byte to the last.
 */
public abstract class JsonFunction extends MicronautRequestStreamHandler {
  /** Marks the template's daily call, without which Lambda deletes an idle function's snapshot. */
  private static final String KEEP_ALIVE = "keep_alive";

  /** Creates the function on Lambda, where it builds its own beans from the environment. */
  protected JsonFunction() {
    this(begin());
  }

  /**
   * Starts the function. The AWS SDK loads on another core while the superclass starts Micronaut.
   */
  private JsonFunction(CompletableFuture<Void> sdk) {
    sdk.join();
    if ("snap-start".equals(System.getenv("AWS_LAMBDA_INITIALIZATION_TYPE"))) {
      Priming.engine();
      // Before a snapshot, making every bean is free. Without one, a request makes only its own.
      getApplicationContext().getAllBeanDefinitions().stream()
          .filter(bean -> bean.getName().startsWith("dev.keelson."))
          .forEach(getApplicationContext()::getBean);
    }
  }

  /** Creates the function with beans that a local host supplies. */
  protected JsonFunction(ApplicationContext beans) {
    super(beans);
  }

  /** Gives the reply, which may be any value that {@link Json} can write. */
  protected abstract Object handle(JsonNode event, Duration timeLeft);

  @Override
  public final void handleRequest(InputStream input, OutputStream output, Context context)
      throws IOException {
    JsonLogs.beginRequest(context.getAwsRequestId());
    JsonNode event = Documents.json(Documents.decode(input.readAllBytes()));
    Object reply =
        event.has(KEEP_ALIVE)
            ? event
            : handle(event, Duration.ofMillis(context.getRemainingTimeInMillis()));
    output.write(Json.write(reply).getBytes(UTF_8));
  }

  /**
   * Configures the beans on Lambda. Unlike Micronaut's own builder, this one makes each bean when
   * it is first needed.
   */
  @Override
  protected final ApplicationContextBuilder newApplicationContextBuilder() {
    return ApplicationContext.builder()
        .environments(Environment.FUNCTION, MicronautLambdaContext.ENVIRONMENT_LAMBDA)
        .deduceEnvironment(false)
        .banner(false);
  }

  protected final <T> T bean(Class<T> type) {
    return getApplicationContext().getBean(type);
  }

  private static CompletableFuture<Void> begin() {
    JsonLogs.install();
    return CompletableFuture.runAsync(Priming::sdk);
  }
}
