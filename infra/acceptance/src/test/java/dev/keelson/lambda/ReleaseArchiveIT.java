package dev.keelson.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.testkit.Project;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseArchiveIT {
  @Test
  void unpackedAnywhereItNeedsOnlyJava(@TempDir Path temporary) throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("a folder with spaces"));
    String name = "keelson-" + System.getProperty("keelson.version");
    String jar = Path.of(System.getProperty("java.home"), "bin", "jar").toString();
    assertThat(
            new ProcessBuilder(jar, "xf", Project.file("target/" + name + "-dist.zip").toString())
                .directory(folder.toFile())
                .start()
                .waitFor())
        .isZero();
    Path home = folder.resolve(name);
    Files.writeString(
        temporary.resolve("candles.csv"),
        "2024-01-01 00:00,1,1,1,1,1\n2024-01-01 01:00,1,1,1,1,1\n");
    Function<List<String>, ProcessBuilder> keelson =
        arguments -> {
          ProcessBuilder builder =
              new ProcessBuilder(
                  Stream.concat(
                          Stream.of("sh", home.resolve("bin/keelson").toString()),
                          arguments.stream())
                      .toList());
          builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
          return builder.directory(temporary.toFile()).redirectErrorStream(true);
        };

    assertThat(keelson.apply(List.of("demo")).start().inputReader().lines())
        .anyMatch(line -> line.startsWith("Final equity"));
    assertThat(
            keelson
                .apply(
                    List.of(
                        "backtest",
                        home.resolve("examples/trend-following.json").toString(),
                        "--candles",
                        "candles.csv",
                        "--html",
                        "report.html"))
                .start()
                .waitFor())
        .isZero();
    // A JVM without its own archive cannot save another.
    if (System.getProperty("java.vm.info").contains("sharing")) {
      assertThat(home.resolve("keelson.jsa")).isNotEmptyFile();
    }

    Process serve = keelson.apply(List.of("serve", "--port", "0")).start();
    try {
      String url =
          serve
              .inputReader()
              .lines()
              .filter(line -> line.startsWith("Keelson is at"))
              .findFirst()
              .orElseThrow()
              .split(" ", -1)[3];
      try (InputStream page =
          URI.create(url + "/console/")
              .toURL()
              .openConnection(java.net.Proxy.NO_PROXY)
              .getInputStream()) {
        assertThat(new String(page.readAllBytes(), UTF_8)).containsIgnoringCase("<!doctype html>");
      }
    } finally {
      serve.destroyForcibly().waitFor();
    }
    assertThat(home.resolve("bin/keelson.bat")).content().contains("\r\n");
  }
}
