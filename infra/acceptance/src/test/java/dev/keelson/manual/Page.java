package dev.keelson.manual;

import dev.keelson.testkit.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.heading.anchor.IdGenerator;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/**
 * A Markdown page of the manual.
 *
 * @param name its path from the project's root
 */
record Page(String name) {
  private static final Pattern TITLE = Pattern.compile("title=\"([^\"]+)\"");

  /**
   * A fenced block of code.
   *
   * @param title the name of the file that the page asks the reader to save it as
   */
  record Block(String language, Optional<String> title, String text) {}

  /** The README and every page under docs. */
  static List<Page> all() throws IOException {
    try (Stream<Path> files = Files.walk(Project.file("docs"))) {
      return Stream.concat(Stream.of(Project.file("README.md")), files.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .map(Page::at)
          .toList();
    }
  }

  static Page at(Path file) {
    return new Page(Project.file("").relativize(file).toString());
  }

  Path file() {
    return Project.file(name);
  }

  /** The destinations of its links and images, except those on the web. */
  List<String> links() {
    return nodes().stream()
        .flatMap(
            node ->
                node instanceof Link link
                    ? Stream.of(link.getDestination())
                    : node instanceof Image image
                        ? Stream.of(image.getDestination())
                        : Stream.empty())
        .filter(destination -> !destination.matches("https?://.*"))
        .toList();
  }

  /** The file that one of its links leads to. */
  Path target(String link) {
    String path = link.replaceFirst("#.*", "");
    return path.isEmpty() ? file() : file().resolveSibling(path).normalize();
  }

  /** The anchors of its headings, as GitHub names them. */
  List<String> anchors() {
    IdGenerator ids = IdGenerator.builder().build();
    return nodes().stream()
        .filter(Heading.class::isInstance)
        .map(heading -> ids.generateId(words(heading)))
        .toList();
  }

  List<Block> blocks() {
    return nodes().stream()
        .filter(FencedCodeBlock.class::isInstance)
        .map(node -> block((FencedCodeBlock) node))
        .toList();
  }

  @Override
  public String toString() {
    return name;
  }

  private static Block block(FencedCodeBlock code) {
    Matcher title = TITLE.matcher(code.getInfo());
    return new Block(
        code.getInfo().replaceFirst(" .*", ""),
        title.find() ? Optional.of(title.group(1)) : Optional.empty(),
        code.getLiteral());
  }

  private static String words(Node heading) {
    return descendants(heading).stream()
        .map(
            node ->
                node instanceof Text text
                    ? text.getLiteral()
                    : node instanceof Code code ? code.getLiteral() : "")
        .collect(Collectors.joining());
  }

  private List<Node> nodes() {
    try {
      return descendants(Parser.builder().build().parse(Files.readString(file())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Node> descendants(Node parent) {
    List<Node> all = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      all.add(child);
      all.addAll(descendants(child));
    }
    return all;
  }
}
