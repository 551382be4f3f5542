package dev.keelson.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Cli;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Store;
import dev.keelson.fixture.WatchedTable;
import dev.keelson.secret.SecureTokens;
import dev.keelson.simulator.Simulator;
import dev.keelson.storage.StorageException;
import dev.keelson.testkit.Dynalite;
import dev.keelson.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportAndImportTest {
  private static final Map<String, String> PASSWORD =
      Map.of("KEELSON_EXPORT_PASSWORD", "export-password");
  private static final Path SAMPLE =
      Project.file("infra/local/src/test/stored/format-1/export.jsonl");

  @TempDir Path folder;

  private Cli importInto(String data, Path file, Object... options) {
    return Cli.with(
        PASSWORD,
        Stream.concat(Stream.of("import", file, "--data", folder.resolve(data)), Stream.of(options))
            .toArray());
  }

  private static List<String> items(Path export) throws IOException {
    return Files.readAllLines(export).stream()
        .filter(line -> line.startsWith("{\"partition\""))
        .toList();
  }

  @Test
  void anInstallationMovesFromSqliteToDynamoDbAndBackWhole() throws IOException {
    Object[] dynamo = {"--dynamodb", Dynalite.url(), "--table", SecureTokens.id()};
    assertThat(importInto("a", SAMPLE).status()).isZero();
    Cli exported = Cli.run("export", folder.resolve("a.jsonl"), "--data", folder.resolve("a"));
    String[] generated = exported.out().lines().toList().get(2).split("=", 2);
    Object[] toDynamo =
        Stream.concat(
                Stream.of("import", folder.resolve("a.jsonl"), "--data", folder.resolve("b")),
                Stream.of(dynamo))
            .toArray();

    assertThat(Cli.with(Map.of(generated[0], generated[1]), toDynamo).err())
        .contains("secret.key first");
    Files.writeString(
        Files.createDirectories(folder.resolve("b")).resolve("secret.key"),
        "from Secrets Manager\n");
    assertThat(Cli.with(Map.of(generated[0], generated[1]), toDynamo).out()).startsWith("Imported");
    assertThat(
            Cli.with(
                    PASSWORD,
                    Stream.concat(
                            Stream.of(
                                "export", folder.resolve("b.jsonl"), "--data", folder.resolve("b")),
                            Stream.of(dynamo))
                        .toArray())
                .status())
        .isZero();

    assertThat(items(folder.resolve("b.jsonl")))
        .hasSizeGreaterThan(20)
        .containsExactlyInAnyOrderElementsOf(items(folder.resolve("a.jsonl")));
    assertThat(folder.resolve("b.jsonl"))
        .content()
        .doesNotContain("a-secret", Simulator.SECRET, BotServer.TOKEN);
  }

  @Test
  void nothingIsOverwrittenAndNothingDamagedIsImported() throws IOException {
    String whole = Files.readString(SAMPLE);

    assertThat(
            importInto(
                    "a",
                    Files.writeString(
                        folder.resolve("cut"), whole.substring(0, whole.length() / 2)))
                .err())
        .contains("cut off");
    assertThat(
            importInto(
                    "a",
                    Files.writeString(folder.resolve("changed"), whole.replace("0.01", "0.02")))
                .err())
        .contains("has been changed");
    assertThat(
            Cli.with(
                    Map.of("KEELSON_EXPORT_PASSWORD", "wrong"),
                    "import",
                    SAMPLE,
                    "--data",
                    folder.resolve("a"))
                .err())
        .contains("password is not");
    assertThat(folder.resolve("a")).doesNotExist();
    assertThat(
            importInto(
                    "a", Files.writeString(folder.resolve("windows"), whole.replace("\n", "\r\n")))
                .status())
        .isZero();
    assertThat(importInto("a", SAMPLE).err()).contains("already holds data");
    assertThat(Cli.run("export", folder.resolve("cut"), "--data", folder.resolve("a")).err())
        .contains("exists already");
  }

  @Test
  void aLiveRunArrivesStoppedAndAnInterruptedImportCanBeRepeated() throws IOException {
    try (Deployment source = new Deployment(Store.SQLITE);
        Simulator binance = Simulator.of("binance", source.clock)) {
      source.startRun(
          Deployment.BUYER,
          Map.of("mode", "live", "exchange_id", source.connect("binance", binance)));
      Export.to(folder.resolve("export"), source.table, source.dataKey, "password", 0);
      WatchedTable target = new WatchedTable(Store.SQLITE.open(source.clock));
      Import export = new Import(folder.resolve("export"));
      target.failAt(9, false, true);

      assertThatThrownBy(() -> export.into(target, source.dataKey, "key", 0))
          .isInstanceOf(StorageException.class);
      target.reset();
      assertThat(export.into(target, source.dataKey, "key", 0).stoppedRuns()).isEqualTo(1);
      assertThat(target.due(Long.MAX_VALUE)).isEmpty();
    }
  }
}
