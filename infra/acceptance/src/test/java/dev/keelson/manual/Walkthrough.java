package dev.keelson.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Cli;
import dev.keelson.testkit.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows a page as a reader would: saves its files, runs its commands, and compares their output
 * with what the page shows. It runs only the commands that need no network and no file of the
 * reader's own.
 */
final class Walkthrough {
  private static final Set<String> OFFLINE =
      Set.of("demo", "validate", "backtest", "replay", "sweep");
  private static final Set<String> OUTPUT_OPTIONS =
      Set.of("--html", "--csv", "--trades", "--trace");
  private static final String LAUNCHER = "./keelson ";

  private final Path folder;
  private final List<String> notRun = new ArrayList<>();
  private String output = "";

  /** The folder stands for the reader's working folder. */
  Walkthrough(Path folder) {
    this.folder = folder;
  }

  /** Gives the page's shell commands that were not run. */
  List<String> follow(Page page) throws IOException {
    for (Page.Block block : page.blocks()) {
      if (block.title().isPresent()) {
        save(folder.resolve(block.title().get()), block);
      } else if (block.language().equals("sh")) {
        block.text().replace("\\\n", " ").lines().forEach(this::command);
      } else if (block.language().equals("text")) {
        assertPrinted(block.text());
      }
    }
    return notRun;
  }

  private static void save(Path file, Page.Block block) throws IOException {
    if (!block.language().equals("diff")) {
      Files.writeString(file, block.text());
      return;
    }
    String before = withoutMarks(block.text().lines().filter(line -> !line.startsWith("+")));
    String after = withoutMarks(block.text().lines().filter(line -> !line.startsWith("-")));
    assertThat(file).content().containsOnlyOnce(before);
    Files.writeString(file, Files.readString(file).replace(before, after));
  }

  private static String withoutMarks(Stream<String> diff) {
    return diff.map(line -> line.substring(1) + "\n").collect(joining());
  }

  private void command(String line) {
    output = "";
    int start = line.indexOf(LAUNCHER);
    if (start < 0) {
      notRun.add(line);
      return;
    }
    List<String> words =
        List.of(line.substring(start + LAUNCHER.length()).replaceFirst(" +#.*", "").split(" +"));
    if (!needsNothingElse(words)) {
      assertOptionsExist(words);
      notRun.add(line);
      return;
    }
    Cli result =
        Cli.run(IntStream.range(0, words.size()).mapToObj(i -> located(words, i)).toArray());
    assertThat(result.status()).as("%s%n%s", line, result.err()).isZero();
    output = result.out().replace(folder + File.separator, "");
  }

  private boolean needsNothingElse(List<String> words) {
    int candles = words.indexOf("--candles");
    return OFFLINE.contains(words.get(0))
        && (words.size() == 1 || isAtHand(words.get(1)))
        && (candles < 0 || words.get(candles + 1).equals("demo"))
        && !words.contains("--telegram-export");
  }

  private boolean isAtHand(String file) {
    return file.startsWith("examples/") || Files.exists(folder.resolve(file));
  }

  private Object located(List<String> words, int index) {
    String word = words.get(index);
    if (word.startsWith("examples/")) {
      return Project.file(word);
    }
    return index == 1 || (index > 0 && OUTPUT_OPTIONS.contains(words.get(index - 1)))
        ? folder.resolve(word)
        : word;
  }

  private static void assertOptionsExist(List<String> words) {
    List<String> command = words.subList(0, words.get(0).equals("candles") ? 2 : 1);
    String help = Cli.run(Stream.concat(command.stream(), Stream.of("--help")).toArray()).out();
    assertThat(help).contains("Usage: keelson " + String.join(" ", command));
    words.stream()
        .filter(word -> word.startsWith("--"))
        .forEach(option -> assertThat(help).containsPattern(Pattern.quote(option) + "[=\\s\\]]"));
  }

  /** The lines must come in this order. Spaces count as one, and three dots stand for any text. */
  private void assertPrinted(String shown) {
    List<String> rest = output.lines().map(Walkthrough::squeezed).toList();
    for (String line : shown.lines().map(Walkthrough::squeezed).toList()) {
      if (!line.isEmpty() && !line.equals("...")) {
        String pattern =
            Stream.of(line.split(" ?\\.\\.\\. ?", -1)).map(Pattern::quote).collect(joining(".*"));
        rest = rest.stream().dropWhile(printed -> !printed.matches(pattern)).toList();
        assertThat(rest)
            .as("The page shows%n%s%nbut the command printed%n%s", line, output)
            .isNotEmpty();
        rest = rest.subList(1, rest.size());
      }
    }
  }

  private static String squeezed(String line) {
    return line.strip().replaceAll(" +", " ");
  }
}
