package dev.keelson.release;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;

/**
 * Something that users build on, told as facts of one line each: a subject, or "subject = value".
 */
interface Surface {
  List<Surface> ALL = List.of(new Requests(), new Replies(), new Commands(), new Results());

  /** The name of the file that holds the release's facts. */
  String file();

  /** What is true of the build on the class path. */
  SortedSet<String> facts(Path scratch) throws Exception;
}
