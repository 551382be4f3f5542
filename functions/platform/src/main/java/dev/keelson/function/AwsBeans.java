package dev.keelson.function;

import dev.keelson.event.EventBus;
import dev.keelson.secret.DataKey;
import dev.keelson.secret.FirstPassword;
import dev.keelson.secret.Vault;
import dev.keelson.storage.DynamoTable;
import dev.keelson.storage.Table;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.util.SupplierUtil;
import io.micronaut.function.aws.MicronautLambdaContext;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Supplier;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;

/** The table, the bus and the clock of a function on Lambda. A local host supplies its own. */
@Factory
@Requires(env = MicronautLambdaContext.ENVIRONMENT_LAMBDA)
class AwsBeans {
  @Singleton
  Clock clock() {
    return Clock.systemUTC();
  }

  @Singleton
  Table table(Clock clock) {
    return new DynamoTable(
        AwsClients.onLambda(DynamoDbClient.builder()).build(),
        EnvironmentVariable.KEELSON_TABLE.value(),
        clock);
  }

  @Singleton
  EventBus bus() {
    return new EventBus(
        AwsClients.onLambda(EventBridgeClient.builder()).build(),
        EnvironmentVariable.KEELSON_BUS.value());
  }

  @Singleton
  Vault vault(Table table) {
    Supplier<String> key =
        SupplierUtil.memoized(() -> secret(EnvironmentVariable.KEELSON_KEY_SECRET));
    return new Vault(() -> DataKey.of(table, key.get()));
  }

  @Singleton
  Telemetry telemetry(Clock clock) {
    return Telemetry.embedded(
        EnvironmentVariable.KEELSON_STACK.value(), clock, System.out::println);
  }

  @Singleton
  FirstPassword firstPassword() {
    return () ->
        Optional.ofNullable(System.getenv("KEELSON_ROOT_PASSWORD"))
            .orElseGet(() -> secret(EnvironmentVariable.KEELSON_PASSWORD_SECRET));
  }

  private static String secret(EnvironmentVariable arn) {
    try (SecretsManagerClient client =
        AwsClients.onLambda(SecretsManagerClient.builder()).build()) {
      return client.getSecretValue(get -> get.secretId(arn.value())).secretString();
    }
  }
}
