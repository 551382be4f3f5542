package dev.keelson.candlefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.keelson.text.BadInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/**
 * The files in a zip file, each of which can be opened without unpacking those before it. The JDK
 * offers that only for a file on a disk, which an upload, a pipe and a zip in a zip are not.
 */
final class Zip {
  private static final String ENTRY = "PK\3\4";
  private static final List<String> DIRECTORY = List.of("PK\1\2", "PK\5\6", "PK\6\6");
  private static final Pattern OF_A_SPREADSHEET =
      Pattern.compile("\\[Content_Types]\\.xml|mimetype|(_rels|docProps|xl)/.*");

  record Member(String name, Source content) {}

  private Zip() {}

  static boolean isZip(Source source) throws IOException {
    try (InputStream bytes = source.open()) {
      String head = new String(bytes.readNBytes(BinaryFormat.HEAD_BYTES), ISO_8859_1);
      return (head.startsWith(ENTRY) || head.startsWith("PK\5\6"))
          && BinaryFormat.of(head).isEmpty();
    }
  }

  static List<Member> members(Source source) throws IOException {
    List<Member> members = new ArrayList<>();
    long unpacked = 0;
    try (Cursor zip = new Cursor(source.open())) {
      while (zip.peek().equals(ENTRY)) {
        long start = zip.position();
        ZipEntry entry = zip.passEntry();
        unpacked += Math.max(entry.getSize(), 0);
        UnpackingInputStream.checkSize(unpacked, zip.position());
        if (OF_A_SPREADSHEET.matcher(entry.getName()).matches()) {
          throw new BadInput("this is a spreadsheet; save it as CSV");
        }
        members.add(new Member(entry.getName(), () -> open(source, start)));
        Part.checkFileCount(members.size());
      }
      // The central directory must follow. A file that was cut between two entries would otherwise
      // lose its last months unnoticed.
      if (!DIRECTORY.contains(zip.peek())) {
        throw new EOFException();
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw UnpackingInputStream.damaged(e);
    }
    return members;
  }

  private static InputStream open(Source source, long start) throws IOException {
    InputStream file = source.open();
    try {
      file.skipNBytes(start);
      Cursor zip = new Cursor(file);
      EntryStream entry = new EntryStream(zip);
      entry.header();
      return new UnpackingInputStream(zip.file, entry);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /**
   * A position in the zip file. The bytes that an entry reads beyond its end are pushed back here.
   */
  private static final class Cursor extends PushbackInputStream {
    private final CountingInputStream file;

    Cursor(InputStream bytes) {
      this(new CountingInputStream(bytes));
    }

    private Cursor(CountingInputStream file) {
      super(file, UnpackingInputStream.BUFFER);
      this.file = file;
    }

    long position() {
      return file.count() - (buf.length - pos);
    }

    String peek() throws IOException {
      byte[] signature = readNBytes(ENTRY.length());
      unread(signature);
      return new String(signature, ISO_8859_1);
    }

    /**
     * Skips the next entry, and returns its header. The entry is unpacked only if it states its
     * size after its content.
     */
    ZipEntry passEntry() throws IOException {
      EntryStream content = new EntryStream(this);
      try {
        ZipEntry entry = content.header();
        if (entry.getCompressedSize() >= 0) {
          skipNBytes(entry.getCompressedSize());
        } else {
          new UnpackingInputStream(file, content).transferTo(OutputStream.nullOutputStream());
        }
        return entry;
      } finally {
        content.release();
      }
    }
  }

  /** One entry, read through the cursor, and in blocks larger than the JDK's 512 bytes. */
  private static final class EntryStream extends ZipInputStream {
    EntryStream(Cursor zip) {
      super(zip, ISO_8859_1);
      in = zip;
      buf = new byte[UnpackingInputStream.BUFFER];
    }

    ZipEntry header() throws IOException {
      ZipEntry entry = getNextEntry();
      if (entry == null) {
        throw new EOFException();
      }
      return entry;
    }

    void release() {
      inf.end();
    }
  }
}
