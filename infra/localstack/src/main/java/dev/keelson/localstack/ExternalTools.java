package dev.keelson.localstack;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Starts SAM and MiniStack. They get none of the user's variables and a home of their own, so that
 * no real credential, endpoint or Docker is within their reach.
 *
 * @param venv the Python environment that holds both
 * @param home where they keep their files and logs
 */
record ExternalTools(Path venv, Path home, URI endpoint) {
  private static final int LIMIT_MINUTES = 10;

  /** What the functions need too. */
  static Map<String, String> aws(URI endpoint) {
    return Map.of(
        "AWS_ENDPOINT_URL", endpoint.toString(),
        "AWS_REGION", "us-east-1",
        "AWS_DEFAULT_REGION", "us-east-1",
        "AWS_ACCESS_KEY_ID", "test",
        "AWS_SECRET_ACCESS_KEY", "test",
        "AWS_EC2_METADATA_DISABLED", "true");
  }

  /** Throws with SAM's output if it fails. */
  void sam(Path project, String... arguments) throws IOException, InterruptedException {
    // SAM asks PyPI for a newer version, unless it has done so this week.
    Files.writeString(
        Files.createDirectories(home.resolve(".aws-sam")).resolve("metadata.json"),
        "{\"lastVersionCheck\": " + Instant.now().getEpochSecond() + "}");
    ProcessBuilder builder = command("sam", arguments).directory(project.toFile());
    builder.environment().putAll(Map.of("SAM_CLI_TELEMETRY", "0", "SAM_CLI_POLL_DELAY", "1"));
    Process sam = builder.start();
    try {
      if (!sam.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES) || sam.exitValue() != 0) {
        throw new IOException("sam " + arguments[0] + " failed:\n" + Files.readString(log("sam")));
      }
    } finally {
      sam.destroyForcibly();
    }
  }

  ProcessBuilder command(String tool, String... arguments) throws IOException {
    Path program = venv.toAbsolutePath().resolve("bin").resolve(tool);
    if (!Files.isExecutable(program)) {
      throw new IOException(program + " is missing; infra/localstack/up installs it");
    }
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log(tool).toFile());
    builder.environment().clear();
    builder.environment().putAll(aws(endpoint));
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH",
                program.getParent() + ":/usr/bin:/bin",
                "LANG",
                "C.UTF-8",
                "HOME",
                home.toString(),
                "TMPDIR",
                home.toString(),
                "DOCKER_HOST",
                "unix://" + home.resolve("no-docker")));
    return builder;
  }

  Path log(String tool) {
    return home.resolve(tool + ".log");
  }
}
