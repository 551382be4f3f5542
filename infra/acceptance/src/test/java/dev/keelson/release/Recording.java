package dev.keelson.release;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The facts that later builds must keep: those of the release, as corrected since. */
record Recording(Set<String> facts) {
  static Recording of(Release release, String file) throws IOException {
    Path corrections = release.file("corrections/" + file);
    return of(
        Files.readAllLines(release.file(file)),
        Files.exists(corrections) ? Files.readAllLines(corrections) : List.of());
  }

  /** A correction is a paragraph: its reason after "#", old facts after "-", new ones after "+". */
  static Recording of(List<String> released, List<String> corrections) {
    Set<String> facts = new LinkedHashSet<>(released);
    boolean explained = false;
    for (String line : corrections) {
      if (line.isBlank() || line.startsWith("#")) {
        explained = !line.isBlank() && (explained || !line.substring(1).isBlank());
      } else if (!explained) {
        throw new IllegalArgumentException("no line with \"# \" gives the reason for: " + line);
      } else if (line.startsWith("+ ")) {
        facts.add(line.substring(2));
      } else if (!line.startsWith("- ") || !facts.remove(line.substring(2))) {
        throw new IllegalArgumentException("this corrects no recorded fact: " + line);
      }
    }
    return new Recording(facts);
  }

  /**
   * Each fact that is lost, and what took its place, in the form of a correction. A subject that
   * was recorded alone may gain a value.
   */
  List<String> brokenBy(Collection<String> current) {
    List<String> lines = new ArrayList<>();
    Set<String> holding = new HashSet<>(current);
    Map<String, List<String>> bySubject = current.stream().collect(groupingBy(Recording::subject));
    holding.addAll(bySubject.keySet());
    for (String fact : facts) {
      if (!holding.contains(fact)) {
        lines.add("- " + fact);
        bySubject.getOrDefault(subject(fact), List.of()).stream()
            .filter(other -> !facts.contains(other))
            .forEach(other -> lines.add("+ " + other));
      }
    }
    return lines;
  }

  /** Fails with the paragraph that would correct the recording, if the build breaks any fact. */
  void assertKeptBy(Collection<String> current, Release release, String file) {
    List<String> broken = brokenBy(current);
    if (!broken.isEmpty()) {
      throw new AssertionError(
          ("This build breaks the release %s. Mend it, or if the release was wrong, add this"
                  + " paragraph to %s/corrections/%s, under a line \"# \" with the reason:%n%s")
              .formatted(release, release.folder(), file, String.join("\n", broken)));
    }
  }

  private static String subject(String fact) {
    return fact.split(" = ", 2)[0];
  }
}
