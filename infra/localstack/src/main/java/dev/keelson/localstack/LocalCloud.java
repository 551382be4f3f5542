package dev.keelson.localstack;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.function.EnvironmentVariable;
import dev.keelson.host.FunctionName;
import dev.keelson.lambda.LambdaProcess;
import dev.keelson.testkit.Project;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;

/** The template, deployed by SAM to MiniStack, with each function's archive in a JVM of its own. */
public final class LocalCloud implements AutoCloseable {
  static final String STACK = "keelson";

  private final Map<FunctionName, FunctionProxy> proxies = new EnumMap<>(FunctionName.class);
  private final ExternalTools tools;
  private final MiniStack emulator;

  /** Starts the emulator, which is empty until {@link #start}. */
  LocalCloud(Path venv, Path folder, int port) throws IOException {
    tools = new ExternalTools(venv, folder, URI.create("http://localhost:" + port));
    Map<FunctionName, URI> urls = new EnumMap<>(FunctionName.class);
    for (FunctionName function : FunctionName.values()) {
      FunctionProxy proxy = new FunctionProxy();
      proxies.put(function, proxy);
      urls.put(function, proxy.url());
    }
    emulator = new MiniStack(tools, STACK, urls);
  }

  /** Takes the Python environment and the port. The current folder must be the project's root. */
  public static void main(String[] arguments) throws InterruptedException {
    try {
      Path folder =
          Files.createTempDirectory(Files.createDirectories(Project.file("target")), "local-cloud");
      LocalCloud cloud =
          new LocalCloud(Path.of(arguments[0]), folder, Integer.parseInt(arguments[1]));
      Runtime.getRuntime().addShutdownHook(new Thread(cloud::close));
      System.out.println("Deploying. The logs are in " + folder);
      URI gateway = cloud.start(Project.file(""));
      System.out.printf(
          "The console is at %s/console/%nLog in as admin, with the password %s%n"
              + "AWS's services are at %s. Ctrl-C stops it all, and its data is gone.%n",
          gateway, cloud.password(), cloud.endpoint());
      Thread.currentThread().join();
    } catch (IOException failure) {
      System.err.println("error: " + failure.getMessage());
      System.exit(1);
    }
  }

  /** Deploys a built checkout, starts its functions, and gives the URL of the gateway. */
  URI start(Path project) throws IOException, InterruptedException {
    deploy(project);
    List<LambdaProcess> starting = new ArrayList<>();
    for (FunctionName function : FunctionName.values()) {
      starting.add(load(function));
    }
    for (LambdaProcess process : starting) {
      process.awaitInitialised();
    }
    JsonNode template = emulator.expandedTemplate(STACK);
    enableExpiry(template.at("/Resources/Table/Properties/TimeToLiveSpecification"));
    Gateway.open(emulator, STACK, template);
    return URI.create("http://127.0.0.1:" + endpoint().getPort());
  }

  /** Creates or updates the stack. Each function keeps its code until {@link #load}. */
  void deploy(Path project) throws IOException, InterruptedException {
    tools.sam(project, "validate", "--lint");
    emulator.awaitReady();
    tools.sam(
        project,
        "deploy",
        "--stack-name",
        STACK,
        "--resolve-s3",
        "--capabilities",
        "CAPABILITY_IAM",
        "--no-confirm-changeset",
        "--no-progressbar",
        // A samconfig.toml may name a real account's profile or bucket.
        "--config-file",
        Files.writeString(tools.home().resolve("samconfig.toml"), "version = 0.1\n").toString());
  }

  /** Runs the archive, the handler and the variables that the stack has for this function. */
  LambdaProcess load(FunctionName function) throws IOException, InterruptedException {
    JsonNode deployed = emulator.function(MiniStack.name(STACK, function));
    Path folder = Files.createTempDirectory(tools.home(), function.spelling());
    String classPath =
        LambdaProcess.unpack(new ByteArrayInputStream(emulator.archive(deployed)), folder);
    Map<String, String> variables = new HashMap<>(ExternalTools.aws(endpoint()));
    variables(deployed).forEachEntry((name, value) -> variables.put(name, value.asText()));
    variables.put("AWS_LAMBDA_INITIALIZATION_TYPE", "snap-start");
    String handler = deployed.at("/Configuration/Handler").asText();
    return requireNonNull(proxies.get(function))
        .serve(() -> new LambdaProcess(classPath, handler, variables, folder));
  }

  /** Where the SDK and the AWS CLI reach the services. */
  URI endpoint() {
    return tools.endpoint();
  }

  String variable(EnvironmentVariable name) throws IOException, InterruptedException {
    return variables(emulator.function(MiniStack.name(STACK, FunctionName.API)))
        .path(name.name())
        .asText();
  }

  String password() throws IOException, InterruptedException {
    String secret = variable(EnvironmentVariable.KEELSON_PASSWORD_SECRET);
    try (SecretsManagerClient secrets = Clients.at(endpoint(), SecretsManagerClient.builder())) {
      return secrets.getSecretValue(get -> get.secretId(secret)).secretString();
    }
  }

  /** What SAM printed last, which for a deployment has the stack's events in their order. */
  String samOutput() throws IOException {
    return Files.readString(tools.log("sam"));
  }

  @Override
  public void close() {
    emulator.close();
    proxies.values().forEach(FunctionProxy::close);
  }

  /** MiniStack's CloudFormation passes over this part of a table. */
  private void enableExpiry(JsonNode declared) throws IOException, InterruptedException {
    String table = variable(EnvironmentVariable.KEELSON_TABLE);
    try (DynamoDbClient dynamo = Clients.at(endpoint(), DynamoDbClient.builder())) {
      dynamo.updateTimeToLive(
          update ->
              update
                  .tableName(table)
                  .timeToLiveSpecification(
                      ttl ->
                          ttl.attributeName(declared.path("AttributeName").asText())
                              .enabled(declared.path("Enabled").asBoolean())));
    }
  }

  private static JsonNode variables(JsonNode function) {
    return function.at("/Configuration/Environment/Variables");
  }
}
