package dev.keelson.release;

import dev.keelson.testkit.Project;
import java.nio.file.Path;

/** A released commit, whose recordings every later build has to keep. */
enum Release {
  FIRST("2effd9e"),
  SECOND("8fad3d9");

  private final String commit;

  Release(String commit) {
    this.commit = commit;
  }

  /** The folder of its recordings, relative to the project. */
  String folder() {
    return "infra/acceptance/src/test/released/" + commit;
  }

  Path file(String name) {
    return Project.file(folder() + "/" + name);
  }

  @Override
  public String toString() {
    return commit;
  }
}
