package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.schema.Fault.Code;
import dev.keelson.text.Encoding;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a file that a person wrote, JSON or YAML in any Unicode encoding, into a tree. */
public final class Documents {
  /**
   * The deepest nesting. It is far more than a valid config needs, and far less than the stack
   * holds.
   */
  static final int MAX_DEPTH = 100;

  private static final Pattern JSON_START = Pattern.compile("[\\h\\v\u200B]*+[{\\[/]");

  private Documents() {}

  /**
   * Parses JSON or YAML. The format is told by the name's ending or a Markdown fence's language, or
   * else by the first character.
   */
  public static JsonNode parse(String name, String text) {
    Optional<MarkdownFence> fence = MarkdownFence.around(text);
    String content = fence.map(MarkdownFence::content).orElse(text);
    String lower = name.toLowerCase(Locale.ROOT);
    boolean yaml =
        Stream.of(lower, "." + fence.map(MarkdownFence::language).orElse(""))
            .anyMatch(ending -> ending.endsWith(".yaml") || ending.endsWith(".yml"));
    try {
      return !yaml && JSON_START.matcher(content).lookingAt()
          ? json(PastedSpaces.inJson(content))
          : YamlDocument.parse(PastedSpaces.inYaml(content));
    } catch (InvalidDocument e) {
      throw MarkdownFence.within(content).orElseGet(() -> isDamaged(content) ? undecoded(e) : e);
    }
  }

  public static JsonNode json(String text) {
    return JsonDocument.parse(text);
  }

  /**
   * A top-level list that is too long to hold as a tree.
   *
   * @param besides the other top-level fields that are wanted. The rest are skipped
   * @param fields the fields of each item that are wanted. The rest are skipped
   * @param each takes the items as they are read
   */
  public record StreamedList(
      String name, Set<String> besides, Set<String> fields, Consumer<JsonNode> each) {}

  /**
   * Parses JSON that a program wrote, and streams one list's items instead of adding them to the
   * tree. Repeated keys, keys without quotes and control characters in texts are tolerated.
   */
  public static JsonNode json(Reader text, StreamedList list) throws IOException {
    return JsonDocument.parse(text, list);
  }

  /** Decodes bytes as they are read. The reader refuses those that are not Unicode. */
  public static Reader reader(InputStream bytes) throws IOException {
    return UnicodeReader.of(bytes);
  }

  /**
   * Decoded text, with U+FFFD for each byte that is not Unicode. No code page is guessed, since a
   * wrong guess could change a secret or a pattern.
   *
   * @param fault names the first such byte
   */
  public record Text(String content, @Nullable Fault fault) {}

  /** Decodes bytes as text, and refuses those that are not Unicode. */
  public static String decode(byte[] bytes) {
    Text text = decodeLeniently(bytes);
    if (text.fault() != null) {
      throw new InvalidDocument(List.of(text.fault()));
    }
    return text.content();
  }

  public static Text decodeLeniently(byte[] bytes) {
    Encoding encoding = Encoding.of(bytes);
    ByteBuffer body =
        ByteBuffer.wrap(bytes, encoding.markLength(), bytes.length - encoding.markLength());
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CoderResult result = encoding.charset().newDecoder().decode(body, text, true);
    String read = text.flip().toString();
    if (!result.isError()) {
      return new Text(read, null);
    }
    int line = (int) read.chars().filter(c -> c == '\n').count() + 1;
    return new Text(
        read + encoding.charset().decode(body),
        notUnicode(encoding.charset(), line, read.length() - read.lastIndexOf('\n'))
            .faults()
            .get(0));
  }

  static InvalidDocument notUnicode(Charset charset, int line, int column) {
    return fault(
        Code.SYNTAX, line, column, "this is not " + charset + " text; save the file as UTF-8");
  }

  public static boolean isDamaged(String text) {
    return text.indexOf('\uFFFD') >= 0;
  }

  /**
   * Adds the encoding as a likely cause to a syntax error. Half of a character in another encoding
   * may look like a backslash, and break the syntax.
   */
  private static InvalidDocument undecoded(InvalidDocument syntax) {
    Fault cause =
        new Fault("", Code.SYNTAX, "some of the text is not Unicode; save the file as UTF-8");
    return new InvalidDocument(Stream.concat(syntax.faults().stream(), Stream.of(cause)).toList());
  }

  static InvalidDocument fault(Code code, int line, int column, String problem) {
    return new InvalidDocument(code, "line " + line + ", column " + column + ": " + problem);
  }

  static InvalidDocument empty() {
    return new InvalidDocument(Code.EMPTY, "the document is empty");
  }

  static String tooDeep() {
    return "the nesting of objects and lists is more than " + MAX_DEPTH + " levels deep";
  }

  static String repeated(String key) {
    return Excerpts.quote(key) + " is written twice in one object";
  }
}
