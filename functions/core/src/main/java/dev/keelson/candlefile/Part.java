package dev.keelson.candlefile;

import dev.keelson.Internal;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of the files that a market's candles come in, not yet read. */
public final class Part {
  public static final int MAX_FILES = 10_000;

  private static final Pattern NOT_DATA =
      Pattern.compile(
          "(?is).*/|(.*/)?(__MACOSX/.*|\\.[^./].*|(~\\$|readme|licen[cs]e|thumbs\\.db|desktop\\.ini)[^/]*)"
              + "|.*\\.(checksum|md5|sha256|pdf|html?|rules\\.json)");

  /** Work on a file, which may throw {@link BadInput}. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  private final String name;
  private final Work<Rows> rows;
  private final @Nullable Source rules;

  private Part(String name, Work<Rows> rows, @Nullable Source rules) {
    this.rules = rules;
    this.name = name;
    this.rows = rows;
  }

  /**
   * Returns the file as a part, or the data files within it if it is a zip file. The name is the
   * file's path in a folder, with slashes, and is empty for a file that was given alone.
   */
  public static List<Part> of(String name, Source source) throws IOException {
    return unpack(name, source, false);
  }

  public static Part of(String name, CandleTable table) {
    return new Part(name, () -> new TableRows("row", table), null);
  }

  /**
   * Returns whether a name may be that of a data file. It is false for a readme, a checksum, a
   * hidden file and the like.
   */
  public static boolean isData(String name) {
    return !NOT_DATA.matcher(name).matches();
  }

  public static void checkFileCount(long files) {
    if (files > MAX_FILES) {
      throw new BadInput("a folder or zip file may hold at most 10,000 files");
    }
  }

  /** Refuses a file that is too large, or that is compressed far better than candles can be. */
  public static void checkSize(long unpacked, long packed) {
    UnpackingInputStream.checkSize(unpacked, packed);
  }

  public String name() {
    return name;
  }

  /** Returns this part with the {@link RulesFile} that lies beside it. */
  @Internal
  public Part withRules(Source file) {
    return new Part(name, rows, file);
  }

  Optional<Source> rules() {
    return Optional.ofNullable(rules);
  }

  Map<String, CandleFile> read(Hints hints) throws IOException {
    return about(name, () -> TableReader.read(rows.run(), hints));
  }

  long count() throws IOException {
    return about(name, () -> rows.run().count());
  }

  /**
   * Lists the data files of a source. A zip file may hold zip files of one file each, as a packed
   * folder of Binance's downloads does.
   */
  private static List<Part> unpack(String name, Source source, boolean nested) throws IOException {
    if (!about(name, () -> Zip.isZip(source))) {
      return List.of(text(name, source));
    }
    List<Zip.Member> all = about(name, () -> Zip.members(source));
    List<Zip.Member> members = about(name, () -> data(all, nested));
    if (nested) {
      return List.of(text(name, members.get(0).content()));
    }
    Map<String, Source> contents = new HashMap<>();
    all.forEach(member -> contents.put(member.name(), member.content()));
    List<Part> parts = new ArrayList<>();
    for (Zip.Member member : members) {
      String path = name.isEmpty() ? member.name() : name + "/" + member.name();
      Source rules = contents.get(RulesFile.nameBeside(member.name()));
      for (Part part : unpack(members.size() == 1 ? name : path, member.content(), true)) {
        parts.add(rules == null ? part : part.withRules(rules));
      }
    }
    return parts;
  }

  private static List<Zip.Member> data(List<Zip.Member> all, boolean nested) {
    List<Zip.Member> members = all.stream().filter(each -> isData(each.name())).toList();
    if (members.isEmpty()) {
      throw new BadInput("the zip file holds no data file");
    }
    if (nested && members.size() > 1) {
      throw new BadInput("a zip file within another may hold only one file; unpack the outer one");
    }
    return members;
  }

  private static Part text(String name, Source source) {
    return new Part(name, () -> Rows.of(source), null);
  }

  /** Runs the work, and puts the file's name before the message of any {@link BadInput}. */
  public static <T> T about(String name, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (BadInput e) {
      throw name.isEmpty() ? e : new BadInput(Excerpts.of(name, 100) + ": " + e.getMessage(), e);
    }
  }
}
