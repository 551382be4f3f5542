package dev.keelson.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Cli;
import dev.keelson.testkit.Jvm;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports that are not valid JSON, or that are too large to hold. */
class FaultyExportTest {
  private static final String START =
      """
      {"name": "Calls", "type": "public_channel", "id": 7, "messages": [
       {"id": 1, "type": "message", "date_unixtime": "1709287200",
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"inline_bot_buttons\": [[{\"data\": \"\\x01go \\\\x\"}]],",
        "\"from\": \"Ann\\x1F\",",
        "\"from\": \"Ann\", \"from\": \"Ann\",",
        "\"text_entities\": [{\"document_id\": stickers/sticker (1).webp\n}],",
        "\"document_id\": (File unavailable, please try again later),",
        "\"text_entities\": [{\"document_id\": }, {document_id: \"a\"}, {\"document_id\": \"a,b\"}],"
      })
  void whatTelegramDesktopWritesThatIsNotJsonIsRead(String fields) throws IOException {
    String text = "\n\"text\": \"SOL/USDT long entry 100 targets 110 120 stop 90\"}]}";
    Path export = Files.writeString(folder.resolve("result.json"), START + fields + text);
    assertThat(Cli.run("calls", export, "--json").json().findValuesAsText("symbol"))
        .containsExactly("SOL_USDT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"\" | a | \"", "[ | \"a\", | \"a\"]"})
  void anEnormousTextIsRefusedByNameWithLittleMemory(String opening, String part, String closing)
      throws Exception {
    Path export = folder.resolve("result.json");
    try (Writer out = Files.newBufferedWriter(export)) {
      out.write(START + "\"text\": " + opening);
      String megabyte = part.repeat((1 << 20) / part.length());
      for (int i = 0; i < 100; i++) {
        out.write(megabyte);
      }
      out.write(closing + "}]}");
    }
    List<String> command =
        new ArrayList<>(
            Jvm.command(System.getProperty("java.class.path"), Keelson.class.getName()));
    command.add(1, "-Xmx256m");
    command.addAll(List.of("calls", export.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("line 3", "this text is longer than 1,000,000 characters");
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
