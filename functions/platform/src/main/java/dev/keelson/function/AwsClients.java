package dev.keelson.function;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProviderChain;
import software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;

/** Settings for the SDK's clients. None of them ever looks for instance metadata. */
public final class AwsClients {
  private static final Duration CONNECT_LIMIT = Duration.ofSeconds(2);
  private static final Duration READ_LIMIT = Duration.ofSeconds(5);

  private AwsClients() {}

  /**
   * Sets short timeouts and three attempts, since a cycle that fails is due again a minute later.
   */
  public static <B extends AwsClientBuilder<B, ?> & AwsSyncClientBuilder<B, ?>> B tuned(B builder) {
    return builder
        .httpClientBuilder(
            UrlConnectionHttpClient.builder()
                .connectionTimeout(CONNECT_LIMIT)
                .socketTimeout(READ_LIMIT))
        .overrideConfiguration(
            settings -> settings.retryStrategy(AwsRetryStrategy.standardRetryStrategy()));
  }

  /**
   * Sets the region and credentials for Lambda, which gives credentials in environment variables,
   * or under SnapStart through a local endpoint.
   */
  static <B extends AwsClientBuilder<B, ?> & AwsSyncClientBuilder<B, ?>> B onLambda(B builder) {
    return tuned(builder)
        .region(Region.of(requireNonNull(System.getenv("AWS_REGION"), "AWS_REGION is not set")))
        .credentialsProvider(
            AwsCredentialsProviderChain.of(
                EnvironmentVariableCredentialsProvider.create(),
                ContainerCredentialsProvider.builder().build()));
  }
}
