package dev.keelson.host;

import dev.keelson.function.AwsClients;
import dev.keelson.storage.DynamoLayout;
import dev.keelson.storage.DynamoTable;
import dev.keelson.storage.ScannableTable;
import dev.keelson.storage.StorageException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbException;
import software.amazon.awssdk.services.dynamodb.model.ResourceInUseException;
import software.amazon.awssdk.services.dynamodb.waiters.DynamoDbWaiter;

/** A DynamoDB server that a person named by its URL. */
public final class DynamoEndpoint implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DynamoEndpoint.class);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int MAX_POLLS = 1200;

  private final URI url;
  private final DynamoDbClient client;

  /**
   * Connects to a server. The region and any credentials come from the given variables, and from
   * nowhere else.
   */
  public DynamoEndpoint(URI url, Map<String, String> environment) {
    this.url = url;
    AwsCredentialsProvider credentials =
        environment.containsKey("AWS_ACCESS_KEY_ID")
            ? EnvironmentVariableCredentialsProvider.create()
            : StaticCredentialsProvider.create(AwsBasicCredentials.create("local", "local"));
    client =
        AwsClients.tuned(DynamoDbClient.builder())
            .endpointOverride(url)
            .region(Region.of(environment.getOrDefault("AWS_REGION", "us-east-1")))
            .credentialsProvider(credentials)
            .build();
  }

  public DynamoDbClient client() {
    return client;
  }

  /** Opens the table, and first creates it if it is not there. */
  public ScannableTable table(String name, Clock clock) {
    try {
      create(name);
    } catch (SdkException e) {
      throw new StorageException("cannot use DynamoDB at " + url, e);
    }
    return new DynamoTable(client, name, clock);
  }

  /** Has the server delete expired items. Reads never see them, even where it cannot. */
  public void enableExpiry(String name) {
    try {
      client.updateTimeToLive(
          update ->
              update
                  .tableName(name)
                  .timeToLiveSpecification(
                      ttl -> ttl.enabled(true).attributeName(DynamoLayout.EXPIRES_AT)));
    } catch (DynamoDbException e) {
      LOG.debug("expiry is on already, or the server has none", e);
    }
  }

  @Override
  public void close() {
    client.close();
  }

  private void create(String name) {
    try {
      client.createTable(DynamoLayout.definition(name));
    } catch (ResourceInUseException e) {
      LOG.debug("the table {} exists", name);
    }
    try (DynamoDbWaiter waiter = client.waiter()) {
      waiter.waitUntilTableExists(
          describe -> describe.tableName(name),
          wait ->
              wait.maxAttempts(MAX_POLLS)
                  .backoffStrategyV2(BackoffStrategy.fixedDelayWithoutJitter(POLL)));
    }
  }
}
