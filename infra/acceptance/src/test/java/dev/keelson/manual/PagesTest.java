package dev.keelson.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.testkit.Project;
import dev.keelson.text.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the links, configs and commands of every page. */
class PagesTest {
  private static final Page TUTORIAL = new Page("docs/start/tutorial.md");

  static List<Page> pages() throws IOException {
    return Page.all();
  }

  static Stream<Page> pagesButTheTutorial() throws IOException {
    return Page.all().stream().filter(page -> !page.equals(TUTORIAL));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachLinkLeadsToAFileAndItsHeading(Page page) {
    assertThat(page.links())
        .allSatisfy(
            link -> {
              assertThat(page.target(link)).exists();
              if (link.contains("#")) {
                assertThat(Page.at(page.target(link)).anchors())
                    .contains(link.substring(link.indexOf('#') + 1));
              }
            });
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    Page index = new Page("docs/README.md");

    assertThat(index.links().stream().map(index::target))
        .containsAll(
            Page.all().stream()
                .map(Page::file)
                .filter(file -> !file.endsWith("README.md"))
                .toList());
  }

  @Test
  void theIndexOfExamplesListsEveryExample() throws IOException {
    Page index = new Page("docs/start/examples.md");

    try (Stream<Path> examples = Files.list(Project.file("examples"))) {
      assertThat(index.links().stream().map(index::target)).containsAll(examples.toList());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachConfigIsValidWithoutAWarning(Page page) {
    for (Page.Block block : page.blocks()) {
      if (block.language().equals("yaml")) {
        assertThat(asConfigs(block.text()))
            .anySatisfy(config -> assertThat(faultsAndWarnings(config)).isEmpty());
      } else if (block.language().equals("json")) {
        JsonNode json = Json.read(block.text(), JsonNode.class);
        if (json.has("candle_interval") || json.path("strategies").isObject()) {
          assertThat(faultsAndWarnings(block.text())).isEmpty();
        }
      }
    }
  }

  /** {@link ServedGuidesTest} runs the one that is left. */
  @Test
  void eachCommandOfTheTutorialPrintsWhatItShows(@TempDir Path folder) throws IOException {
    assertThat(new Walkthrough(folder).follow(TUTORIAL)).containsExactly("./keelson serve");
    assertThat(folder.resolve("report.html")).content().contains("The market is made up");
  }

  @ParameterizedTest
  @MethodSource("pagesButTheTutorial")
  void eachCommandOnTheMadeUpMarketPrintsWhatThePageShows(Page page, @TempDir Path folder)
      throws IOException {
    assertThat(new Walkthrough(folder).follow(page))
        .noneMatch(line -> line.contains("--candles demo"));
  }

  /** A list is one of tools or one of outcomes, so it gets a strategy around it in both ways. */
  private static List<String> asConfigs(String yaml) {
    if (!yaml.startsWith("- ")) {
      return List.of(yaml);
    }
    return List.of(
        "candle_interval: 1h\noutcomes: [{type: placeholder}]\ntools:\n" + yaml,
        "candle_interval: 1h\ntools: [close > 0]\noutcomes:\n" + yaml);
  }

  private static List<String> faultsAndWarnings(String config) {
    ConfigReader.Validation validation =
        ConfigReader.validate("config", config.getBytes(StandardCharsets.UTF_8));
    return Stream.concat(validation.errors().stream(), validation.warnings().stream())
        .map(fault -> fault.describe())
        .toList();
  }
}
