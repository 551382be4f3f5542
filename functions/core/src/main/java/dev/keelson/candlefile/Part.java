package dev.keelson.candlefile;

import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One of the files that a market's candles come in, not yet read. */
public final class Part {
  public static final int MAX_FILES = 10_000;

  private static final Pattern NOT_DATA =
      Pattern.compile(
          "(?is).*/|(.*/)?(__MACOSX/.*|\\.[^./].*|(~\\$|readme|licen[cs]e|thumbs\\.db|desktop\\.ini)[^/]*)"
              + "|.*\\.(checksum|md5|sha256|pdf|html?)");

  /** Work that may find fault with a file. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  private final String name;
  private final Work<Rows> rows;

  private Part(String name, Work<Rows> rows) {
    this.name = name;
    this.rows = rows;
  }

  /**
   * The file, or the data files in it if it is a zip file. The name is its path in a folder, with
   * slashes, and is empty for a file that was named by itself.
   */
  public static List<Part> of(String name, Source source) throws IOException {
    return unpack(name, source, false);
  }

  public static Part of(String name, CandleTable table) {
    return new Part(name, () -> new TableRows("row", table));
  }

  /** False for a readme, a checksum, a hidden file and the like. */
  public static boolean isData(String name) {
    return !NOT_DATA.matcher(name).matches();
  }

  public static void checkFileCount(long files) {
    if (files > MAX_FILES) {
      throw new BadInput("a folder or zip file may hold at most 10,000 files");
    }
  }

  /** Refuses what is too large, or unpacks to far more than candles do. */
  public static void checkSize(long unpacked, long packed) {
    UnpackingInputStream.checkSize(unpacked, packed);
  }

  public String name() {
    return name;
  }

  CandleFile read(Hints hints) throws IOException {
    return about(name, () -> CandleFile.read(rows.run(), hints));
  }

  long count() throws IOException {
    return about(name, () -> rows.run().count());
  }

  /** A zip file may hold zip files of one file each: a folder of Binance's, packed. */
  private static List<Part> unpack(String name, Source source, boolean nested) throws IOException {
    if (!about(name, () -> Zip.isZip(source))) {
      return List.of(text(name, source));
    }
    List<Zip.Member> members = about(name, () -> data(source, nested));
    if (nested) {
      return List.of(text(name, members.get(0).content()));
    }
    List<Part> parts = new ArrayList<>();
    for (Zip.Member member : members) {
      String path = name.isEmpty() ? member.name() : name + "/" + member.name();
      parts.addAll(unpack(members.size() == 1 ? name : path, member.content(), true));
    }
    return parts;
  }

  private static List<Zip.Member> data(Source zip, boolean nested) throws IOException {
    List<Zip.Member> members =
        Zip.members(zip).stream().filter(each -> isData(each.name())).toList();
    if (members.isEmpty()) {
      throw new BadInput("the zip file holds no data file");
    }
    if (nested && members.size() > 1) {
      throw new BadInput("a zip file within another may hold only one file; unpack the outer one");
    }
    return members;
  }

  private static Part text(String name, Source source) {
    return new Part(name, () -> Rows.of(source));
  }

  /** Puts the name, if there is one, before whatever is wrong. */
  public static <T> T about(String name, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (BadInput e) {
      throw name.isEmpty() ? e : new BadInput(Excerpts.of(name, 100) + ": " + e.getMessage(), e);
    }
  }
}
