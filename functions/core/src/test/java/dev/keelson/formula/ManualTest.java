package dev.keelson.formula;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void theManualListsEachNameAsTheJsonSchemaDoes() throws IOException {
    String page =
        Files.readString(Project.file("docs/reference/formulas.md")).replace("\r\n", "\n");
    int start = page.indexOf("| Kind | Name |");
    String table = page.substring(start, page.indexOf("\n\n", start) + 1);

    assertThat(table).as("Paste this into the page:%n%s", declared()).isEqualTo(declared());
  }

  /** An editor completes by these fields, which the manual's table does not show apart. */
  @Test
  void theJsonSchemaGivesAFunctionsParametersAndLines() {
    JsonNode macd =
        names()
            .valueStream()
            .filter(name -> name.get("name").asText().equals("macd"))
            .findFirst()
            .orElseThrow();

    assertThat(macd.get("parameters"))
        .map(JsonNode::asText)
        .containsExactly("source", "fast = 12", "slow = 26", "signal_length = 9");
    assertThat(macd.get("lines"))
        .map(JsonNode::asText)
        .containsExactly("macd", "signal", "histogram");
  }

  private static JsonNode names() {
    return ConfigReader.schema().get("x-formula-names");
  }

  private static String declared() {
    StringBuilder table = new StringBuilder("| Kind | Name | Gives |\n|---|---|---|\n");
    String group = "";
    for (JsonNode builtin : names()) {
      String lines =
          builtin
              .get("lines")
              .valueStream()
              .map(line -> "`." + line.asText() + "`")
              .collect(joining(" "));
      table.append(
          "| %s | `%s` | %s |\n"
              .formatted(
                  group.equals(builtin.get("group").asText()) ? "" : builtin.get("group").asText(),
                  builtin.get("signature").asText(),
                  (builtin.get("description").asText() + " " + lines).strip()));
      group = builtin.get("group").asText();
    }
    return table.toString();
  }
}
