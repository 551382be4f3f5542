package dev.keelson.localstack;

import dev.keelson.fixture.Client;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.SamTemplate;
import dev.keelson.host.FunctionName;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.DynamoLayout;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.Target;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;

/**
 * The template's table, bus, rules, secrets and functions. They are made one by one, since the free
 * LocalStack has no HTTP API, and so cannot take the template as a whole.
 */
final class DeployedStack implements Stack {
  private final String name = "keelson-" + SecureTokens.id();
  private final LocalStack localStack;
  private final DynamoDbClient dynamo;

  private final LambdaClient lambda;
  private final EventBridgeClient events;

  DeployedStack(LocalStack localStack) throws IOException {
    this.localStack = localStack;
    dynamo = localStack.client(DynamoDbClient.builder());
    lambda = localStack.client(LambdaClient.builder());
    events = localStack.client(EventBridgeClient.builder());
    dynamo.createTable(DynamoLayout.definition(name));
    dynamo.updateTimeToLive(
        update ->
            update
                .tableName(name)
                .timeToLiveSpecification(
                    ttl -> ttl.enabled(true).attributeName(DynamoLayout.EXPIRES_AT)));
    events.createEventBus(bus -> bus.name(name));
    SecretsManagerClient secrets = localStack.client(SecretsManagerClient.builder());
    Map<String, String> variables =
        Map.of(
            "KEELSON_STACK", name,
            "KEELSON_TABLE", name,
            "KEELSON_BUS", name,
            "KEELSON_KEY_SECRET",
                secrets
                    .createSecret(
                        secret -> secret.name(name + "-key").secretString(SecureTokens.token()))
                    .arn(),
            "KEELSON_PASSWORD_SECRET",
                secrets
                    .createSecret(
                        secret -> secret.name(name + "-password").secretString(Deployment.PASSWORD))
                    .arn());
    Map<FunctionName, String> arns = new EnumMap<>(FunctionName.class);
    for (FunctionName function : FunctionName.values()) {
      arns.put(function, create(function, variables));
    }
    String schedule =
        SamTemplate.of(FunctionName.DISPATCH).at("/Events/Tick/Properties/Schedule").asText();
    String pattern =
        SamTemplate.of(FunctionName.EVALUATE).at("/Events/RunsDue/Properties/Pattern").toString();
    events.putRule(rule -> rule.name(name).scheduleExpression(schedule));
    events.putTargets(
        targets ->
            targets
                .rule(name)
                .targets(Target.builder().id("1").arn(arns.get(FunctionName.DISPATCH)).build()));
    events.putRule(rule -> rule.name(name).eventBusName(name).eventPattern(pattern));
    events.putTargets(
        targets ->
            targets
                .rule(name)
                .eventBusName(name)
                .targets(Target.builder().id("1").arn(arns.get(FunctionName.EVALUATE)).build()));
  }

  @Override
  public Client anonymous() {
    return new Client(this::invoke, "203.0.113.1", List.of(), Map.of());
  }

  @Override
  public String password() {
    return Deployment.PASSWORD;
  }

  @Override
  public DynamoDbClient dynamo() {
    return dynamo;
  }

  @Override
  public String table() {
    return name;
  }

  @Override
  public Optional<URI> gateway() {
    return Optional.empty();
  }

  @Override
  public boolean deletesSoon() {
    return false;
  }

  private String invoke(FunctionName function, String event) {
    return lambda
        .invoke(
            call ->
                call.functionName(name + "-" + function.spelling())
                    .payload(SdkBytes.fromUtf8String(event)))
        .payload()
        .asUtf8String();
  }

  /** So that a LocalStack which stays up does not go on ticking. */
  @Override
  public void close() throws InterruptedException {
    events.disableRule(rule -> rule.name(name));
    localStack.close();
  }

  private String create(FunctionName function, Map<String, String> variables) throws IOException {
    SdkBytes archive = SdkBytes.fromByteArray(Files.readAllBytes(SamTemplate.archive(function)));
    String arn =
        lambda
            .createFunction(
                create ->
                    create
                        .functionName(name + "-" + function.spelling())
                        .runtime(SamTemplate.ROOT.at("/Globals/Function/Runtime").asText())
                        .role("arn:aws:iam::000000000000:role/keelson")
                        .handler(SamTemplate.of(function).get("Handler").asText())
                        .timeout(SamTemplate.of(function).get("Timeout").asInt())
                        .memorySize(512)
                        .environment(environment -> environment.variables(variables))
                        .code(code -> code.zipFile(archive)))
            .functionArn();
    lambda.waiter().waitUntilFunctionActiveV2(get -> get.functionName(arn));
    return arn;
  }
}
